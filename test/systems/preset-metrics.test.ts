// A preset gives the stored results until its model's `version` rises. `npm run metrics` stores them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hashData } from '../../src/lib/plain-data';
import { SYSTEMS } from '../../src/systems/registry';
import { run } from '../support/machines';

const IS_STORING = process.env.npm_lifecycle_event === 'metrics';
const MOST_TICKS = 200_000;
/** Too large to run to their end in a quick test. */
const CUT_SHORT = { 'noc/large-mesh': 200, 'tiles/large-grid': 200 };

async function resultsOf(entry) {
  const presets = {};
  for (const { id, params, seed, inputs, actions } of entry.presets) {
    const { status, metrics, timeline } = await run(
      entry.id,
      { preset: id },
      CUT_SHORT[`${entry.id}/${id}`] ?? MOST_TICKS,
    );
    // A preset that was itself rewritten may give other results.
    const definition = hashData(JSON.stringify([params, seed, inputs, actions]));
    presets[id] = { definition, tick: timeline.tick, status, metrics };
  }
  // As it would be read back: JSON has no negative zero.
  return JSON.parse(JSON.stringify({ version: (await entry.load()).version, presets }));
}

test.each(SYSTEMS)('the presets of $id give their stored results', async (entry) => {
  const file = `test/fixtures/preset-metrics/${entry.id}.json`;
  const stored = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { version: 0, presets: {} };
  const now = await resultsOf(entry);
  if (now.version <= stored.version)
    for (const [id, before] of Object.entries<any>(stored.presets))
      if (now.presets[id]?.definition === before.definition)
        expect(now.presets[id], `${entry.id}/${id} changed: mend the model, or raise its version`).toMatchObject(
          before,
        );
  if (IS_STORING) writeFileSync(file, `${JSON.stringify(now, null, 2)}\n`);
  else expect(now, 'run: npm run metrics').toEqual(stored);
});
