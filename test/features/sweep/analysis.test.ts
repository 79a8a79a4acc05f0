import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bracketsOf } from '../../../src/features/sweep/bisection';
import { bestDesign, findingsOf } from '../../../src/features/sweep/findings';
import { coarseFirst, inTableOrder } from '../../../src/features/sweep/order';
import { pointAt, pointKey } from '../../../src/features/sweep/plan';
import { Pool, Stopped, wasInterrupted, type RunRequest } from '../../../src/features/sweep/pool';
import { presentationOf } from '../../../src/features/sweep/presentation';
import { runStudy } from '../../../src/features/sweep/run-study';
import { designOf, designsOf, paretoFront, sortRows, studentT } from '../../../src/features/sweep/summary';
import { expandValues } from '../../../src/features/sweep/values';
import { planOf, runnerOf, SEEDED } from './support';

const row = (metrics: Record<string, number>, status = 'done') => ({ values: {}, seed: 1, status, metrics });

test('a decimal range has the values that counting in thousandths gives', () => {
  const thousandths = fc.integer({ min: 0, max: 2000 });
  fc.assert(
    fc.property(thousandths, thousandths, fc.integer({ min: 1, max: 300 }), (from, length, step) => {
      const counted = [];
      for (let value = from; value <= from + length; value += step) counted.push(value / 1000);
      expect(expandValues('k', `${from / 1000}:${(from + length) / 1000}:${step / 1000}`, true)).toEqual(counted);
    }),
    SEEDED,
  );
  expect(expandValues('k', '1:1000:x10, 7', true)).toEqual([1, 10, 100, 1000, '7']);
});

test.each([
  [{ vary: { load: '' } }, /load is empty/],
  [{ vary: { load: '0.5:0.1:0.1' } }, /backward/],
  [{ vary: { load: '0.1:0.5:0' } }, /step above 0/],
  [{ vary: { load: '0:1:1e-9' } }, /limit on a sweep is 1,000,000/],
  [{ vary: { load: '0:1:0.001', bufferDepth: '1:100' }, seeds: 10 }, /1,001,000 points/],
  [{ vary: { lod: '1' } }, /Unknown key "lod". Did you mean "load"/],
  [{ vary: { vcs: '0,1' } }, /vcs must be/],
  [{ vary: { vcs: '1', VCS: '2' } }, /vcs is varied twice/],
  [{ vary: { vcs: '1,2' }, set: { Vcs: 1 } }, /both set and varied/],
  [{ vary: { routing: 'xy,yx' }, bisect: 'routing' }, /Only a number/],
  [{ vary: { vcs: '1,2' }, search: { minimize: 'bits', budget: 9 } }, /Unknown metric "bits"/],
  [{ flitscopeStudy: 2 }, /format 2, newer/],
])('%j is refused', async (study, cause) => {
  await expect(planOf(study)).rejects.toThrow(cause);
});

test("confidence intervals follow Student's table", () => {
  const table = { 1: 12.706, 2: 4.303, 4: 2.776, 5: 2.571, 9: 2.262, 20: 2.086, 120: 1.98 };
  for (const [freedom, t] of Object.entries(table)) expect(studentT(Number(freedom)) / t).toBeCloseTo(1, 2.4);
  // Mean 5 and standard deviation √10, over five runs.
  const { numbers, margins } = designOf([1, 3, 5, 7, 9].map((m) => row({ m })));
  expect([numbers.m, margins.m]).toEqual([5, expect.closeTo(2.7764 * Math.SQRT2, 3)]);
});

test('the Pareto front is what comparing every pair leaves', () => {
  const points = fc.array(fc.record({ cost: fc.nat(9), value: fc.nat(9) }), { maxLength: 30 });
  fc.assert(
    fc.property(points, fc.boolean(), (all, higher) => {
      const gain = (point: (typeof all)[0]) => (higher ? point.value : -point.value);
      const unbeaten = all.filter(
        (a) => !all.some((b) => b.cost <= a.cost && gain(b) >= gain(a) && (b.cost < a.cost || gain(b) > gain(a))),
      );
      const designs = [...all.map((point) => row(point)), row({ cost: -1, value: higher ? 99 : -99 }, 'saturated')].map(
        (one) => designOf([one]),
      );
      const names = (list: readonly any[]) => new Set(list.map(({ cost, value }) => `${cost} ${value}`));
      expect(names(paretoFront(designs, 'cost', 'value', higher).map(({ numbers }) => numbers))).toEqual(
        names(unbeaten),
      );
    }),
    SEEDED,
  );
});

