// The README's pictures. The animation is the app's own GIF export.
import { test } from 'vitest';
import { useApp } from '../support/app';
import { fragment } from '../support/machines';

const visit = useApp();

test('readme: an animation', async () => {
  const app = await visit(await fragment('noc', { preset: 'figure-of-eight' }), {
    viewport: { width: 1280, height: 640 },
  });
  await app.hash();
  await app.field('Speed').selectOption('4');
  await app.button('Export').click();
  await app.field('Export from').fill('0');
  await app.field('Export to').fill('100');
  const saving = app.page.waitForEvent('download', { timeout: 0 });
  await app.button('GIF').click();
  await (await saving).saveAs('docs/pictures/deadlock.gif');
});

test('readme: the workbench', async () => {
  const app = await visit(await fragment('noc', { preset: 'four-packet-deadlock' }, { tick: 100 }), {
    viewport: { width: 1440, height: 810 },
  });
  await app.hash();
  await app.page.waitForTimeout(2000);
  await app.page.screenshot({ path: 'docs/pictures/workbench.png' });
});

test('readme: a dump', async () => {
  const app = await visit(await fragment('waveform', { preset: 'wrong-turn' }, { tick: 200 }), {
    viewport: { width: 1440, height: 810 },
  });
  await app.hash();
  await app.page.waitForTimeout(2000);
  await app.page.screenshot({ path: 'docs/pictures/dump.png' });
});
