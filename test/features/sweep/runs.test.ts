import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workFor } from '../../../src/engine/history/replay';
import { plainText } from '../../../src/engine/sentence';
import { commandOf } from '../../../src/features/sweep/command';
import { findDivergence } from '../../../src/features/sweep/divergence';
import { endedWell, jobOf, pointAt } from '../../../src/features/sweep/plan';
import { planStudy } from '../../../src/features/sweep/planner';
import { runJob, runName } from '../../../src/features/sweep/point';
import { SweepService } from '../../../src/features/sweep/service';
import { suggestedValues } from '../../../src/features/sweep/suggest';
import { NO_FILES } from '../../../src/session/setup';
import { SYSTEMS } from '../../../src/systems/registry';
import { build, hostWith, run } from '../../support/machines';
import { planOf } from './support';

const job = (params: object, seed = 1) => ({
  scenario: 'noc',
  keys: Object.fromEntries(Object.entries({ ...params, seed }).map(([key, value]) => [key, String(value)])),
});
const divergenceOf = async (system: string, a: object, b: object) =>
  workFor(findDivergence([await build(system, a), await build(system, b)]), Infinity)!.value;

test("a run in the last one's arrays equals a run on its own, after light load, saturation or deadlock", async () => {
  const statuses = new Set();
  for (const design of [{ size: '3x3' }, { topology: 'ring', size: '6', routing: 'xy', vcs: 1, bufferDepth: 2 }]) {
    for (const [seed, load] of [0.02, 1, 0.02, 0.3, 1, 0.02].entries()) {
      const params = { ...design, load, samplePeriod: 200 };
      const { status, metrics } = await runJob(job(params, seed), NO_FILES);
      const alone = await run('noc', { params, seed });
      expect({ status, metrics }).toMatchObject({
        status: alone.status,
        metrics: { ...alone.metrics, ticks: alone.timeline.tick },
      });
      statuses.add(status);
    }
  }
  expect([...statuses].sort()).toEqual(['deadlocked', 'done', 'saturated']);
});

test('saturation is a good ending only for a run that measures throughput', async () => {
  const ending = (measure: string) => runJob(job({ size: '3x3', load: 1, samplePeriod: 300, measure }), NO_FILES);
  const outcomes = [await ending('throughput'), await ending('latency')];
  expect(outcomes.map((outcome) => [outcome.status, endedWell(outcome)])).toEqual([
    ['saturated', true],
    ['saturated', false],
  ]);
});

test('a dump ends well unless it hangs', async () => {
  const ending = (preset: string, keys = {}) => runJob({ scenario: `waveform/${preset}`, keys }, NO_FILES);
  const outcomes = [
    await ending('healthy'),
    await ending('lost-credits', { patience: '9999' }),
    await ending('lost-credits'),
  ];
  expect(outcomes.map((outcome) => [outcome.status, endedWell(outcome)])).toEqual([
    ['drained', true],
    ['flowing', true],
    ['stuck', false],
  ]);
});

test('the bounds and costs are those of the textbook', async () => {
  const figures = async (params: object) => (await runJob({ ...job(params), cycles: 0 }, NO_FILES)).metrics;
  // A k × k mesh carries 4/k under uniform traffic and 1/(k − 1) under transpose. It has 4k(k − 1) channels.
  expect(await figures({ size: '6x6', vcs: 2, bufferDepth: 3 })).toMatchObject({
    channelBound: expect.closeTo(4 / 6),
    wires: 120 * 128,
    bufferBits: (120 + 36) * 6 * 128,
    deadlockFree: 1,
  });
  expect((await figures({ size: '4x4', traffic: 'transpose' })).channelBound).toBeCloseTo(1 / 3);
  expect((await figures({ topology: 'torus', size: '4x4', routing: 'xy' })).deadlockFree).toBe(0);
  const { metrics } = await runJob(job({ size: '4x4', load: 0.005, bufferDepth: 8, samplePeriod: 40_000 }), NO_FILES);
  expect(metrics.packetLatency / metrics.zeroLoadLatency).toBeCloseTo(1, 1.4);
});

test('a run has one name in every study that comes to it, and another for each seed, length and model', async () => {
  const name = async (study: object, index = 0, modelVersion = 1) => {
    const plan = await planOf(study);
    return runName(jobOf(plan.study, pointAt(plan, index)), { ...plan, modelVersion });
  };
  const usual = { vary: { load: '0.3' }, set: { vcs: 3 } };
  expect(await name({ vary: { vcs: '1,3', load: '0.3' } }, 1)).toBe(await name(usual));
  const others = [
    name(usual),
    name({ ...usual, seeds: 2 }, 1),
    name({ ...usual, cycles: 9 }),
    name(usual, 0, 2),
    name({ ...usual, set: {} }),
  ];
  expect(new Set(await Promise.all(others)).size).toBe(5);
});