test('shards and the coarse order each hold every point once, and the outline comes first', async () => {
  const plan = await planOf({ vary: { load: '0.1:0.9:0.1', routing: 'xy,yx' }, seeds: 2 });
  const every = inTableOrder(plan);
  for (const count of [1, 2, 5, 36, 50]) {
    const shards = Array.from({ length: count }, (_, i) => inTableOrder(plan, { index: i + 1, count }));
    expect(shards.flat().sort((a, b) => a - b)).toEqual(every);
    expect(Math.max(...shards.map(({ length }) => length))).toBe(Math.ceil(36 / count));
  }
  expect(coarseFirst(plan).toSorted((a, b) => a - b)).toEqual(every);
  const loads = coarseFirst(plan).map((index) => pointAt(plan, index).values.load);
  expect([...new Set(loads)].slice(0, 5)).toEqual([0.1, 0.9, 0.5, 0.3, 0.7]);
});

test('bisection brackets a threshold on each line, with the same rows in any order and at any width', async () => {
  const plan = await planOf({ vary: { load: '0:1:0.25', vcs: '1,2' }, bisect: 'load' });
  await fc.assert(
    fc.asyncProperty(
      fc.double({ min: 0.01, max: 0.49, noNaN: true }),
      fc.integer({ min: 2, max: 9 }),
      async (limit, width) => {
        const outcome = ({ values }: any) => ({
          status: values.load > limit * values.vcs ? 'saturated' : 'done',
          metrics: {},
        });
        const rows = sortRows(plan, await runStudy(plan, runnerOf(width, outcome), coarseFirst));
        expect(rows).toEqual(sortRows(plan, await runStudy(plan, runnerOf(1, outcome))));
        const brackets = bracketsOf(plan, rows);
        expect(brackets).toHaveLength(2);
        for (const { below, above, line } of brackets) {
          const [low, high, true_] = [Number(below!.values.load), Number(above!.values.load), limit * Number(line.vcs)];
          expect([low <= true_, true_ < high, high - low <= 1 / 128]).toEqual([true, true, true]);
        }
      },
    ),
    SEEDED,
  );
});

test('a search keeps to its budget, repeats no run, and mostly finds what trying all 1,024 designs finds', async () => {
  const vary = { vcs: '1:16', bufferDepth: '1:16', routing: 'xy,yx,west-first,odd-even' };
  const outcome = ({ values: { vcs, bufferDepth, routing } }: any) => ({
    status: 'done',
    metrics: {
      bufferBits: vcs * bufferDepth,
      packetLatency: 20 + 50 / vcs + 60 / bufferDepth + 3 * routing.length,
      deadlockFree: Number(routing !== 'yx'),
    },
  });
  const whole = await planOf({ vary });
  const allowed = (await runStudy(whole, runnerOf(1, outcome))).filter(
    ({ metrics }) => metrics.packetLatency < 45 && metrics.deadlockFree,
  );
  const least = Math.min(...allowed.map(({ metrics }) => metrics.bufferBits));
  let exact = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const plan = await planOf({
      vary,
      search: { minimize: 'bufferBits', require: ['packetLatency < 45', 'deadlockFree'], budget: 150, seed },
    });
    const rows = await runStudy(plan, runnerOf(3, outcome));
    expect(rows).toEqual(await runStudy(plan, runnerOf(1, outcome)));
    expect([rows.length, new Set(rows.map((one) => pointKey(plan, one))).size]).toEqual([150, 150]);
    exact += Number(bestDesign(plan.goal!, designsOf(plan, rows))!.numbers.bufferBits === least);
  }
  expect(exact).toBeGreaterThanOrEqual(7);
});

test('a search that cannot be met says so', async () => {
  const plan = await planOf({ vary: { vcs: '1:3' }, search: { minimize: 'vcs', require: ['hops >= 9'], budget: 9 } });
  const rows = await runStudy(
    plan,
    runnerOf(1, ({ values }) => ({ status: 'done', metrics: { hops: Number(values.vcs) } })),
  );
  expect(findingsOf(plan, rows)[0].text).toMatch(
    /^None of 3 designs tried meets the requirements. The nearest is vcs=3/,
  );
});

