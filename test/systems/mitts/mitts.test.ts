import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { SYNTHETIC_NAMES } from '../../../src/parts/memory/core/synthetic';
import { mittsParams } from '../../../src/systems/mitts/model/params';
import { creditSpace } from '../../../src/systems/mitts/search/genome';
import { searchCredits } from '../../../src/systems/mitts/search/offline';
import { collectCommands, violations } from '../../support/ddr3-checker';
import { build } from '../../support/machines';

const SMALL = { warm: false, llcSize: 16, l1Size: 2, cycles: 20_000, quantum: 2000 };
const optionsOf = (key: string) => mittsParams[key].control.options.map(({ value }) => value);

async function finish(params, rest = {}, eachStep?: (state) => void) {
  const { model, scenario } = await build('mitts', { params: { ...SMALL, ...params }, ...rest });
  const run = new Run(model, scenario);
  while (!run.finished) {
    run.advanceTo(run.tick + 400);
    eachStep?.(run.state);
  }
  const state: any = run.state;
  return { model, state, retired: state.cores.map(({ retired }) => retired), metrics: () => model.metrics(state) };
}

const designs = fc.record({
  programs: fc
    .array(fc.constantFrom(...SYNTHETIC_NAMES), { minLength: 1, maxLength: 7 })
    .map((names) => `stream ${names.join(' ')}`),
  throttle: fc.constantFrom(...optionsOf('throttle')),
  placement: fc.constantFrom(...optionsOf('placement')),
  speculation: fc.constantFrom('miss', 'hit'),
  pagePolicy: fc.constantFrom('open', 'closed'),
  addressMap: fc.constantFrom(...optionsOf('addressMap')),
  grade: fc.constantFrom(...optionsOf('grade')),
  queue: fc.constantFrom(2, 32),
});

test.each(optionsOf('scheduler'))('under %s, commands keep the timing table and no miss is lost', async (scheduler) => {
  const property = fc.asyncProperty(designs, fc.nat(99), async (design, seed) => {
    const commands = [];
    const cycles = scheduler === 'custom' ? 1200 : 5000;
    const params = { ...design, scheduler, cycles, quantum: 1000 };
    const { model, state } = await finish(params, { seed }, ({ dram }) => collectCommands(dram, commands));
    expect(commands.length).toBeGreaterThan(10);
    expect(violations((model.scene as any).dram, commands, state.dram.now)).toEqual([]);
    expect(model.audit(state)).toEqual([]);
    state.cores.forEach(({ misses }, core) => {
      const waiting = misses.filter(({ serial }) => serial >= 0).slice(0, 2);
      for (const { serial } of waiting)
        expect(plainText(model.inspect(state, `core${core}/miss/${serial}`)!.explanation)).not.toMatch(
          /number 0|undefined|NaN/,
        );
    });
  });
  await fc.assert(property, { seed: scheduler.length, numRuns: Number(process.env.RUNS ?? 16) / 8 });
});

test.each([
  ['l1', 'miss'],
  ['llc', 'miss'],
  ['hybrid', 'miss'],
  ['hybrid', 'hit'],
])('at %s, assuming a %s, ample credits in bin 0 equal no shaper', async (placement, speculation) => {
  const shaped = await finish({ placement, speculation, credits: '1024', cycles: 4000 });
  expect(shaped.retired).toEqual((await finish({ placement, throttle: 'none', cycles: 4000 })).retired);
});

test('a slowdown is the ratio of two runs, and 1 for a program that is alone', async () => {
  const shared = await finish({ programs: 'chase stream', credits: 'off' });
  const { model, scenario } = await build('mitts', { params: { ...SMALL, programs: 'chase', throttle: 'none' } });
  const alone = new Run(model, scenario);
  while ((alone.state as any).cores[0].retired <= shared.retired[0]) alone.advanceTo(alone.tick + 1);
  expect(shared.metrics().slowdown0 / (SMALL.cycles / alone.tick)).toBeCloseTo(1, 2);
  expect(shared.metrics().slowdown0).toBeGreaterThan(1.2);
  expect(model.metrics(alone.state).slowdown0).toBe(1);
});

test('a static limit and a shaper each give a hungry program the bandwidth that they name, at the price of the formula', async () => {
  expect((await finish({ programs: 'stream', throttle: 'static', rates: '2' })).state.meter.reads[0]).toBeCloseTo(
    20_000 / 76.8,
    -1,
  );
  const { state, metrics } = await finish({ programs: 'stream', credits: '5 0 0 8' });
  expect(state.meter.reads[0]).toBe(130);
  expect(metrics().cost).toBeCloseTo(1 + ((5 * (2 - 5 / 95) + 8 * (2 - 35 / 95)) * ((64 * 2.4) / 2000)) / 1.6, 9);
});

test('hits cost credits only after the L1', async () => {
  const at = async (placement) =>
    (await finish({ programs: 'reuse', credits: '12', warm: true, llcSize: 512, placement })).retired[0];
  expect(await at('hybrid')).toBeGreaterThan(4 * (await at('l1')));
});

