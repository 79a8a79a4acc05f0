// Not hardware: how busy each block has lately been, and so which one is the bottleneck.
import { roundPercent } from '../../../engine/readouts';
import { say, type Mention, type Sentence } from '../../../engine/sentence';
import { DATA } from '../../memory/dram/state';
import { PORTS } from '../board-router/router';
import { NETWORKS } from '../packets/format';
import type { Boards } from './boards';
import { MICROSECOND } from './clocks';
import type { BoardsSpec } from './spec';

/** Something that can do one thing at a time. */
export interface Gauge<State> {
  readonly name: Mention;
  /** What it does when it is busy: "sending replies". */
  readonly doing: string;
  /** A limit that the user has set, such as a shaper. It is named only if no hardware is saturated. */
  readonly isChosen?: boolean;
  /** In picoseconds, so far. */
  busy(state: State): number;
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
const SHORTEST_LOOK = USAGE_WINDOW / 4;

export function boardGauges<State extends Boards>({ ways, boards, periods }: BoardsSpec): Gauge<State>[] {
  const gauge = (name: Mention, doing: string, period: number, cycles: (state: State) => number): Gauge<State> => ({
    name,
    doing,
    busy: (state) => period * cycles(state),
  });
  const pins = ways.flatMap(({ name }, way) => [
    gauge(name, 'carrying flits', periods.link, (state) => state.ways[way].busyCycles),
    gauge(
      name,
      'carrying flits or out of credits',
      periods.link,
      ({ ways: all }) => all[way].busyCycles + all[way].starvedCycles,
    ),
  ]);
  const memories = boards.flatMap(({ translator: { name }, controller }, node) => [
    gauge(name, 'sending replies', periods.fpga, (state) => state.boards[node].translator.flitsOut),
    gauge(name, 'parsing requests', periods.fpga, (state) => state.boards[node].translator.flitsIn),
    gauge(name, 'replying or out of entries', periods.fpga, (state) => {
      const { flitsOut, starvedCycles } = state.boards[node].translator;
      return flitsOut + starvedCycles;
    }),
    gauge(
      controller.dramName,
      'moving data',
      controller.dram.period,
      (state) => state.boards[node].controller.dram.bus.cycles[DATA],
    ),
  ]);
  const routers = boards.flatMap(({ router: { name, neighbours } }, node) =>
    PORTS.filter((port) => neighbours[port] !== '').flatMap((port) =>
      NETWORKS.map((network) =>
        gauge(
          name,
          `sending to ${neighbours[port]} on network ${network + 1}`,
          periods.fpga,
          (state) => state.boards[node].router.gates[port][network].sent,
        ),
      ),
    ),
  );
  return [...pins, ...memories, ...routers];
}

export function createUsage(gauges: number): Usage {
  return { marks: [0, 0].map((time) => ({ time, busy: Array<number>(gauges).fill(0) })) };
}

export function markUsage<State>(gauges: readonly Gauge<State>[], usage: Usage, state: State, now: number): void {
  const [, newer] = usage.marks;
  if (now - newer.time < USAGE_WINDOW) return;
  usage.marks = [newer, { time: now, busy: gauges.map((gauge) => gauge.busy(state)) }];
}

/** Over the last one to two windows or, without `usage`, over the whole run. */
export function readUsage<State>(gauges: readonly Gauge<State>[], state: State, now: number, usage?: Usage): Reading[] {
  const mark = usage?.marks[0];
  const span = Math.max(SHORTEST_LOOK, now - (mark?.time ?? 0));
  return gauges.map((gauge, index) => ({
    name: gauge.name,
    doing: gauge.doing,
    isChosen: gauge.isChosen,
    share: Math.min(1, (gauge.busy(state) - (mark?.busy[index] ?? 0)) / span),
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
