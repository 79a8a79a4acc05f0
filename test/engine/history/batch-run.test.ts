import { afterEach, expect, test, vi } from 'vitest';
import { batchRun } from '../../../src/engine/history/batch-run';
import { runToEnd } from '../../../src/engine/history/run-to-end';
import * as machines from '../../support/machines';

afterEach(() => void vi.restoreAllMocks());

const build = (system, params, seed = 1) => machines.build(system, { params, seed });
const read = (timeline) => ({ hash: timeline.stateHash(), state: timeline.run.state });
const runOf = (machine, more = {}) => batchRun(machine, { goal: 2000, read, ...more });
const hashAlone = async (machine) => (await runToEnd(machine, 2000, async () => {})).stateHash();

/** Each look at the clock takes 5 ms, so that a run's length in time follows from its ticks alone. */
function slowClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 5));
}

test("only a change of live parameters or seed takes over the last run's arrays, and no result depends on it", async () => {
  const steps = [{ load: 0.1 }, { load: 0.9 }, { load: 0.2 }, { load: 0.2, routing: 'yx' }, { load: 0.2, vcs: 3 }];
  const states = [];
  for (const [seed, step] of steps.entries()) {
    const machine = await build('noc', { size: '3x3', samplePeriod: 200, ...step }, seed);
    const { hash, state } = await runOf(machine);
    expect(hash).toBe(await hashAlone(machine));
    states.push(state);
  }
  expect(states.map((state) => states.indexOf(state))).toEqual([0, 0, 0, 3, 4]);
});

test.each(['tiles', 'parallel-sim'])('a second run of %s equals a run on its own', async (system) => {
  await runOf(await build(system, {}));
  const second = await build(system, {}, 7);
  expect((await runOf(second)).hash).toBe(await hashAlone(second));
});

test('runs of one design that take turns do not share a state', async () => {
  const loaded = await Promise.all([0.1, 0.2, 0.3].map((load) => build('noc', { size: '2x2', load })));
  await runOf(loaded[0]);
  slowClock();
  const runs = await Promise.all(loaded.map((machine) => runOf(machine, { pause: async () => {} })));
  expect(runs.map(({ hash }) => hash)).toEqual(await Promise.all(loaded.map(hashAlone)));
});

test.each([
  ['to its end', { size: '3x3', load: 0.3 }],
  ['into a deadlock', { topology: 'ring', size: '6', routing: 'xy', vcs: 1, bufferDepth: 2, load: 0.3 }],
])('a run that has moved goes on %s as if it had stayed', async (_, params) => {
  await runOf(await build('noc', { size: '2x3' }));
  slowClock();
  const { from } = await runOf(await build('noc', params), { mayMove: true });
  expect(from.run.tick).toBeGreaterThan(0);
  const machine = await build('noc', params);
  expect((await runOf(machine, { from: structuredClone(from) })).hash).toBe(await hashAlone(machine));
});

test('a later run moves only if it is long, has one loop, and is quick to set up', async () => {
  const moves = async (system, params, more) =>
    'from' in (await runOf(await build(system, params), { mayMove: true, ...more }));
  await runOf(await build('noc', { size: '2x3' }));
  slowClock();
  expect({
    long: await moves('noc', { size: '2x2' }, {}),
    short: await moves('noc', { size: '3x2' }, { goal: 40 }),
    forbidden: await moves('noc', { size: '2x2' }, { mayMove: false }),
    inSlowedArrays: await moves('noc', { size: '2x2' }, {}),
    noLoop: await moves('dram', {}, {}),
    severalLoops: await moves('machine', {}, { goal: 600 }),
    slowSetUp: await moves('noc', { size: '2x2' }, { setUpMs: 10_000 }),
    parsedBefore: await moves('noc', { size: '3x2' }, {}),
  }).toEqual({
    long: true,
    short: false,
    forbidden: false,
    inSlowedArrays: true,
    noLoop: false,
    severalLoops: false,
    slowSetUp: false,
    parsedBefore: false,
  });
});
