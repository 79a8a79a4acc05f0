import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { nocDebugger } from '../../../src/systems/noc/debugger';
import { cures } from '../../../src/systems/noc/debugger/cures';
import { build, run } from '../../support/machines';
import { plainHistory } from '../../support/plain-history';
import { checked, packet, routedBy, script, context } from './support';

const FOUR = [
  packet(8, 2, { route: 'east east' }),
  packet(14, 4, { route: 'south south' }),
  packet(7, 13, { route: 'west west' }),
  packet(1, 11, { route: 'north north' }),
];
const ADAPTIVE = { size: '4x4', routing: 'minimal-adaptive', vcs: 1, packetSize: 6 };

describe('detection', () => {
  test('finds a knot while other packets still flow, and sets apart those stuck behind it', async () => {
    const [flowing, behind] = [packet(16, 19, { size: 200 }), packet(10, 2, { time: 10 })];
    const { status, timeline, metrics } = await script({ ...ADAPTIVE, size: '4x5' }, ...FOUR, flowing, behind);
    expect([status, timeline.tick, timeline.knot!.cycle.length, timeline.knot!.behind.length]).toEqual([
      'deadlocked',
      15,
      4,
      1,
    ]);
    const { run: going } = timeline;
    going.advanceTo(400);
    expect(timeline.model.metrics(going.state).packets).toBe(metrics.packets + 1);
  });

  test('a cycle is no deadlock while one of its packets has another way', async () => {
    const [first, ...others] = FOUR;
    expect(
      (await script(ADAPTIVE, { ...first, destination: 3, route: 'east east south' } as any, ...others)).status,
    ).toBe('done');
  });

  test('overload is saturation, and names its bottleneck', async () => {
    const { status, timeline } = await run('noc', { params: { size: '4x4', traffic: 'transpose', load: 0.9 } });
    expect(status).toBe('saturated');
    expect(plainText(timeline.status().detail)).toMatch(/The bottleneck is .*(0,0|3,3)/);
  });

  test.each([
    ['livelocked', `const route = (here) => (here.x === 0 ? 'east' : 'west');`],
    ['unreachable', `const route = (here) => (here.x === 0 ? 'east' : []);`],
  ])('a packet that is %s is no deadlock', async (word, code) => {
    const setup = {
      params: { size: '4x1', traffic: 'scripted', packetSize: 1 },
      inputs: routedBy(code),
      actions: [packet(0, 3)],
    };
    expect((await run('noc', setup, 5000)).status).toBe(word);
  });

  test('a packet that is passed over for too long is starved', async () => {
    const params = { size: '3x1', vcs: 1, starvationLimit: 100 };
    expect((await script(params, packet(1, 2, { size: 1000 }), packet(0, 2))).status).toBe('starved');
  });

  test('a packet waits out a failed link if a repair is to come', async () => {
    const line = { size: '3x1' };
    const fail = { time: 0, type: 'fail', from: 1, to: 2 } as any;
    expect((await script(line, fail, packet(0, 2))).status).toBe('unreachable');
    const { status, metrics } = await script(line, fail, packet(0, 2), { ...fail, type: 'repair', time: 100 });
    expect([status, metrics.packetLatency > 100]).toEqual(['done', true]);
  });
});

test('an escape channel is a proof only with one packet to a buffer, and the same packets show why', async () => {
  const params = { size: '4x4', routing: 'adaptive-escape', vcs: 2, tailCredit: false };
  expect(await checked({ params: { ...params, tailCredit: true } })).toMatchObject({
    verdict: 'deadlock-free',
    proof: 'escape-channels',
  });
  const { verdict, explanation, witness } = await checked({ params });
  expect([verdict, witness!.params.traffic]).toEqual(['can-deadlock', 'scripted']);
  expect(explanation).toMatch(/tailCredit/);
  expect((await run('noc', witness)).status).toBe('deadlocked');
  expect((await run('noc', { ...witness, params: { ...witness!.params, tailCredit: true } })).status).toBe('done');
});

