import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { runToEnd } from '../../../src/engine/history/run-to-end';
import type { Machine } from '../../../src/engine/machine';
import type { ModelEvent } from '../../../src/engine/readout-types';
import { debugContextOf, debuggerOf } from '../../../src/session/debug-context';
import { openTarget } from '../../../src/session/open';
import type { WaveformModel } from '../../../src/systems/waveform/model/model';
import { vcdOf } from '../../support/dumps';
import { build, hostWith } from '../../support/machines';

const host = hostWith({});

async function modelOf({ model }: Machine) {
  const { machine, notes } = await openTarget({ scenario: model.simulation!() }, host);
  const [tools, context] = [await debuggerOf(machine), debugContextOf(machine, host, true)];
  return { machine, notes, check: () => tools.check(context), cures: () => tools.cures(context) };
}

/** `a>b`, or `a>b:aw` with a channel. */
type Step = string;
interface Sent {
  readonly steps: readonly Step[];
  /** Cycles in each block on its way. */
  readonly delay?: number;
}

const steps = (way: string) =>
  way.split(' ').flatMap((block, at, all) => (at > 0 ? `${all[at - 1].split(':')[0]}>${block}` : []));
const times = (count: number, ...ways: string[]) =>
  Array.from({ length: count }, () => ways.map((way): Sent => ({ steps: steps(way) }))).flat();

async function dumpOfLinks(links: readonly Step[], waves: readonly Record<'valid' | 'ready' | 'data', number[]>[]) {
  const signals = waves.flatMap(({ valid, ready, data }, link) => [
    [`tb.v${link}`, valid],
    [`tb.r${link}`, ready],
    [`tb.d${link}[31:0]`, data],
  ]);
  const stated = links.map((step, link) => {
    const [from, to, channel] = step.split(/[>:]/);
    return { from, to, channel, valid: `tb.v${link}`, ready: `tb.r${link}`, data: `tb.d${link}` };
  });
  const files = {
    'a.vcd': vcdOf(Object.fromEntries(signals)),
    'a.yaml': JSON.stringify({ flitscopeMap: 1, clock: 'tb.clk', links: stated }),
  };
  return (await openTarget({ file: 'a.vcd' }, hostWith(files), { keys: { map: 'a.yaml' } })).machine;
}

/** A dump in which packets of one flit take these ways, one after another. */
async function dumpWith(packets: readonly Sent[]) {
  const links = [...new Set(packets.flatMap((packet) => packet.steps))];
  const waves = links.map(() => ({ valid: [0], data: [0] }));
  let cycle = 2;
  packets.forEach(({ steps: way, delay = 2 }, packet) => {
    for (const step of way) {
      const { valid, data } = waves[links.indexOf(step)];
      [valid[cycle], data[cycle]] = [1, Math.imul(packet + 1, 0x9e3779b1) >>> 0];
      cycle += delay;
    }
  });
  const whole = (wave: number[]) => Array.from({ length: cycle + 4 }, (_, at) => wave[at] ?? 0);
  return dumpOfLinks(
    links,
    waves.map(({ valid, data }) => ({ valid: whole(valid), ready: [1], data: whole(data) })),
  );
}

/** Two tiles in a loop of links. Links after the sixth are idle. A tile takes nothing while it has two packets to send, and answers each request. */
function requestsAndReplies(links: readonly Step[]) {
  const queues = links.map((): number[] => []);
  const waves = links.map(() => ({ valid: [0], ready: [1], data: [0] }));
  const isFromTile = (link: number) => link % 3 === 0;
  let made = 0;
  const packet = (isRequest: boolean) => ((Math.imul(++made, 0x9e3779b1) << 1) | +isRequest) >>> 0;
  for (let cycle = 0; cycle < 1500; cycle++) {
    const offers = queues.map((queue, link) => ({ data: queue.at(0), ready: queues[(link + 1) % 6].length < 2 }));
    offers.forEach(({ data, ready }, link) => {
      const next = (link + 1) % 6;
      waves[link].valid.push(+(data !== undefined));
      waves[link].ready.push(+ready);
      waves[link].data.push(data ?? 0);
      if (data === undefined || !ready) return;
      queues[link].shift();
      if (!isFromTile(next)) queues[next].push(data);
      else if (data % 2 === 1) queues[next].push(packet(false));
    });
    for (const link of [0, 3])
      if (queues[link].length < 2 && (cycle > 300 || cycle % 20 === 3 * link)) queues[link].push(packet(true));
  }
  return dumpOfLinks(links, waves);
}

