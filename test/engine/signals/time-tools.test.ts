import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tickAtTime } from '../../../src/engine/history/replay';
import { Run } from '../../../src/engine/history/run';
import { Timeline } from '../../../src/engine/history/timeline';
import { plainText } from '../../../src/engine/sentence';
import { signalNamed } from '../../../src/engine/signals';
import { eventTest } from '../../../src/engine/signals/event-filter';
import { RecentEvents } from '../../../src/engine/signals/recorders';
import type { Condition } from '../../../src/engine/signals/search';
import { SignalSummary } from '../../../src/engine/signals/signal-summary';
import { WaveRecorder } from '../../../src/engine/signals/waves';
import { Seeker } from '../../../src/session/seeker';
import { entryOf } from '../../../src/systems/registry';
import { build, PRESETS } from '../../support/machines';
import { plainHistory, wanderer } from '../../support/plain-history';

const TICKS = 1500;
const SEEDED = { seed: 4, numRuns: 25 };
const anyTick = fc.nat(TICKS);

const CASES = {
  noc: {
    machine: () =>
      build('noc', {
        params: { size: '3x3', load: 0.2 },
        actions: [{ time: 700, type: 'set', key: 'load', value: 0.1 }],
      }),
    names: ['link/20.packet', 'router/4.flits'],
    word: 'delivered',
  },
  fifo: {
    machine: () =>
      build('fifo', { params: { depth: 4, writePeriod: 7, readPeriod: 19, readPattern: '1101', maxTicks: 9000 } }),
    names: ['rdata', 'held'],
    word: 'full',
  },
};

function searched(timeline: Timeline, from: number, condition: Condition, backward: boolean) {
  timeline.seek(from);
  const seeker = new Seeker(timeline);
  seeker.head({ condition, backward });
  while (!seeker.pursue(0.2));
  return { ...seeker.takeFinding()!, tick: timeline.tick };
}

