import { expect, test } from 'vitest';
import { until, useApp } from '../support/app';
import { fragment, PRESETS, run } from '../support/machines';

const visit = useApp();
const TICKS = 60;

// One page for all, since loading the app costs more than opening a preset.
test('Node and Chromium reach the same hash on every preset', { timeout: 600_000 }, async () => {
  const app = await visit();
  for (const [system, preset] of PRESETS) {
    const name = `${system}/${preset}`;
    const { timeline } = await run(system, { preset }, TICKS);
    await app.page.goto(app.address + (await fragment(system, { preset }, { tick: TICKS })));
    await until(async () => [name, await app.hash()]).toEqual([name, timeline.stateHash()]);
    expect(await app.stage.getByText('The drawing failed').count(), name).toBe(0);
  }
});

test('a link that the page is slow to hear of is not overwritten by the run before it', async () => {
  const app = await visit('about:blank');
  await app.page.addInitScript(() =>
    addEventListener('hashchange', (event) => event.isTrusted && event.stopImmediatePropagation()),
  );
  await app.page.goto(app.address + (await fragment('noc', { preset: 'figure-of-eight' })));
  await app.hash();
  await app.page.goto(app.address + (await fragment('noc', { preset: 'escape-channel' }, { tick: TICKS })));
  await app.type('Tick', '5');
  await app.hash();
  // Longer than the address waits before it follows a run.
  await app.page.waitForTimeout(800);
  await app.page.evaluate(() => dispatchEvent(new Event('hashchange')));
  await until(app.hash).toBe((await run('noc', { preset: 'escape-channel' }, TICKS)).timeline.stateHash());
});