test("Duato's condition counts dependencies through adaptive channels", async () => {
  // The escape channels alone follow XY, but a packet may wander off on VC 1 and come back to a lower one.
  const code = `function route(here, to) {
    const xy = to.x > here.x ? 'east' : to.x < here.x ? 'west' : to.y > here.y ? 'north' : 'south';
    return [{ port: xy, vcs: [0], escape: true }, ...here.ports.map((port) => ({ port: port.name, vcs: [1] }))];
  }`;
  const report = await checked({ params: { size: '3x3', vcs: 2, tailCredit: true }, inputs: routedBy(code) });
  expect(report.proof).toBeNull();
  expect(report.explanation).toMatch(/escape channels depend on each other/);
});

test('a deadlock met under random traffic is replayed, and shrinks to a few packets that lock', async () => {
  const setup = { preset: 'ring-deadlock' };
  const { timeline } = await run('noc', setup);
  const steps = nocDebugger.formation(await context(setup), timeline.tick);
  expect(steps.length).toBeGreaterThan(timeline.knot!.cycle.length);
  expect(steps.map(({ tick }) => tick)).toEqual(steps.map(({ tick }) => tick).sort((a, b) => a - b));
  expect(steps.at(-1)!.tick).toBe(timeline.tick);
  const small = (await nocDebugger.shrink(await context(setup), timeline.tick))!;
  expect(small.params.traffic).toBe('scripted');
  expect(small.actions.length).toBeLessThanOrEqual(6);
  expect((await run('noc', small)).status).toBe('deadlocked');
});

test.each([
  ['four-packet-deadlock', /Forbid turns.*escape channel.*up\*\/down\*/],
  ['ring-deadlock', /dateline/],
  ['figure-of-eight', /Forbid turns/],
  ['failed-link', /up\*\/down\*/],
  ['message-deadlock', /its own network/],
])('%s locks, and each cure on offer ends that', async (preset, labels) => {
  expect((await run('noc', { preset })).status).toBe('deadlocked');
  const offered = await cures(await context({ preset }));
  expect(offered.map(({ label }) => label).join(' | ')).toMatch(labels);
  for (const { edit } of offered)
    expect(['done', 'saturated']).toContain((await run('noc', { preset, ...edit })).status);
});

test.for([
  { topology: 'torus', size: '4x4', routing: 'xy', vcs: 1, bufferDepth: 2, load: 0.5 },
  { size: '4x4', routing: 'minimal-adaptive', vcs: 1, bufferDepth: 2, load: 0.3, packetSize: 6 },
])('every cure of %o counts the packets that the sources make in its trial', async (params) => {
  const outcomes = (await cures(await context({ params }))).map(({ outcome }) => outcome);
  // The sources do not depend on the network, so a roomy one that never holds a packet back shows what they make.
  const roomy = { ...params, topology: 'mesh', routing: 'xy', vcs: 4, bufferDepth: 8 };
  const { events } = plainHistory(await build('noc', { params: roomy }), [], 1500);
  const made = events.filter(({ kind, since }) => kind === 'inject' && since! <= 1000).length;
  expect(outcomes.length).toBeGreaterThan(1);
  for (const outcome of outcomes)
    expect(outcome).toContain(`first 1,000 ticks. All ${made.toLocaleString('en-US')} arrive`);
});

test.for([
  { params: { size: '3x3', routing: 'minimal-adaptive', vcs: 1, protocol: 'one-network', load: 0.1 } },
  { params: { topology: 'ring', size: '6', routing: 'xy', vcs: 1, load: 0.9 }, actions: [packet(0, 3, { time: 40 })] },
])('the cures of %o agree on their count', async (setup) => {
  const counts = (await cures(await context(setup))).map(({ outcome }) => /All ([\d,]+) arrive/.exec(outcome)![1]);
  expect([counts.length > 1, new Set(counts).size]).toEqual([true, 1]);
});
