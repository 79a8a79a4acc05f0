import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { Timeline } from '../../../src/engine/history/timeline';
import { createStreams, nextBelow } from '../../../src/engine/random';
import { bytesOf, hashData } from '../../../src/lib/plain-data';
import { build } from '../../support/machines';

const small = () => build('noc', { params: { size: '2x2', load: 0.3, samplePeriod: 10_000 } });

function hashAt({ model, scenario }: Pick<Timeline, 'model' | 'scenario'>, tick: number) {
  const run = new Run(model, scenario);
  run.advanceTo(tick);
  return hashData(run.state);
}

test.each([0, 3, 40])('with room for %i checkpoints, any walk through time equals a straight run', async (room) => {
  const { model, scenario } = await small();
  const bytes = room * bytesOf(model.initial(1));
  const timeline = new Timeline(model, scenario, { bytes, evenCheckpoints: 512 });
  for (const goal of fc
    .sample(fc.noBias(fc.nat(5000)), { seed: room, numRuns: 12 })
    .flatMap((tick) => [tick + 1, tick])) {
    timeline.seek(goal);
    expect(timeline.stateHash()).toBe(hashAt(timeline, goal));
    expect(timeline.checkpoints.bytes).toBeLessThanOrEqual(bytes);
  }
});

test('a run that is interrupted as often as can be ends the same, at the same first tick of its deadlock', async () => {
  const { model, scenario } = await build('noc', { preset: 'ring-deadlock' });
  const [whole, sliced] = [new Timeline(model, scenario), new Timeline(model, scenario)];
  whole.seek(Infinity);
  let slices = 0;
  while (!sliced.seek(Infinity, 0)) slices++;
  expect(slices).toBeGreaterThan(5);
  expect([sliced.tick, sliced.stateHash()]).toEqual([whole.tick, whole.stateHash()]);
});

test('changing the actions keeps no history that they outdate', async () => {
  const { model, scenario } = await small();
  const timeline = new Timeline(model, scenario);
  const change = fc.record({
    time: fc.nat(1500),
    type: fc.constant('set'),
    key: fc.constant('load'),
    value: fc.constantFrom(0, 0.1, 0.5),
  });
  for (const actions of fc.sample(fc.array(change, { maxLength: 3 }), { seed: 1, numRuns: 12 })) {
    timeline.replaceActions({ ...scenario, actions: actions.sort((a, b) => a.time - b.time) });
    timeline.seek(1500);
    expect(timeline.stateHash()).toBe(hashAt(timeline, 1500));
  }
});

test('random streams are even, and unrelated to their neighbours', () => {
  const pairs = new Array(100).fill(0);
  const streams = createStreams(1, 'test', 2);
  for (let draw = 0; draw < 50_000; draw++) pairs[10 * nextBelow(streams, 0, 10) + nextBelow(streams, 1, 10)]++;
  const chiSquare = pairs.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
  // The middle 99.8% of the distribution with 99 degrees of freedom.
  expect(chiSquare).toBeGreaterThan(61);
  expect(chiSquare).toBeLessThan(148);
});