test('every policy that knows of cores spares a light program what FR-FCFS does to it', async () => {
  const light = async (policy) =>
    (
      await finish({
        programs: 'stream stream stream chase',
        throttle: 'none',
        addressMap: 'row-column-bank',
        ...policy,
      })
    ).retired[3];
  const starved = await light({});
  const schedulers = ['fair-queueing', 'tcm', 'atlas', 'bliss', 'mise'].map((scheduler) => ({ scheduler }));
  for (const policy of [...schedulers, { throttle: 'fst' }, { throttle: 'memguard' }])
    expect(await light(policy), JSON.stringify(policy)).toBeGreaterThan(1.05 * starved);
});

test('BLISS clears its list after 10,000 of the controller’s cycles', async () => {
  const listed: [number, number][] = [];
  const params = { programs: 'stream*2', throttle: 'none', scheduler: 'bliss', cycles: 40_000 };
  const { model, scenario } = await build('mitts', { params: { ...SMALL, ...params } });
  const run = new Run(model, scenario);
  const { dram, scheduler } = run.state as any;
  while (!run.finished) {
    run.advanceTo(run.tick + 1);
    listed.push([dram.now, scheduler.isListed[0] + scheduler.isListed[1]]);
  }
  const clearings = listed.filter(([, count], i) => i > 0 && count < listed[i - 1][1]);
  expect(clearings.map(([now]) => now - 1)).toEqual([10_000]);
});

test('a trace loops with its own intensity, whatever its addresses', async () => {
  const text = Array.from({ length: 50 }, (_, line) => `99 ${2 ** 46 + line * 2 ** 32} ${2 ** 45 + line * 64}`).join(
    '\n',
  );
  const { metrics, state } = await finish(
    { programs: 'trace', throttle: 'none' },
    { inputs: { trace: { name: 't', text } } },
  );
  expect(state.meter.reads[0]).toBeGreaterThan(100);
  expect(metrics().mpki).toBeCloseTo(10, 0);
});

test.each([
  [{ credits: '0 0 0' }, 'A shaper with no credits never lets a request go'],
  [{ credits: '2000' }, '0 to 1,024 credits'],
  [{ programs: 'stream', credits: '1 / 2' }, 'credits has 2 entries, for 1 shaper'],
  [{ programs: 'streem' }, 'Did you mean "stream"'],
  [{ programs: 'light*9' }, 'the limit is 1 to 8'],
  [{ programs: 'trace2' }, 'no file has been given as trace2'],
  [{ llcSize: 100 }, 'power of two'],
  [{ throttle: 'static', rates: '0' }, 'at least 0.01'],
])('%j is explained', (params, message) => expect(build('mitts', { params })).rejects.toThrow(message));

test('no genome passes the budget, or leaves a shaper without credits', async () => {
  const { scenario } = await build('mitts', { params: { budget: 3 } });
  const { genes, decode } = creditSpace(scenario.params as any);
  const property = fc.property(fc.tuple(...genes.map(({ size }) => fc.nat(size - 1))), (genome) => {
    const totals = decode(genome).map((credits) => credits.reduce((a, b) => a + b));
    expect(Math.min(...totals)).toBeGreaterThan(0);
    expect((totals.reduce((a, b) => a + b) * 64 * 2.4) / 2000).toBeLessThanOrEqual(3);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test('the offline search improves on its start, by phase too, and its best setting gives the figure that it reports', async () => {
  const params = {
    ...SMALL,
    programs: 'bursty',
    credits: '0 0 0 0 0 0 0 0 0 9',
    budget: 1,
    cycles: 6000,
    population: 4,
    generations: 2,
    offlinePhases: 2,
  };
  const { scenario } = await build('mitts', { params });
  const measure = async (each) => ({
    status: 'done',
    metrics: (await finish(each.params, { actions: each.actions })).metrics(),
  });
  const { best, before, runs, generations } = await searchCredits(scenario, measure);
  expect([runs, generations.length]).toEqual([16, 4]);
  expect(best!.metrics.meanSlowdown).toBeLessThan(0.9 * before.meanSlowdown);
  expect((await finish({ ...params, ...best!.edit.params }, { actions: best!.edit.actions })).metrics()).toEqual(
    best!.metrics,
  );
});

test('the online search runs in each phase, pays for breeding, and leaves its best setting in force', async () => {
  const search = { search: 'phased', phases: 2, epoch: 400, onlinePopulation: 4, onlineGenerations: 3 };
  const { state, model } = await finish({ programs: 'stream chase', ...search });
  const { history, parents } = state.online;
  expect([history.length, state.cores[0].cycles[6]]).toEqual([6, 6 * 100]);
  const { scenario } = await build('mitts', { params: { programs: 'stream chase' } });
  expect(state.shapers.map(({ allowance }) => [...allowance])).toEqual(
    creditSpace(scenario.params as any).decode(parents[0].genome),
  );
  expect(model.audit(state)).toEqual([]);
});
