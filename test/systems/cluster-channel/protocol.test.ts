import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { build, run } from '../../support/machines';

const options = { seed: 5, numRuns: Number(process.env.RUNS ?? 40) };
const QUIET_AT = 600;

/** Watches the receive buffers, and so does not rely on the model's own tally. Traffic stops, and the channel drains. */
async function arrivalsOf(params: any, faults: any[], seed: number) {
  const quiet = ['loadA', 'loadB', 'packetErrors'].map((key) => ({ time: QUIET_AT, type: 'set', key, value: 0 }));
  const actions = [...faults.toSorted((a, b) => a.time - b.time), { time: QUIET_AT, type: 'mend' }, ...quiet];
  const { model, scenario } = await build('cluster-channel', {
    params: { ...params, maxTicks: 2 * QUIET_AT },
    actions,
    seed,
  });
  const channel = new Run(model, scenario);
  const inboxes = () => (channel.state as any).ends.flatMap(({ inbox }: any) => inbox) as number[];
  const arrivals: number[] = [];
  for (let before = inboxes(); !channel.finished; before = inboxes()) {
    channel.advanceTo(channel.tick + 1);
    arrivals.push(...inboxes().filter((packet, i) => packet >= 0 && packet !== before[i]));
  }
  return {
    arrivals: arrivals.sort((a, b) => a - b),
    metrics: model.metrics(channel.state),
    problems: model.audit(channel.state),
  };
}

const time = fc.nat(QUIET_AT - 1);
const end = fc.constantFrom('a', 'b');
const covered = fc.oneof(
  fc.record({ time, type: fc.constant('flip'), bits: fc.constantFrom(1, 3) }),
  fc.record({ time, type: fc.constant('slip'), end }),
  fc.record({ time, type: fc.constant('fill'), end, channel: fc.nat(1), cycles: fc.integer({ min: 1, max: 9 }) }),
  fc.record({ time, type: fc.constant('flip-reply'), bit: fc.constant('skip') }),
);
const share = fc.constantFrom(0, 0.3, 1);
const designs = fc.record({
  loadA: fc.constantFrom(0.3, 1),
  loadB: share,
  wires: fc.integer({ min: 4, max: 8 }),
  drainB: fc.constantFrom(0.6, 1),
});

test('every packet arrives exactly once, through bit errors, slips and full buffers', async () => {
  await fc.assert(
    fc.asyncProperty(designs, fc.array(covered, { maxLength: 20 }), fc.nat(), async (params, faults, seed) => {
      const { arrivals, metrics, problems } = await arrivalsOf(params, faults, seed);
      expect(arrivals).toEqual([...Array(metrics.offered).keys()]);
      expect([metrics.mishaps, problems]).toEqual([0, []]);
    }),
    options,
  );
});

const ONE_WAY = { loadA: 1, loadB: 0 };

test('a flipped check bit doubles a packet', async () => {
  const { arrivals, metrics } = await arrivalsOf(ONE_WAY, [{ time: 51, type: 'flip-reply', bit: 'check' }], 1);
  expect([arrivals.length - new Set(arrivals).size, metrics.duplicated]).toEqual([1, 1]);
});

test('a flipped blocked bit loses a packet that was refused', async () => {
  const faults = [0, 1].map((channel) => ({ time: 30, type: 'fill', end: 'b', channel, cycles: 8 }));
  const { arrivals, metrics } = await arrivalsOf(
    ONE_WAY,
    [...faults, { time: 51, type: 'flip-reply', bit: 'blocked' }],
    1,
  );
  expect([metrics.offered - arrivals.length, metrics.lost]).toEqual([1, 1]);
});

test('two flipped bits pass the parity check', async () => {
  const { metrics } = await arrivalsOf(ONE_WAY, [{ time: 51, type: 'flip', bits: 2 }], 1);
  expect([metrics.corrupted, metrics.restarts]).toEqual([1, 0]);
});

test('nothing is lost across a cut between cycles', async () => {
  const { arrivals, metrics } = await arrivalsOf(
    { loadA: 1, loadB: 1 },
    [
      { time: 100, type: 'cut' },
      { time: 300, type: 'mend' },
    ],
    1,
  );
  expect([arrivals, metrics.restarts]).toEqual([[...Array(metrics.offered).keys()], 20]);
});

test.each([4, 5, 8])('a busy channel of %i wires carries a packet in its symbols plus two', async (wires) => {
  const symbols = Math.ceil(64 / wires) + 2;
  const { metrics } = await run('cluster-channel', { params: { loadA: 1, loadB: 1, wires, maxTicks: 100 * symbols } });
  expect(metrics.throughput).toBeCloseTo(8 / (symbols * 0.04), 9);
});