test('a speed-up is over the first point, whichever row came first', async () => {
  const plan = await planOf({ vary: { vcs: '1,2,4' }, plot: { metrics: ['ticks'], relative: 'speed-up' } });
  const rows = [1, 2, 4].map((vcs) => ({ ...row({ ticks: 120 / vcs }), values: { vcs } }));
  const drawn = (some: typeof rows) => presentationOf(plan, some).designs.map(({ numbers }) => numbers.ticks);
  expect([drawn(rows), drawn(rows.slice(1))]).toEqual([
    [1, 2, 4],
    [undefined, undefined],
  ]);
});

test('a thread that dies costs one row, and a stopped pool rejects what is left', async () => {
  let started = 0;
  const pool = new Pool(1, () => {
    started++;
    const run = ({ job: { cycles } }: RunRequest) =>
      cycles === 1
        ? Promise.reject(new Error('no memory'))
        : cycles === 2
          ? Promise.resolve(row({}))
          : new Promise<never>(() => {});
    return { run, stop() {} };
  });
  const [dead, alive, endless, waiting] = [1, 2, 3, 4].map((cycles) => pool.run({ cycles }));
  expect([wasInterrupted(await dead), (await alive).status, started]).toEqual([true, 'done', 2]);
  pool.stop();
  await Promise.all([endless, waiting].map((job) => expect(job).rejects.toThrow(Stopped)));
});

test('a job that leaves its thread goes on in a fresh one, which must keep it', async () => {
  const log: string[] = [];
  let started = 0;
  const pool = new Pool(1, () => {
    const name = 'abc'[started++];
    const run = async ({ job: { cycles }, mayMove, from }: RunRequest) => {
      log.push(`${name}${cycles}${from ? ' moved' : ''}`);
      return mayMove && cycles === 9 ? { from: {} as any } : row({ ticks: cycles });
    };
    return { run, stop: () => void log.push(`${name} stops`) };
  });
  const outcomes = await Promise.all([1, 9, 2].map((cycles) => pool.run({ cycles })));
  expect(outcomes.map(({ metrics }) => metrics.ticks)).toEqual([1, 9, 2]);
  expect(log).toEqual(['a1', 'a9', 'a stops', 'b9 moved', 'b2']);
});

test('a limit lies between runs that decided it, and has few digits', async () => {
  const plan = await planOf({ vary: { load: '0.1:0.7:0.1' }, bisect: 'load', seeds: 2 });
  const outcome = ({ values: { load }, seed }: any) => ({
    status: load > 0.345 ? 'saturated' : load > (seed === 1 ? 0.33 : 0.322) ? 'unsettled' : 'done',
    metrics: {},
  });
  const rows = await runStudy(plan, runnerOf(1, outcome));
  const [{ below, above }] = bracketsOf(plan, rows);
  expect([Number(below!.values.load) <= 0.322, above!.status]).toEqual([true, 'saturated']);
  expect(findingsOf(plan, rows)[0].text).toMatch(
    /well at load 0\.3[12]\d?, and are saturated at load 0\.3[45]\d?\. Between/,
  );
});

test('runs that were cut short give no limit, no best design and no front', async () => {
  const cutShort = runnerOf(1, () => ({ status: 'running', metrics: { packetLatency: 9, bufferBits: 1 } }));
  const limit = await planOf({ vary: { load: '0.1,0.9' }, bisect: 'load' });
  const rows = await runStudy(limit, cutShort);
  expect(findingsOf(limit, rows)[0].text).toBe('Runs are cut short from load 0.1 on, so no limit was found.');
  expect(paretoFront(designsOf(limit, rows), 'bufferBits', 'packetLatency', false)).toEqual([]);
  const search = await planOf({ vary: { vcs: '1,2' }, search: { minimize: 'packetLatency', budget: 2 } });
  const [{ text }] = findingsOf(search, await runStudy(search, cutShort));
  expect(text).toMatch(/^None of 2 designs tried ends well.*cut short\.$/);
});
