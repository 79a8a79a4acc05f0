import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hashData } from '../../../src/engine/plain-data';
import { Run } from '../../../src/engine/run';
import { plainText } from '../../../src/engine/sentence';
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
  expect(Math.min(m.idleShare, m.dataShare, m.rowMissShare, m.turnaroundShare, m.refreshShare)).toBeGreaterThan(0);
  expect(m.idleShare + m.dataShare + m.rowMissShare + m.turnaroundShare + m.refreshShare).toBeCloseTo(1, 9);
  expect(m.bandwidth / m.offeredBandwidth).toBeCloseTo(1, 1);
  expect(m.refreshShare).toBeGreaterThan(74 / 5200 - 0.003);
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

test("a user's FR-FCFS gives the built-in one's results, and can keep no state", async () => {
  const code = `let calls = 0; function rank(request) { try { Math.calls = 1; } catch {} return request.isHit + ++calls * Math.abs(Math.calls ?? 1) + (Math.calls ? request.age : 0); }`;
  const [own, builtIn] = [
    await run('dram', ranked(code)),
    await run('dram', { params: { ...ranked('').params, scheduler: 'fr-fcfs' } }),
  ];
  expect(own.metrics).toEqual(builtIn.metrics);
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