test('the command is short where keys give the same runs, and carries the study where they cannot', async () => {
  expect(await commandOf(await planOf({ set: { size: '4x4' }, vary: { vcs: [1, 2] }, seeds: 3 }))).toBe(
    'flitscope sweep noc size=4x4 --vary vcs=1,2 --seeds 3 --plot chart.svg',
  );
  expect(await commandOf(await planOf({ scenario: 'noc/failed-link', vary: { vcs: '1,2' } }))).toMatch(
    /^flitscope sweep '#explore\/study=/,
  );
});

test.each(SYSTEMS.map(({ id }) => id))(
  '%s opens on a study, and each of its keys can be varied as suggested',
  async (id) => {
    const sweeps = new SweepService();
    const { value: study } = (await sweeps.studyAt(`#explore/${id}`)) as any;
    const {
      value: { plan, fields, params },
    } = (await sweeps.draft(study)) as any;
    expect(plan.system).toBe(id);
    for (const { key, control } of fields.filter((field: any) => field.control.kind !== 'file')) {
      const { axes, seeds } = await planOf({
        scenario: plan.study.scenario,
        vary: { [key]: suggestedValues(control, params[key]) },
      });
      expect((axes.at(0)?.values ?? seeds).length, key).toBeGreaterThan(0);
    }
  },
);

test('XY and YX diverge at the first turn that differs, and never if no packet has a choice', async () => {
  const side = (routing: string, destination: number) => ({
    params: { size: '3x3', traffic: 'scripted', routing },
    inputs: { trace: { text: `time,source,destination,size\n0,0,2,2\n40,0,${destination},2` } },
  });
  expect(await divergenceOf('noc', side('xy', 6), side('yx', 6))).toBeUndefined();
  const { time, accounts } = (await divergenceOf('noc', side('xy', 8), side('yx', 8)))!;
  expect(accounts.map(plainText)).toEqual([
    expect.stringMatching(/P2 takes the channel east/),
    expect.stringMatching(/P2 takes the channel north/),
  ]);
  // The two states are laid out alike, so hashes are a second witness. A route is chosen a tick before it shows.
  const hashes = (tick: number) =>
    Promise.all(['xy', 'yx'].map(async (routing) => (await run('noc', side(routing, 8), tick)).timeline.stateHash()));
  expect([new Set(await hashes(40)).size, new Set(await hashes(time)).size, time < 45]).toEqual([1, 2, true]);
});

test('two designs that lock alike have no divergence, and a run that ends first has one', async () => {
  expect(
    await divergenceOf('noc', { preset: 'four-packet-deadlock' }, { preset: 'four-packet-deadlock' }),
  ).toBeUndefined();
  const found = await divergenceOf('fifo', { params: { maxTicks: 50 } }, { params: { maxTicks: 60 } });
  expect(found!.accounts.map(plainText)).toEqual(['The run ends.', 'The run goes on.']);
});

test('the two accounts of a first difference never read alike, however close the values', () => {
  const side = (value: number, place?: string): any => ({
    scenario: { seed: 1, actions: [] },
    model: {
      signals: [{ name: 'level', read: ({ now }: any) => (now > 2 ? value : 0) }],
      initial: () => ({ now: 0 }),
      time: ({ now }: any) => now,
      finished: ({ now }: any) => now === 9,
      tick(state: any, log: any) {
        if (++state.now !== 2 || !place) return;
        log.record(() => ({ kind: 'wait', subject: 'p', place: { thing: place, text: place }, text: ['P1 waits.'] }));
      },
    },
  });
  const accounts = (a: any, b: any) => workFor(findDivergence([a, b]), Infinity)!.value!.accounts.map(plainText);
  fc.assert(
    fc.property(fc.double({ min: 0.001, max: 1e9, noNaN: true }), fc.integer({ min: 1, max: 50 }), (value, bits) => {
      const [a, b] = accounts(side(value), side(value * (1 + 2 ** -bits)));
      expect(a).not.toBe(b);
    }),
    { seed: 18 },
  );
  expect(accounts(side(1, 'node 1'), side(1, 'node 2'))).toEqual(['Node 1: P1 waits.', 'Node 2: P1 waits.']);
});

test('a study is refused at once if a file is not the one that its scenario names', async () => {
  const inputs = { trace: { file: 'a.csv', sha256: '0'.repeat(64) } };
  const study = { flitscopeStudy: 1, scenario: { flitscope: 1, system: 'noc', inputs }, vary: {} };
  await expect(planStudy(study, hostWith({ 'a.csv': '0,0,1' }))).rejects.toThrow(/a\.csv.*SHA-256 differs/);
});
