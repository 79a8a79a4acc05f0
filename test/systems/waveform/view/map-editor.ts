import { readFileSync } from 'node:fs';
import { until, type useApp } from '../../../support/app';
import { vcdOf } from '../../../support/dumps';
import { fragment } from '../../../support/machines';

// No name here says what it is. Bit 1 of `go` is high in 7 cycles, and `hold` in 2 of those.
// prettier-ignore
export const UNNAMED = vcdOf({
  'tb.go[1:0]':   '0022 2222 2000',
  'tb.hold':      '0000 1100 0000',
  'tb.word[7:0]': [0, 0, 0x51, 0xaa, 0x62, 0x62, 0x62, 0xbb, 0xcc],
});

export async function openEditor(visit: ReturnType<typeof useApp>, files?: Record<string, string>) {
  const app = await visit(await fragment('waveform', { preset: 'healthy' }));
  await app.hash();
  if (files) await app.drop(files);
  if (files) await app.button('Remove run.vcd').waitFor();
  await app.button('See and correct the links').click();
  const drawer = app.page.getByRole('complementary', { name: 'What was understood' });
  const shows = (text: string) => until(() => drawer.textContent()).toContain(text);
  return { ...app, drawer, shows, saved: async () => readFileSync(await app.download('Save the map'), 'utf8') };
}
