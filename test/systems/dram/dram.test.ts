import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { hashData } from '../../../src/lib/plain-data';
import { openTarget } from '../../../src/session/open';
import { build, hostWith, run } from '../../support/machines';

const ranked = (text: string, params = {}) => ({
  params: { requests: 120, load: 1, writeShare: 0.2, ...params },
  inputs: { rankingFile: { name: 'rank.js', text } },
});

test('skipping idle cycles gives the state that ticking gives', async () => {
  const actions = [
    { time: 777, type: 'read', address: '0x40' },
    { time: 5300, type: 'set', key: 'load', value: 0.03 },
  ];
  const { model, scenario } = await build('dram', { params: { load: 0.004, writeShare: 0.5, tREFI: 900 }, actions });
  const runs = [new Run(model, scenario), new Run({ ...model, idling: undefined }, scenario)];
  for (const goal of [1, 776, 777, 901, 5300, 12_000]) {
    for (const each of runs) each.advanceTo(goal);
    expect([runs[0].tick, hashData(runs[0].state)]).toEqual([goal, hashData(runs[1].state)]);
  }
});

test('a gzipped CPU trace keeps apart addresses that differ only in bit 46', async () => {
  const trace = gzipSync(`0 64 128\r\n0 ${2 ** 46 + 128}\r\n0 128\r\n`);
  const { machine } = await openTarget({ name: 'dram' }, hostWith({ 't.gz': trace }), { keys: { trace: 't.gz' } });
  const whole = new Run(machine.model, machine.scenario);
  whole.advanceTo(1000);
  expect((whole.state as any).dram.tally).toMatchObject({ reads: 3, writes: 1, forwarded: 1 });
});

test('the shares of the bus add up, and data is the achieved bandwidth', async () => {
  const { metrics: m } = await run('dram', { params: { requests: 1500, writeShare: 0.3 } });
  expect(
    Math.min(m.idleShare, m.dataShare, m.rowMissShare, m.turnaroundShare, m.refreshShare, m.spacingShare),
  ).toBeGreaterThan(0);
  expect(m.idleShare + m.dataShare + m.rowMissShare + m.turnaroundShare + m.refreshShare + m.spacingShare).toBeCloseTo(
    1,
    9,
  );
  expect(m.bandwidth / m.offeredBandwidth).toBeCloseTo(1, 1);
  expect(m.refreshShare).toBeGreaterThan(74 / 5200 - 0.003);
});

test('a gap of tCCD between reads is spacing, and only a change of direction is turnaround', async () => {
  const params = { pattern: 'none', tCCD: 6, refresh: false };
  const losses = async (types, more = {}) => {
    const actions = types.map((type, i) => ({ time: 0, type, address: 64 * i }));
    const { timeline, metrics } = await run('dram', { params: { ...params, ...more }, actions });
    return [metrics.spacingShare, metrics.turnaroundShare].map((share) => Math.round(share * timeline.tick));
  };
  expect(await losses(['read', 'read', 'read', 'read'])).toEqual([3 * (6 - 4), 0]);
  // Write data ends CWL + 4 cycles after its WRITE, and the READ's data starts tWTR + CL cycles after that.
  const [spacing, turnaround] = await losses(['write', 'read'], { writeBuffer: 1, tWTR: 5, CL: 10 });
  expect([spacing, turnaround]).toEqual([0, 5 + 10]);
});