describe.each(Object.entries(CASES))(
  '%s, against one plain run that writes everything down',
  (_, { machine, names, word }) => {
    async function setUp() {
      const built = await machine();
      const timeline = new Timeline(built.model, built.scenario);
      timeline.seek(TICKS);
      return { timeline, ...plainHistory(built, names, TICKS + 600) };
    }

    test('waveforms of any window, in any order, hold the least and the most of every stretch', async () => {
      const { timeline, signals, times, values } = await setUp();
      const recorder = new WaveRecorder(timeline, signals, 256);
      fc.assert(
        fc.property(anyTick, anyTick, anyTick, (cursor, a, b) => {
          timeline.seek(cursor);
          const [first, last] = [Math.min(a, b), Math.max(a, b)];
          const read = () => recorder.read({ from: times[first], to: times[last], points: 50 }, 0.05);
          let waves = read();
          while (!waves.complete) waves = read();
          expect(waves.ticks[0]).toBeLessThanOrEqual(first);
          expect(waves.ticks.at(-1)! + waves.stride).toBeGreaterThan(last);
          expect(waves.stride).toBeLessThanOrEqual(Math.max(1, (last - first) / 20));
          expect([...waves.times]).toEqual([...waves.ticks].map((tick) => times[tick]));
          waves.envelopes.forEach(({ low, high }, i) => {
            const stretches = [...waves.ticks].map((tick) =>
              values[i]
                .slice(tick, Math.min(tick + waves.stride, waves.lastTick + 1))
                .map((value) => (Number.isNaN(value) ? -Infinity : value)),
            );
            expect([...low]).toEqual(stretches.map((stretch) => Math.min(...stretch)));
            expect([...high]).toEqual(stretches.map((stretch) => Math.max(...stretch)));
          });
        }),
        SEEDED,
      );
    });

    test('a search stops at the nearest tick that meets its condition, either way', async () => {
      const { timeline, values, events } = await setUp();
      const [bus, level] = values;
      const told = new Set(events.filter((e) => `${e.kind} ${plainText(e.text)}`.includes(word)).map((e) => e.tick));
      const conditions: [Condition, (tick: number) => boolean][] = [
        [{ kind: 'change', signal: names[0] }, (tick) => !Object.is(bus[tick], bus[tick - 1])],
        [
          { kind: 'value', signal: names[1], comparison: '≥', value: 4 },
          (tick) => level[tick] >= 4 && level[tick - 1] < 4,
        ],
        [{ kind: 'event', filter: { words: word.toUpperCase() } }, (tick) => told.has(tick)],
      ];
      for (const [condition, holds] of conditions) {
        const hits = [...bus.keys()].filter((tick) => tick > 0 && holds(tick));
        expect(hits.at(-1)).toBeGreaterThan(TICKS);
        fc.assert(
          fc.property(anyTick, fc.boolean(), (from, backward) => {
            const hit = backward ? hits.findLast((tick) => tick < from) : hits.find((tick) => tick > from);
            expect(searched(timeline, from, condition, backward)).toMatchObject({ found: !!hit, tick: hit ?? from });
          }),
          SEEDED,
        );
      }
    });

    test.each(['', word])(
      'the log filtered by "%s" neither loses nor doubles an event as the cursor moves',
      async (words) => {
        const { timeline, events } = await setUp();
        const matching = events.filter((event) => `${event.kind} ${plainText(event.text)}`.includes(words));
        const log = new RecentEvents(timeline, { words });
        const move = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -TICKS, max: TICKS }));
        fc.assert(
          fc.property(move, (by) => {
            timeline.seek(Math.max(0, Math.min(TICKS, timeline.tick + by)));
            while (!log.read(0.05));
            expect(log.soFar()).toEqual({
              earlier: matching.filter(({ tick }) => tick <= timeline.tick).slice(-100),
              later: matching.filter(({ tick }) => tick > timeline.tick && tick <= TICKS).slice(0, 20),
            });
          }),
          { ...SEEDED, numRuns: 60 },
        );
      },
    );

    test('a time leads back to its tick', async () => {
      const { timeline, times } = await setUp();
      for (const tick of [0, 1, 64, 777, TICKS]) expect(tickAtTime(timeline, times[tick])).toBe(tick);
    });
  },
);

test.each(['word', 'rare', 'drift'])('a histogram of "%s" counts each tick of its window once', (name) => {
  const machine = wanderer(30_000);
  const timeline = new Timeline(machine.model, machine.scenario);
  timeline.seek(30_000);
  const { signals, values } = plainHistory(machine, [name], 30_000);
  const recorder = new SignalSummary(timeline, signals[0], 1234);
  for (const last of [20_000, 29_999]) {
    const { summary, distribution } = recorder.read(last, Infinity);
    const seen = values[0].slice(1234, last + 1).filter(Number.isFinite);
    const mean = seen.reduce((sum, value) => sum + value) / seen.length;
    expect(summary).toEqual({ ticks: seen.length, least: Math.min(...seen), most: Math.max(...seen), mean });
    const { start, width, counts } = distribution!;
    const inBar = (i: number) => seen.filter((value) => value >= start + i * width && value < start + (i + 1) * width);
    expect(counts).toEqual(counts.map((_, i) => inBar(i).length));
    expect(counts.reduce((sum, count) => sum + count)).toBe(seen.length);
  }
});

test('a million ticks zoomed out keep a one-tick pulse, and panning them replays nothing', () => {
  const { model, scenario } = wanderer(1_000_000);
  const timeline = new Timeline(model, scenario);
  timeline.seek(1_000_000);
  const to = timeline.run.time;
  timeline.seek(0);
  let reads = 0;
  const pulse = { name: 'pulse', definition: '', read: (state: any) => (reads++, Number(state.tick === 654_321)) };
  const recorder = new WaveRecorder(timeline, [pulse]);
  const { ticks, stride, envelopes } = recorder.read({ from: 0, to, points: 1000 }, Infinity);
  expect(ticks.length).toBeLessThanOrEqual(1001);
  expect(ticks.filter((_, i) => envelopes[0].high[i] === 1)).toEqual(Float64Array.of(654_321 - (654_321 % stride)));
  for (const from of [0.1, 0.5, 0.8]) recorder.read({ from: from * to, to: (from + 0.2) * to, points: 1000 }, Infinity);
  expect(reads).toBe(1_000_001);
});

