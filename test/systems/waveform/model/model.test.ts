// The expected values are read off the waves of two-sources.ts.
import { describe, expect, test } from 'vitest';
import { Run } from '../../../../src/engine/history/run';
import { Timeline } from '../../../../src/engine/history/timeline';
import { plainText } from '../../../../src/engine/sentence';
import { signalNamed } from '../../../../src/engine/signals';
import { Follower } from '../../../../src/engine/signals/recorders';
import { range } from '../../../../src/lib/numbers';
import { readNetworkFile } from '../../../../src/parts/network/formats/network-file';
import { drainedDump, mapOf, openDumpText, stuckDump, WAVES } from './two-sources';

const { model, scenario } = await openDumpText(stuckDump());
const explain = (thing: string, tick: number) => plainText(model.inspect({ tick }, thing)!.explanation);
const fieldsOf = (thing: string, tick: number) =>
  Object.fromEntries(
    model
      .inspect({ tick }, thing)!
      .sections.flatMap(({ fields }) => fields.map(({ label, value }) => [label, plainText(value)])),
  );

describe('the status', () => {
  test('tells of the hang before it comes, and is stuck from then on', () => {
    const before = model.status({ tick: 3 });
    expect(before).toMatchObject({ word: 'running', headline: 'It gets stuck at 85 ns', jump: { tick: 9 } });
    expect(model.status({ tick: 8 }).word).toBe('running');
    for (const tick of [9, 300]) {
      const status = model.status({ tick });
      expect(status).toMatchObject({ word: 'stuck', headline: 'Stuck since 85 ns', subject: 'link/2' });
      expect(plainText(status.detail)).toBe(
        'sink does not take what r > sink offers. Nothing moves there in the last 291 cycles.',
      );
    }
  });

  test('says beside a hang that the dump was cut off', async () => {
    const cut = (await openDumpText(`${stuckDump()}b10`)).model;
    const { sections } = cut.inspect({ tick: 9 }, cut.status({ tick: 9 }).subject!)!;
    expect(plainText(sections.findLast(({ leads }) => leads)!.fields[0].value)).toContain(
      'sim.vcd seems to have been cut off',
    );
  });

  test('replays a chain from its cause backward', () => {
    const steps = model.status({ tick: 0 }).formation!.map(({ tick, subject }) => [tick, subject]);
    expect(steps).toEqual([
      [9, 'link/2'],
      [10, 'link/0'],
      [10, 'link/2'],
    ]);
  });

  test('is only a doubt with more patience than the dump has cycles', async () => {
    const patient = (await openDumpText(stuckDump(), { patience: 400 })).model;
    const status = patient.status({ tick: 300 });
    expect(status).toMatchObject({ word: 'flowing', tone: 'warning', sections: [{ heading: 'Doubts' }] });
    expect(plainText(status.detail)).toContain('The last flit moves at 95 ns.');
    expect(status.formation).toBeUndefined();
  });

  test('tells of a broken handshake in a run that drains', async () => {
    const broken = (await openDumpText(drainedDump({ 'tb.b.data[7:0]': '09333400' }))).model;
    expect(broken.status({ tick: 99 }).word).toBe('running');
    expect(broken.status({ tick: 100 })).toMatchObject({
      word: 'drained',
      tone: 'warning',
      sections: [{ heading: 'Broken handshakes', fields: [{ tick: 3 }] }],
    });
  });
});

describe('a link', () => {
  test('says why it waits, with hindsight or from the diagnosis', () => {
    expect(explain('link/1', 2)).toBe(
      'It is stalled for 3 cycles in all, with packet 2 on offer. ' +
        'r holds nothing from it, and packet 2 waits for r > sink, which packet 1 holds. It leaves at 55 ns.',
    );
    expect(explain('link/1', 5)).toBe('Flit 2 of packet 2 crosses at 55 ns.');
    expect(explain('link/0', 4)).toBe('It is idle. The next flit crosses at 85 ns.');
    expect(explain('link/0', 50)).toMatch(/^Packet 3 waits for the link to sink\. Seen: it is on offer there\./);
  });

  test('gives the names to copy', () => {
    const copies = model.inspect({ tick: 0 }, 'link/0')!.sections.flatMap(({ fields }) => fields.map((f) => f.copy));
    expect(copies.filter(Boolean)).toEqual([
      ...['tb.a.valid', 'tb.a.ready', 'tb.a.last', 'tb.a.data', 'tb.clk'],
      'tb.r.in0_valid',
    ]);
  });

  test('has the signals that were dumped', () => {
    const wave = (name: string) => range(11).map((tick) => signalNamed(model, name).read({ tick }));
    const dumped = (name: string) => Array.from(WAVES[name].replace(' ', ''), Number);
    expect(wave('link/1.valid')).toEqual(dumped('tb.b.valid'));
    expect(wave('link/1.ready')).toEqual(dumped('tb.b.ready'));
    expect(wave('link/2.packet')).toEqual([NaN, NaN, 1, 1, NaN, 2, 2, NaN, NaN, 3, 3]);
    expect(wave('block/1.held')).toEqual([0, 0, 1, 1, 0, 1, 1, 0, 0, 1, 2]);
  });
});