test('traffic that goes one way is never blamed on turnaround', async () => {
  const params = fc.record({
    writeShare: fc.constantFrom(0, 1),
    tCCD: fc.integer({ min: 4, max: 9 }),
    grade: fc.constantFrom('ddr3-800', 'ddr3-1333', 'ddr3-2133'),
    scheduler: fc.constantFrom('round-robin', 'fcfs', 'fr-fcfs'),
    pattern: fc.constantFrom('stream', 'random'),
    load: fc.constantFrom(0.3, 1),
  });
  const property = fc.asyncProperty(params, async (each) => {
    expect((await run('dram', { params: { ...each, requests: 200 } })).metrics.turnaroundShare).toBe(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  [{ tRAS: 5 }, 'tRAS is 5, but must be at least tRCD'],
  [{ tRC: 20 }, 'tRC is 20, but must be at least tRAS + tRP'],
  [{ tREFI: 80 }, 'refresh would leave no time'],
  [{ banks: 6 }, 'banks must be a power of two'],
  [{ requests: 1e8, load: 0.01 }, 'the limit is 1,900,000,000'],
])('%j is explained', (params, message) => expect(build('dram', { params })).rejects.toThrow(message));

test('timings follow the grade, except those that are set', async () => {
  const { scenario } = await build('dram', { params: { grade: 'ddr3-1600', tWR: 20 } });
  expect(scenario.params).toMatchObject({ CL: 11, tRAS: 28, tRC: 39, tFAW: 24, tWR: 20 });
});

test.each([
  ['a table', 'const RANKS = [0, 1];\nexport const rank = ({ isHit }) => RANKS[+isHit];'],
  [
    'a table that a loop fills',
    'let t = new Map(); for (let i = 0; i < 2; i++) t.set(!!i, i); const rank = (r) => t.get(r.isHit);',
  ],
  ['a table for the one core', 'const cores = [{ weight: 1 }]; const rank = (r) => cores[r.core].weight * r.isHit;'],
  ['a cache', 'const cache = {}; let last; const rank = (r) => (last = cache[r.isHit] ??= +r.isHit);'],
])("a user's FR-FCFS with %s gives the built-in one's results", async (_, code) => {
  const [own, builtIn] = [
    await run('dram', ranked(code)),
    await run('dram', { params: { ...ranked('').params, scheduler: 'fr-fcfs' } }),
  ];
  expect(own.metrics).toEqual(builtIn.metrics);
});

test.each([
  ['let calls = 0; const rank = () => ++calls > 1e6;', 'keeps changing "calls"'],
  ['var last; function rank({ core }) { const same = last === core; last = core; return same; }', 'two answers'],
  ['const seen = []; const rank = (r) => seen.push(r) > 1e6;', 'keeps changing "seen"'],
  ['const of = { core: new Int32Array(8) }; const rank = (r) => r.core === 5 && ++of.core[5] > 1e6;', '"of"'],
  ['const rows = new Set(); const rank = ({ row }) => rows.has(row) || !rows.add(row);', 'two answers'],
  ['function rank() { rank.calls = (rank.calls ?? 0) + 1; return 0; }', 'keeps changing "rank"'],
  ['const rank = ((calls) => () => ++calls > 150)(0);', 'two answers'],
  ['function rank() { return (globalThis.calls = 1); }', 'not extensible'],
])('%s keeps state, and is refused', (code, reason) => expect(build('dram', ranked(code))).rejects.toThrow(reason));

test('state that the trial cannot see ends the run when it first matters', async () => {
  const { status, timeline } = await run('dram', ranked('const rank = ((calls) => () => ++calls > 900)(0);'));
  expect([status, plainText(timeline.status().detail)]).toEqual(['failed', expect.stringContaining('keep no state')]);
});

test('a ranking function that fails is reported with its line, before the run or in it', async () => {
  await expect(build('dram', ranked('function rank() {\n  for (;;);\n}'))).rejects.toThrow('endless loop');
  await expect(build('dram', ranked('const rank = () => "high";'))).rejects.toThrow('finite number');
  const { status, timeline } = await run(
    'dram',
    ranked('function rank(request) {\n  return request.bank === 5 ? nothing : 0;\n}'),
  );
  expect(status).toBe('failed');
  expect(plainText(timeline.status().detail)).toMatch(/^rank.js, line 2: ReferenceError/);
});

async function livesAfter(actions, params = {}) {
  const { model, scenario } = await build('dram', { params: { pattern: 'none', ...params }, actions });
  const whole = new Run(model, scenario);
  whole.advanceTo(2000);
  return { lives: model.frame(whole.state, undefined).lives, metrics: model.metrics(whole.state) };
}

test('a closed bank, a hit and a conflict are laid out as the data sheet has them', async () => {
  const actions = [0x10000, 0x10040, 0x20000].map((address, i) => ({ time: 40 * i, type: 'read', address }));
  const { lives } = await livesAfter(actions, { tRP: 12, tRCD: 11, tRC: 40 });
  expect(lives.map(({ found, steps }) => `${found}: ${steps.map(({ step, cycles }) => `${step} ${cycles}`)}`)).toEqual([
    'bank closed: wait 1,tRCD 11,CL 10,data 4',
    'row hit: wait 1,CL 10,data 4',
    'row conflict: wait 1,tRP 12,tRCD 11,CL 10,data 4',
  ]);
});

test('the steps of reads sent by hand add up to their latencies', async () => {
  const read = fc.record({ time: fc.nat(30), type: fc.constant('read'), address: fc.constantFrom(0, 64, 8192, 65536) });
  await fc.assert(
    fc.asyncProperty(
      fc.array(read, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('open', 'closed'),
      async (actions, pagePolicy) => {
        const { lives, metrics } = await livesAfter(actions, { pagePolicy });
        const cycles = lives.flatMap(({ steps }) => steps).reduce((sum, step) => sum + step.cycles, 0);
        expect(lives.map(({ isDone }) => isDone)).toEqual(actions.map(() => true));
        expect(cycles / actions.length).toBeCloseTo(metrics.readLatency, 9);
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});
