// Not hardware: how busy each block has lately been, and so which one is the bottleneck.
import { roundPercent } from '../../../engine/readouts';
import { say, type Mention, type Sentence } from '../../../engine/sentence';
import { DATA } from '../../memory/dram/state';
import { PORTS, type RouterSpec } from '../board-router/router';
import type { WaySpec } from '../bridge/spec';
import { NETWORKS } from '../packets/format';
import type { Translator } from '../translator/translator';
import type { Boards } from './boards';
import { MICROSECOND } from './clocks';
import type { BoardSpec, BoardsSpec } from './spec';

/** Something that can do one thing at a time. */
export interface Gauge<State> {
  readonly name: Mention;
  /** What it does when it is busy: "sending replies". */
  readonly doing: string;
  /** A limit that the user has set, such as a shaper. It is named only if no hardware is saturated. */
  readonly isChosen?: boolean;
  /** In picoseconds, so far. */
  readonly busy: (state: State) => number;
}

export interface Usage {
  /** Every gauge at the last two marks, the older first. */
  marks: { time: number; busy: number[] }[];
}

export interface Reading extends Omit<Gauge<never>, 'busy'> {
  readonly share: number;
}

const USAGE_WINDOW = 2 * MICROSECOND;
/** What a reading covers while the run goes on. */
export const RECENT_SPAN = 'the last 2 to 4 µs';
/** A block this busy is the limit. */
const SATURATED = 0.85;
/** Blocks in series are about equally busy. Within this, the one listed first is named. */
const TIE = 0.03;
/** Any block looks busy for the length of one packet. */
const SHORTEST_SPAN = USAGE_WINDOW / 4;

/** `cycles` counts those of a clock with this period. */
export function gauge<State>(name: Mention, doing: string, period: number, cycles: Gauge<State>['busy']): Gauge<State> {
  return { name, doing, busy: (state) => period * cycles(state) };
}

function pinGauges({ name, linkPeriod }: WaySpec, way: number): Gauge<Boards>[] {
  const busy = ({ ways }: Boards): number => ways[way].busyCycles;
  return [
    gauge(name, 'carrying flits', linkPeriod, busy),
    gauge(name, 'carrying flits or out of credits', linkPeriod, (state) => busy(state) + state.ways[way].starvedCycles),
  ];
}

function memoryGauges({ translator: { name }, controller }: BoardSpec, node: number): Gauge<Boards>[] {
  const { period, dramName, dram } = controller;
  const ring = ({ boards }: Boards): Translator => boards[node].translator;
  return [
    gauge(name, 'sending replies', period, (state) => ring(state).flitsOut),
    gauge(name, 'parsing requests', period, (state) => ring(state).flitsIn),
    gauge(name, 'replying or out of entries', period, (state) => ring(state).flitsOut + ring(state).starvedCycles),
    gauge(dramName, 'moving data', dram.period, ({ boards }) => boards[node].controller.dram.bus.cycles[DATA]),
  ];
}

function routerGauges({ name, neighbours, node }: RouterSpec, period: number): Gauge<Boards>[] {
  return PORTS.filter((port) => neighbours[port] !== '').flatMap((port) =>
    NETWORKS.map((network) => {
      const doing = `sending to ${neighbours[port]} on network ${network + 1}`;
      return gauge(name, doing, period, ({ boards }) => boards[node].router.gates[port][network].sent);
    }),
  );
}

export function boardGauges({ ways, boards, periods }: BoardsSpec): Gauge<Boards>[] {
  const routers = boards.flatMap(({ router }) => routerGauges(router, periods.fpga));
  return [...ways.flatMap(pinGauges), ...boards.flatMap(memoryGauges), ...routers];
}

export function createUsage(gauges: number): Usage {
  return { marks: [0, 0].map((time) => ({ time, busy: Array<number>(gauges).fill(0) })) };
}

export function markUsage<State>(gauges: readonly Gauge<State>[], usage: Usage, state: State, now: number): void {
  const [, newer] = usage.marks;
  if (now - newer.time < USAGE_WINDOW) return;
  usage.marks = [newer, { time: now, busy: gauges.map(({ busy }) => busy(state)) }];
}

/** Over the last one to two windows or, without `usage`, over the whole run. */
export function readUsage<State>(gauges: readonly Gauge<State>[], state: State, now: number, usage?: Usage): Reading[] {
  const mark = usage?.marks[0];
  const span = Math.max(SHORTEST_SPAN, now - (mark?.time ?? 0));
  return gauges.map(({ busy, ...about }, index) => ({
    ...about,
    share: Math.min(1, (busy(state) - (mark?.busy[index] ?? 0)) / span),
  }));
}

export function busiest(readings: readonly Reading[]): Reading {
  const most = Math.max(...readings.map(({ share }) => share));
  return readings.find(({ share }) => share >= most * (1 - TIE)) ?? readings[0];
}

export function bottleneckOf(readings: readonly Reading[]): Reading | undefined {
  const saturated = readings.filter(({ share }) => share >= SATURATED);
  const hardware = saturated.filter(({ isChosen }) => !isChosen);
  return saturated.length > 0 ? busiest(hardware.length > 0 ? hardware : saturated) : undefined;
}

export function describeReading({ name, doing, share }: Reading): Sentence {
  return say`${name}, ${doing} ${roundPercent(share)} of the time`;
}
