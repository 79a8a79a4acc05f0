// Both switches, each with its own place in one stream of packets.
import type { EventLog } from '../../../engine/contract';
import { logEvent } from '../../../engine/readouts';
import { say } from '../../../engine/sentence';
import { formatNumber, sumOf } from '../../../lib/numbers';
import { NONE } from '../../../parts/network/topology';
import { packetMention, portMention, switchMention, TITLES } from './names';
import { TICKS_PER_PACKET, type SwitchParams } from './params';
import { createStream, drawNext, packetAt, type Stream } from './stream';
import { advanceSwitch, createSwitch, isIdle, KINDS, type OnStart, type Switch } from './switch';

export interface Bench {
  ticks: number;
  /** The stream's leading edge: the packets that have yet to arrive. */
  readonly coming: Stream;
  readonly switches: Switch[];
}

export function timeOf({ ticks }: Bench): number {
  return ticks / TICKS_PER_PACKET;
}

function reporter(log: EventLog, time: number): OnStart {
  return ({ kind, slots }, slot, now) => {
    const packet = packetAt(slots, slot);
    const [mention, place] = [packetMention(packet), portMention(kind, 'output', packet.output)];
    logEvent(log, time, 'sent', mention, place, () => {
      const wait = now > packet.arrival ? `after ${formatNumber(now - packet.arrival)} packet times` : 'at once';
      return say`The ${switchMention(kind)} sends ${mention} on ${place} ${wait}.`;
    });
  };
}

function catchUp(params: SwitchParams, bench: Bench, log?: EventLog): void {
  const now = timeOf(bench);
  for (let input = 0; input < params.ports && params.arrivals === 'poisson'; input++) {
    while (bench.coming.arrival[input] <= now) drawNext(params, bench.coming, input);
  }
  for (const unit of bench.switches) advanceSwitch(params, unit, now, log && reporter(log, bench.ticks));
}

export function createBench(params: SwitchParams, seed: number): Bench {
  const switches = KINDS.map((kind) => createSwitch(params, kind, seed));
  const bench = { ticks: 0, coming: createStream(params, seed), switches };
  catchUp(params, bench);
  return bench;
}

export function tick(params: SwitchParams, bench: Bench, log?: EventLog): void {
  bench.ticks++;
  catchUp(params, bench, log);
}

/** Packets at an input that have no slot yet. Infinite under saturation. */
export function queueLength(params: SwitchParams, { coming }: Bench, unit: Switch, input: number): number {
  return params.arrivals === 'saturated' ? Infinity : (coming.number[input] - unit.stream.number[input]) / params.ports;
}

export function isLeaving(params: SwitchParams, unit: Switch, slot: number): boolean {
  const output = unit.slots.output[slot];
  return params.release === 'end' && output !== NONE && unit.from[output] === slot;
}

export function audit(params: SwitchParams, { switches }: Bench): string[] {
  return switches.flatMap((unit) => {
    const { slots, totals, stream } = unit;
    const waiting = [...slots.output.keys()].filter(
      (slot) => slots.output[slot] !== NONE && !isLeaving(params, unit, slot),
    );
    const taken = sumOf(stream.number, (number) => Math.floor(number / params.ports));
    const problems: string[] = [];
    if (taken !== totals.started + waiting.length)
      problems.push(`${taken} packets came in, but ${totals.started} went out and ${waiting.length} wait.`);
    if (waiting.some((slot) => isIdle(unit, slots.output[slot])))
      problems.push('A slot holds a packet for an idle output.');
    return problems.map((problem) => `${TITLES[unit.kind]}: ${problem}`);
  });
}
