import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { build, run } from '../../support/machines';

const options = { seed: 9, numRuns: Number(process.env.RUNS ?? 15) };
const QUIET_AT = 2500;

/** Watches each chip's packet bus, and so does not rely on the model's own tally. Traffic stops, and the link drains. */
async function arrivalsOf(params: any, faults: any[], seed: number) {
  const quiet = [
    ...['loadA', 'loadB', 'errorChance'].map((key) => ({ type: 'set', key, value: 0 })),
    ...['a', 'b'].map((end) => ({ type: 'drain', end })),
    { type: 'mend' },
  ].map((action) => ({ ...action, time: QUIET_AT }));
  const actions = [...faults.toSorted((a, b) => a.time - b.time), ...quiet];
  const { model, scenario } = await build('long-link', {
    params: { ...params, maxTicks: QUIET_AT + 1500 },
    actions,
    seed,
  });
  const link = new Run(model, scenario);
  const arrivals: number[] = [];
  while (!link.finished) {
    link.advanceTo(link.tick + 1);
    for (const { bus } of (link.state as any).chips)
      if (bus.time === link.tick - 1 && bus.receiver > 0) arrivals.push(bus.packet);
  }
  return {
    arrivals: arrivals.sort((a, b) => a - b),
    metrics: model.metrics(link.state),
    problems: model.audit(link.state),
  };
}

const designs = fc.record({
  links: fc.integer({ min: 1, max: 4 }),
  length: fc.integer({ min: 1, max: 200 }),
  loadB: fc.constantFrom(0, 0.2, 1),
  errorChance: fc.constantFrom(0, 0.3),
});
const time = fc.nat(QUIET_AT - 1);
const covered = fc.record({
  time,
  type: fc.constantFrom('flip', 'slip', 'slip', 'fill', 'drain'),
  end: fc.constantFrom('a', 'b'),
});

test('every packet arrives exactly once, through data errors, lost synchronization and full buffers', async () => {
  await fc.assert(
    fc.asyncProperty(
      designs,
      fc.array(covered, { maxLength: 30, size: 'max' }),
      fc.nat(),
      async (params, faults, seed) => {
        const { arrivals, metrics, problems } = await arrivalsOf(params, faults, seed);
        expect(arrivals).toEqual([...Array(metrics.offered).keys()]);
        expect([metrics.mishaps, problems]).toEqual([0, []]);
      },
    ),
    options,
  );
});

test('whatever cuts do, the tally owns up to it', async () => {
  const cuts = fc.array(fc.record({ time, type: fc.constantFrom('cut', 'mend') }), { maxLength: 12, size: 'max' });
  await fc.assert(
    fc.asyncProperty(designs, cuts, fc.nat(), async (params, faults, seed) => {
      const { arrivals, metrics, problems } = await arrivalsOf(params, faults, seed);
      const distinct = new Set(arrivals).size;
      expect([metrics.duplicated, metrics.lost, problems]).toEqual([
        arrivals.length - distinct,
        metrics.offered - distinct,
        [],
      ]);
    }),
    options,
  );
});

test('a lost acknowledgement doubles a packet', async () => {
  const { arrivals } = await arrivalsOf(
    { loadB: 0 },
    [
      { time: 120, type: 'cut' },
      { time: 160, type: 'mend' },
    ],
    1,
  );
  expect(arrivals.length - new Set(arrivals).size).toBe(1);
});

test('two buffers keep the cable full: 64 bits in 90 clocks of 50 ns', async () => {
  const { metrics } = await run('long-link', { params: { loadB: 0, maxTicks: 30_000 } });
  expect(metrics.throughput / (8 / 4.5)).toBeCloseTo(1, 1);
  expect(metrics.timeouts).toBe(0);
});

test('a chip starts as a mirror, and while locked obeys only an override', async () => {
  const order = (operation: string, override = false) => ({
    time: 0,
    type: 'diagnostic',
    end: 'a',
    operation,
    override,
  });
  const echoed = async (...actions: any[]) =>
    (await run('long-link', { params: { configured: false, loadB: 0, maxTicks: 100 }, actions })).metrics.echoed;
  expect(await echoed()).toBeGreaterThan(0);
  expect(await echoed(order('lock'), order('connect'))).toBeGreaterThan(0);
  expect(await echoed(order('lock'), order('connect', true))).toBe(0);
});
