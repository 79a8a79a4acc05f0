import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../../support/app';
import { fragment } from '../../../support/machines';
import { mapOf, stuckDump } from './two-sources';

const visit = useApp();

test('a stuck chain is replayed from any tick, and its signals can be copied', async () => {
  const app = await visit(await fragment('waveform'), { permissions: ['clipboard-read', 'clipboard-write'] });
  const banner = app.page.locator('.banner');
  await app.hash();
  await app.drop({ 'sim.vcd': stuckDump(), 'links.yaml': mapOf() });
  await until(() => banner.textContent()).toContain('85 ns');
  await app.hash();
  await app.type('Tick', '2');
  await until(() => banner.textContent()).toContain('It gets stuck at 85 ns');
  await app.button('Go there').click();
  await until(() => banner.textContent()).toContain('Stuck since 85 ns');
  expect([await app.tick(), await app.button('Shrink').count()]).toEqual([9, 0]);

  expect(await app.page.getByRole('region', { name: 'Transport' }).textContent()).toContain('85 ns');

  await app.button('Copy tb.o.ready').click();
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe('tb.o.ready');
  expect(await accessibilityFaults(app.page)).toEqual([]);

  const selection = app.page.getByRole('region', { name: 'Selection' });
  await selection.getByRole('button', { name: 'Packet 3' }).first().click();
  await until(() => selection.textContent()).toMatch(/In the whole dump.*The chain, down to its cause/);

  await app.type('Tick', '250');
  await app.hash();
  await app.button('Replay how it formed').click();
  await until(() => banner.textContent()).toContain('Step 1 of 3. At 85 ns, r > sink stops.');
  await until(app.tick).toBe(9);
  await app.button('Next acquisition').click();
  await until(() => banner.textContent()).toContain('Step 2 of 3. At 95 ns, a > r stops.');
  await until(app.tick).toBe(10);
  await app.button('Done').click();
  await until(() => banner.textContent()).toContain('Stuck since 85 ns');
});