test('a search finds where an audit begins to fail, either way', () => {
  const machine = wanderer(5000);
  const [words] = plainHistory(machine, ['word'], 5000).values;
  const timeline = new Timeline(machine.model, machine.scenario);
  const first = words.indexOf(97);
  expect(searched(timeline, 0, { kind: 'audit' }, false)).toMatchObject({
    tick: first,
    message: expect.stringContaining('The word is 97'),
  });
  expect(searched(timeline, 5000, { kind: 'audit' }, true).tick).toBe(words.lastIndexOf(97));
  expect(searched(timeline, first, { kind: 'audit' }, true)).toMatchObject({ found: false, tick: first });
});

test('a search that finds nothing ends with the run, even at a deadlock, and a wrong name is told', async () => {
  const { model, scenario } = await build('noc', { preset: 'four-packet-deadlock' });
  const [timeline, whole] = [new Timeline(model, scenario), new Timeline(model, scenario)];
  whole.seek(Infinity);
  expect(searched(timeline, 0, { kind: 'audit' }, false)).toMatchObject({ found: false, tick: whole.tick });
  expect(timeline.status().word).toBe('deadlocked');
  expect(searched(timeline, 3, { kind: 'change', signal: 'router/1.flist' }, false).message).toMatch(
    /"router\/1.flits"/,
  );
});

test('a filter takes words as text, and a number whole', () => {
  const event: any = { kind: 'cross', subject: 'packet/12', place: { thing: 'router/3' }, text: ['P12 wins (east).'] };
  const passes = (words: string, thing?: string) => eventTest({ words, thing })!(event);
  expect(['p12', 'WIN cross', '(east)'].map((words) => passes(words))).toEqual([true, true, true]);
  expect(['p1', 'ins', 'wins west', '.*', '['].filter((words) => passes(words))).toEqual([]);
  expect([passes('', 'router/3'), passes('', 'router/4')]).toEqual([true, false]);
});

test("a link's signals add up to the flits that the network counted on it", async () => {
  const machine = await build('noc', { params: { size: '2x2', vcs: 2, load: 0.3, packetSize: 3 } });
  const links = [0, 2, 4].flatMap((port) => [`link/${port}.active`, `link/${port}.flit`]);
  const { values } = plainHistory(machine, [...links, 'router/0.sent'], 400);
  const carried = [0, 2, 4].flatMap((i) => values[i]).reduce((sum, active) => sum + active);
  const sent = values[6][400];
  // Up to two flits on each link have been sent and are not yet in their last cycle.
  expect(sent).toBeGreaterThan(200);
  expect(sent - carried).toBeGreaterThanOrEqual(0);
  expect(sent - carried).toBeLessThanOrEqual(6);
  expect(new Set(values[1])).toEqual(new Set([NaN, 0, 1, 2]));
});

test.each(PRESETS)(
  '%s/%s: its waves exist, and each signal is whole and fits its bits unless it says so',
  async (system, id) => {
    const { model, scenario } = await build(system, { preset: id });
    const waves = entryOf(system).presets.find((preset) => preset.id === id)!.waves ?? [];
    const signals = [...model.signals, ...waves.map((name) => signalNamed(model, name))];
    const run = new Run(model, scenario);
    for (const tick of [0, 7, 23]) {
      run.advanceTo(tick);
      const misfits = signals.filter(({ kind = 'level', bits = 1, fractional, read }) => {
        const value = read(run.state);
        const fits = kind === 'level' || (value >= -(2 ** (bits - 1)) && value < 2 ** bits);
        return !fractional && !Number.isNaN(value) && !(Number.isInteger(value) && fits);
      });
      expect(misfits.map(({ name }) => name)).toEqual([]);
    }
  },
);
