// The figures beside the stage follow from the scenario and the tick, and say what they cover.
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment, run } from '../../support/machines';

const visit = useApp();
type App = Awaited<ReturnType<typeof visit>>;

const figuresOf = ({ page }: App) => page.locator('.side .facts, .side figcaption').allInnerTexts();

test.for([
  ['noc', { params: { size: '4x4' } }],
  ['switch', { preset: 'saturation' }],
  ['dram', {}],
] as const)('in %s, who has run far ahead and who opens the link read the same', async ([system, setup]) => {
  const hash = (await run(system, setup, 333)).timeline.stateHash();
  const sender = await visit(await fragment(system, setup, { tick: 3000 }));
  await sender.hash();
  await sender.type('Tick', '333');
  await until(sender.hash).toBe(hash);
  const receiver = await visit(await fragment(system, setup, { tick: 333 }));
  await until(receiver.hash).toBe(hash);
  await until(() => figuresOf(receiver)).toEqual(await figuresOf(sender));
  expect((await figuresOf(receiver)).join()).toMatch(/over the last \d+ ticks/);
});

test('the switch gives its use in one unit, and each figure says what it covers', async () => {
  const app = await visit(await fragment('switch', { preset: 'saturation' }, { tick: 500 }));
  await app.hash();
  const { utilization } = (await run('switch', { preset: 'saturation' }, 500)).metrics;
  await until(() => app.page.getByRole('region', { name: 'Measured' }).innerText()).toMatch(
    new RegExp(`Crossbar busy\\s+${+utilization.toPrecision(3)} of the time.*since tick 0`, 's'),
  );
  const chart = await app.page.locator('figcaption', { hasText: 'Crossbar busy' }).innerText();
  expect(chart).toMatch(/\s[01](\.\d+)? of the time\s+over the last 20 ticks/);
  expect((await app.stage.textContent())! + (await figuresOf(app)).join()).not.toContain('%');
});

test('a network says when its warm-up is left out', async () => {
  const app = await visit(
    await fragment('noc', { params: { size: '3x3', samplePeriod: 1000, warmupPeriods: 1 } }, { tick: 1500 }),
  );
  await app.page.getByText('Means and totals since tick 1,000').waitFor();
});

test('the cures of a deadlock under random traffic count the same packets', async () => {
  const params = { size: '4x4', routing: 'minimal-adaptive', vcs: 1, bufferDepth: 2, packetSize: 8, load: 0.17 };
  const { page } = await visit(await fragment('noc', { params }, { tick: 100_000 }));
  await page.locator('.cure').first().waitFor();
  const counts = (await page.locator('.cure').allInnerTexts()).map(
    (text) => /([\d,]+)( packets)? arrive/.exec(text)?.[1],
  );
  expect(counts.length).toBeGreaterThan(1);
  expect(counts[0]).toMatch(/\d/);
  expect([...new Set(counts)]).toHaveLength(1);
});

test('a drawing of recent use says so, beside figures of the whole run in the same unit', async () => {
  const app = await visit(await fragment('machine', {}, { tick: 3000 }));
  await app.stage.getByText(/over the last 2 to 4 µs/).waitFor();
  await app.button('Figures').click();
  const { linkUse } = (await run('machine', {}, 3000)).metrics;
  const shown = await app.page.locator('.facts > div', { hasText: 'Link use' }).locator('dd').innerText();
  expect([parseFloat(shown), shown.at(-1)]).toEqual([expect.closeTo(100 * linkUse, 1), '%']);
});
