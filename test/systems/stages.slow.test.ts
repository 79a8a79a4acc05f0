import AxeBuilder from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { SYSTEMS } from '../../src/systems/registry';
import { until, useApp } from '../support/app';
import { fragment, run } from '../support/machines';

const visit = useApp();
const TICKS = 60;

test("axe finds nothing on any system's workbench", { timeout: 600_000 }, async () => {
  const app = await visit();
  for (const { id, presets } of SYSTEMS) {
    const setup = { preset: presets[0].id };
    await app.page.goto(app.address + (await fragment(id, setup, { tick: TICKS })));
    await until(app.hash).toBe((await run(id, setup, TICKS)).timeline.stateHash());
    await app.stage.locator('.stage-surface').first().waitFor();
    // Its default mode opens a blank page for each run.
    const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().analyze();
    expect
      .soft(
        violations.map(({ id: rule, nodes }) => `${rule}: ${nodes[0].html}`),
        id,
      )
      .toEqual([]);
  }
});