test('a packet has its ends, data, latency and journey', () => {
  expect(fieldsOf('packet/2', 0)).toMatchObject({
    Source: 'b',
    'Delivered to': 'sink',
    Latency: '2 cycles',
    'Flit 1': '03',
    'Flit 2': '04',
  });
  const timeline = new Timeline(model, scenario);
  timeline.seek(20);
  const { stages, rows } = new Follower(timeline, 'packet/2').read(Infinity)!;
  expect(rows.map(({ label, spans }) => [label, spans.map((s) => [stages[s.stage].label, s.from, s.to])])).toEqual([
    ['b', [['On offer at its source', 15_000, 45_000]]],
    ['r', [["The block's shortest transit", 45_000, 55_000]]],
    ['sink', [['Tail follows', 55_000, 65_000]]],
  ]);
  expect([0, 2, 5, 7].map((tick) => explain('packet/2', tick))).toEqual([
    'It appears at 15 ns, on b > r.',
    'It is on offer on b > r.',
    'Its head is in r, and has begun to leave by r > sink.',
    'It was delivered to sink at 65 ns.',
  ]);
  expect(model.inspect({ tick: 0 }, 'packet/5')).toBeUndefined();
});

test('a block says what it holds, and that the hang ends there', () => {
  expect(fieldsOf('block/1', 50)).toMatchObject({ 'No destination': expect.stringContaining('r > sink') });
  expect(explain('block/1', 50)).toContain('It holds 2 flits. It holds up a > r.');
  expect(explain('block/3', 50)).toContain('A hang ends here');
  expect(explain('block/3', 5)).not.toContain('hang');
});

test('the log has each event once, wherever it starts to listen', () => {
  const eventsFrom = (start: number) => {
    const [run, events] = [new Run(model, scenario), [] as string[]];
    run.advanceTo(start);
    run.advanceTo(Infinity, { record: (tell) => events.push(`${run.tick + 1} ${tell().kind} ${tell().subject}`) });
    return events;
  };
  const all = [
    ...['2 inject packet/1', '2 stall packet/2', '3 cross packet/1', '4 deliver packet/1', '5 inject packet/2'],
    ...['6 cross packet/2', '7 deliver packet/2', '9 inject packet/3', '9 hang link/2', '10 stall packet/3'],
    '11 stall packet/4',
  ];
  expect(eventsFrom(0)).toEqual(all);
  expect(eventsFrom(5)).toEqual(all.slice(5));
});

test('metrics and link loads count up to the tick', () => {
  expect(model.metrics({ tick: 3 })).toMatchObject({ packets: 0, transfers: 3, stalledLinks: 1 });
  expect(model.metrics({ tick: 3 })).not.toHaveProperty('packetLatency');
  expect(model.metrics({ tick: 300 })).toMatchObject({ packets: 2, packetLatency: 2, flitsInNetwork: 2 });
  expect(model.output!({ tick: 10 }).split('\n').slice(0, 3)).toEqual([
    'from,to,flitsPerCycle,link,transfers',
    'a,r,0.4,a > r,4',
    'b,r,0.2,b > r,2',
  ]);
});

test.each(['dot', 'graphml'])('its network reads back from %s, whatever the names', async (extension) => {
  const name = 'the "sink" <&> -> {x}';
  const odd = (await openDumpText(stuckDump(), {}, mapOf(name))).model;
  const { names, links, terminals } = readNetworkFile({ name: `n.${extension}`, text: odd.networkFile!(extension) }, 0);
  expect(links.map(({ from, to }) => `${names[from]} ${names[to]}`)).toEqual(['a r', 'b r', `r ${name}`]);
  expect(terminals.map(({ router }) => names[router])).toEqual(['a', 'b', name]);
});

test.each([
  ['1ns', '', '85 ns', 'ps', 85_000],
  ['10ps', '', '850 ps', 'ps', 850],
  ['1fs', '000001', '85.000001 ns', 'ps', 85_000],
  ['1fs', '', '85 fs', 'cycle', 9],
  ['1s', '', '85 s', 'cycle', 9],
  ['10us', '', '850 µs', 'ps', 850_000_000],
])('with a timescale of %s and "%s" after each time, it hangs at %s', async (scale, digits, words, unit, time) => {
  const dump = stuckDump().replace('1ns', scale);
  const scaled = (await openDumpText(dump.replace(/^#[1-9]\d*$/gm, `$&${digits}`))).model;
  expect([scaled.status({ tick: 9 }).headline, scaled.timeUnit, scaled.time({ tick: 9 })]).toEqual([
    `Stuck since ${words}`,
    unit,
    time,
  ]);
});

test('times too large to count in ps are counted in ticks', async () => {
  const late = stuckDump().replace(/^#(\d+)$/gm, (_, time) => `#${1e13 + Number(time)}`);
  const { model: lateModel } = await openDumpText(late);
  expect([lateModel.timeUnit, lateModel.status({ tick: 9 }).headline]).toEqual([
    'cycle',
    'Stuck since 10,000,000,000,085 ns',
  ]);
  expect(lateModel.notes).toContainEqual(expect.stringContaining('count ticks'));
});

test('new patience reuses the traffic, and a refused map spoils nothing', async () => {
  const dump = stuckDump({}, 250);
  const first = (await openDumpText(dump)).model as any;
  const inspection = first.inspect({ tick: 9 }, 'packet/1');
  const otherMap = JSON.parse(mapOf());
  otherMap.links = otherMap.links.slice(2);
  await expect(openDumpText(dump, {}, mapOf().replace('tb.clk', 'tb.clock'))).rejects.toThrow('tb.clock');
  expect(((await openDumpText(dump, { patience: 7 })).model as any).analysis.traffic).toBe(first.analysis.traffic);
  const other = (await openDumpText(dump, {}, JSON.stringify(otherMap))).model as any;
  expect([other.analysis.traffic.links.length, other.analysis.names]).toEqual([1, first.analysis.names]);
  expect(first.inspect({ tick: 9 }, 'packet/1')).toEqual(inspection);
});
