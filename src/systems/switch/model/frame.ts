import { copyData } from '../../../lib/plain-data';
import { NONE } from '../../../parts/network/topology';
import { isLeaving, queueLength, tick, timeOf, type Bench } from './bench';
import type { SwitchParams } from './params';
import { packetAt, queuesOf, type Packet } from './stream';
import { isIdle, TRAIL, type Kind, type Switch } from './switch';

/** How far into each input queue the readings look. */
const SHOWN_QUEUE = 6;

export interface Transmission {
  readonly number: number;
  readonly start: number;
  readonly length: number;
}

export interface OutputFrame {
  /** The slot from which its present packet came, or NONE while it is idle. */
  readonly from: number;
  /** The latest first. */
  readonly trail: readonly Transmission[];
}

export interface PanelFrame {
  readonly kind: Kind;
  readonly queues: readonly (readonly Packet[])[];
  readonly queueLengths: readonly number[];
  readonly slots: readonly ((Packet & { readonly isLeaving: boolean }) | null)[];
  readonly outputs: readonly OutputFrame[];
  /** Packets in the queues whose outputs are idle. */
  readonly blocked: readonly Packet[];
  readonly utilization: number;
}

/** Both switches now and one tick later, so that the view can glide between. */
export interface SwitchFrame {
  readonly time: number;
  readonly now: readonly PanelFrame[];
  readonly next: readonly PanelFrame[];
}

export function busyTime({ totals, freeAt }: Switch, now: number): number {
  return freeAt.reduce((work, end) => (end === Infinity ? work : work - (end - now)), totals.work);
}

export function utilizationOf(unit: Switch, now: number): number {
  return now === 0 ? 0 : busyTime(unit, now) / (now * unit.freeAt.length);
}

function trailOf({ sent, trail }: Switch, output: number): Transmission[] {
  return Array.from({ length: Math.min(TRAIL, sent[output]) }, (_, back) => {
    const place = output * TRAIL + ((sent[output] - 1 - back) % TRAIL);
    return { number: trail.number[place], start: trail.start[place], length: trail.length[place] };
  });
}

export function panelsOf(params: SwitchParams, bench: Bench): PanelFrame[] {
  const now = timeOf(bench);
  return bench.switches.map((unit) => {
    const queues = queuesOf(params, unit.stream, now, SHOWN_QUEUE);
    return {
      kind: unit.kind,
      queues,
      queueLengths: queues.map((_, input) => queueLength(params, bench, unit, input)),
      slots: Array.from(unit.slots.output, (output, slot) =>
        output === NONE ? null : { ...packetAt(unit.slots, slot), isLeaving: isLeaving(params, unit, slot) },
      ),
      outputs: Array.from(unit.from, (from, output) => ({
        from: isIdle(unit, output) ? NONE : from,
        trail: trailOf(unit, output),
      })),
      blocked: queues
        .flat()
        .filter(({ output }) => isIdle(unit, output))
        .sort((a, b) => a.arrival - b.arrival || a.number - b.number),
      utilization: utilizationOf(unit, now),
    };
  });
}

export function frameOf(params: SwitchParams, bench: Bench): SwitchFrame {
  const later = copyData(bench);
  tick(params, later);
  return { time: timeOf(bench), now: panelsOf(params, bench), next: panelsOf(params, later) };
}