/** The terminals and routers that each packet of a run comes to, in the order in which the packets are sent. */
function waysIn({ model, scenario }: Machine) {
  const events: ModelEvent[] = [];
  new Run(model, scenario).advanceTo(10_000, { record: (describe) => events.push(describe()) });
  const ways = new Map<unknown, string[]>();
  for (const { kind, subject, place } of events)
    if (['inject', 'arrive', 'deliver'].includes(kind))
      ways.set(subject, [...(ways.get(subject) ?? []), place.text.replace(/^(router|terminal) /, '')]);
  return [...ways.values()].map((way) => way.join(' '));
}

async function waysOfModel(...ways: string[]) {
  const { machine, notes } = await modelOf(await dumpWith(times(6, ...ways)));
  return { ways: [...new Set(waysIn(machine))], notes: notes.join('\n'), machine };
}

describe('the model takes the same ways', () => {
  test('with sources and sinks that are blocks of their own', async () => {
    const ways = ['gen a b sink', 'gen a near', 'other b sink'];
    expect((await waysOfModel(...ways)).ways).toEqual(ways);
  });

  test('where the way depends on the input', async () => {
    const ways = ['s a c d f t', 'u b c e f t'];
    const found = await waysOfModel(...ways);
    expect(found.ways).toEqual(ways);
    expect(found.machine.scenario.inputs.routingFile).toMatchObject({ text: expect.stringContaining('c,f,a,d\n') });
  });

  test('where it depends on the source, or on which terminal of a router sent it', async () => {
    const ways = ['s a c d e g t', 'u b c d f g t', 'v a f g t'];
    expect((await waysOfModel(...ways)).ways).toEqual(ways);
  });

  test('with an endpoint that sends into one router and receives from another', async () => {
    const ways = ['p a b q', 'q a b p'];
    expect((await waysOfModel(...ways, 'p a b q')).ways).toEqual(ways);
  });

  test('with channels, which are parallel links and terminals of their own', async () => {
    const found = await waysOfModel('cpu a:aw b:aw mem:aw', 'cpu a:ar b:ar mem:ar', 'mem b:r a:r cpu:r');
    expect(found.ways).toEqual(['cpu.aw a b mem.aw', 'cpu.ar a b mem.ar', 'mem.r b a cpu.r']);
    const { flows } = await (await debuggerOf(found.machine)).check(debugContextOf(found.machine, host, true));
    expect(flows?.links).toHaveLength(6);
    expect(found.notes).toContain('Each channel is a link of its own');
  });

  test('with a block that both passes data on and consumes it', async () => {
    const found = await waysOfModel('s a b t', 's a b t', 's a b t', 's a b');
    expect(found.ways).toEqual(['s a b t', 's a b b']);
    expect(found.notes).toContain('Packets start or end inside b');
  });

  test('with packets that go round a ring and back to the router that they started from', async () => {
    const { ways, machine } = await waysOfModel(
      's a b c a s',
      's a b c a s',
      'u b c a b v',
      'w c a b c x',
      'u b c a s',
    );
    expect(ways).toEqual(['s a b c a s s', 'u b c a b v v', 'w c a b c x x', 'u b c a s s']);
    expect((await (await debuggerOf(machine)).check(debugContextOf(machine, host, true))).verdict).toBe('can-deadlock');
  });

  test('with one router, and a link from endpoint to endpoint', async () => {
    const found = await waysOfModel('s a t', 'x y');
    expect(found.ways).toEqual(['s a t']);
    expect(found.notes).toContain('left out: x > y');
  });

  test("with names that would be syntax in the model's files", async () => {
    const { ways } = await waysOfModel('=s,1 7 "b"#\\n t;', '=s;1 7 graph[0] __proto__');
    expect(ways).toEqual(['_s_1 _7 _b_n t_', '_s_1_2 _7 graph[0] __proto__']);
  });

  test('on any graph', async () => {
    const way = fc.shuffledSubarray([...'abcdef'], { minLength: 1 });
    const property = fc.asyncProperty(fc.array(way, { minLength: 1, maxLength: 6 }), async (routes) => {
      const ways = routes.map((routers, flow) => `s${flow} ${routers.join(' ')} t${flow}`);
      const found = await waysOfModel(...ways);
      // Two sources on one router whose ways part later are told apart by no table.
      if (!found.notes.includes('went several ways')) expect(found.ways).toEqual(ways);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test('a hop takes as long as in the dump, in a slow router too', async () => {
  const latencyWith = async (delay: number) => {
    const { machine } = await modelOf(await dumpWith(times(6, 's a b c t').map((sent) => ({ ...sent, delay }))));
    return machine.model.metrics((await runToEnd(machine, 10_000, async () => {})).run.state).packetLatency;
  };
  expect((await latencyWith(7)) - (await latencyWith(2))).toBe(3 * 5);
});

test('a dump with no router is refused', async () => {
  await expect(modelOf(await dumpWith(times(6, 'x y')))).rejects.toThrow(
    'No block of this dump was seen to pass data on',
  );
});

describe('a deadlock through endpoints', () => {
  test('becomes requests and replies on one network, which three networks cure', async () => {
    const model = await modelOf(await requestsAndReplies(steps('p a b q b a p')));
    expect(model.machine.scenario).toMatchObject({ title: 'Model of a.vcd', params: { protocol: 'one-network' } });
    expect((await model.check()).verdict).toBe('can-deadlock');
    expect((await model.cures()).map(({ name }) => name)).toEqual(['three-networks']);
  });

  test('that the protocol cannot hold is named first, since the model is free', async () => {
    // With a second link in, `q` is two terminals.
    const model = await modelOf(await requestsAndReplies([...steps('p a b q c d p'), 'a>q']));
    expect((await model.check()).verdict).toBe('deadlock-free');
    expect(model.machine.scenario.title).toBe('Model of a.vcd, without its hang');
    expect(model.notes[0]).toMatch(/^This model lacks the dump's hang: 6 links .* passes through endpoints/);
  });
});

describe('our own dumps', () => {
  test("the cycle's model can deadlock there, and every cure delivers all the packets", async () => {
    const dump = await build('waveform', { preset: 'wrong-turn' });
    const { traffic, diagnosis } = (dump.model as WaveformModel).analysis;
    const cycle = diagnosis.hangs[0].path.map((wait) => traffic.links[diagnosis.waits[wait].link].id.replace('>', '→'));
    const model = await modelOf(dump);
    const report = await model.check();
    expect([report.verdict, new Set(report.cycle)]).toEqual(['can-deadlock', new Set(cycle)]);
    expect(model.machine.scenario.title).toBe('Model of wrong-turn.fst');
    const outcomes = (await model.cures()).map(({ outcome }) => outcome.split(',')[0]);
    expect(new Set(outcomes)).toEqual(new Set([`All ${traffic.packets.delivered.length} arrive`]));
  });

  test("a healthy run's model is free, and moves as many flits on each link", async () => {
    const dump = await build('waveform', { preset: 'healthy' });
    const { traffic } = (dump.model as WaveformModel).analysis;
    const { machine, check } = await modelOf(dump);
    expect((await check()).verdict).toBe('deadlock-free');
    const crossings = waysIn(machine).flatMap((way) => steps(way));
    const counts = traffic.links.map(({ id }) => crossings.filter((step) => step === id.replaceAll(' ', '')).length);
    expect(counts).toEqual(traffic.links.map((link) => link.endPassage - link.firstPassage));
  });

  test.each(['stopped-sink', 'lost-credits'])('%s says first that its model lacks the hang', async (preset) => {
    const { machine, notes } = await modelOf(await build('waveform', { preset }));
    expect(machine.scenario.title).toContain('without its hang');
    expect(notes[0]).toMatch(/^This model lacks the dump's hang: .* says nothing of this hang\.$/);
  });
});
