import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../src/engine/history/run';
import { Timeline } from '../../src/engine/history/timeline';
import { Scout } from '../../src/session/scout';
import { build } from '../support/machines';

test('with two clocks, seeking a time in any order stands at the last tick not after it', async () => {
  const { model, scenario } = await build('fifo', { params: { writePeriod: 7, readPeriod: 11, maxTicks: 300 } });
  const plain = new Run(model, scenario);
  const times = [plain.time];
  while (!plain.finished) times.push((plain.advanceTo(plain.tick + 1), plain.time));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.nat(1_600_000), fc.constantFrom(Infinity, ...times)), { maxLength: 6 }),
      (goals) => {
        const timeline = new Timeline(model, scenario);
        const scout = new Scout(timeline);
        for (const goal of goals) {
          while (!scout.seek(goal, 50));
          const tick = times.findLastIndex((time) => time <= goal);
          expect([timeline.tick, timeline.atEnd ? undefined : scout.nextTime]).toEqual([tick, times[tick + 1]]);
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});
