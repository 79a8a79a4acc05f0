// A record of one busy tick, in µs from its start: who did what, and when.
import { copyData } from '../../../../lib/plain-data';
import { MASTER, type BusyTick } from '../hypercube';
import { isPartitioning, lastProcessor, tick, type Machine } from '../machine';
import { DATA, NONE, START } from '../messages';
import type { SimState } from '../state';

export interface Interval {
  readonly from: number;
  to: number;
}

/** One processor's part in it. */
export interface Lane {
  readonly evaluating: Interval[];
  readonly communicating: Interval[];
  evaluations: number;
  sent: number;
  forwarded: number;
  received: number;
  /** When it had the start message, and when it had finished its own work. */
  startedAt: number;
  doneAt: number;
}

export interface Hop {
  readonly kind: number;
  readonly processor: number;
  readonly dimension: number;
  readonly readyAt: number;
  readonly leavesAt: number;
  /** Whether it belongs to the message that ended the tick, or to the start message of that one's sender. */
  readonly isCritical: boolean;
}

export interface Schedule {
  readonly time: number;
  readonly vector: number;
  readonly duration: number;
  readonly lanes: readonly Lane[];
  readonly evaluations: readonly (Interval & { readonly component: number })[];
  readonly changes: readonly { readonly net: number; readonly value: number; readonly at: number }[];
  /** Changes that went by message, from the end of the evaluation to their reception. */
  readonly transfers: readonly (Interval & { readonly pin: number })[];
  readonly hops: readonly Hop[];
  /** What ended the tick. With no `kind`, it was the master's own work. */
  readonly last: { readonly processor: number; readonly kind?: number; readonly destination: number };
}

export function lengthOf(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, { from, to }) => sum + to - from, 0);
}

function extend(intervals: Interval[], from: number, to: number): void {
  const latest = intervals.at(-1);
  if (latest?.to === from) latest.to = to;
  else if (to > from) intervals.push({ from, to });
}

/** Ticks the state, which must be ready for a busy tick. */
export function recordedTick(machine: Machine, state: SimState): Schedule {
  const { next: time, vector } = state;
  const lanes = Array.from({ length: machine.params.processors }, (): Lane => {
    const counts = { evaluations: 0, sent: 0, forwarded: 0, received: 0 };
    return { evaluating: [], communicating: [], ...counts, startedAt: 0, doneAt: 0 };
  });
  const evaluations: Schedule['evaluations'][number][] = [];
  const caused: { net: number; value: number; by: Interval }[] = [];
  /** Each processor's evaluation in progress, and when it was last resumed. */
  const running = new Map<number, { evaluation: Interval; since: number }>();
  const handled: (Interval & { processor: number; message: number })[] = [];
  const crossings: (Omit<Hop, 'kind' | 'isCritical'> & { message: number })[] = [];
  const busyTick = tick(machine, state, {
    evaluates(processor, component, from) {
      const evaluation = { component, from, to: from };
      evaluations.push(evaluation);
      running.set(processor, { evaluation, since: from });
      lanes[processor].evaluations++;
    },
    finishes(processor, at) {
      const { evaluation, since } = running.get(processor) as { evaluation: Interval; since: number };
      extend(lanes[processor].evaluating, since, at);
      lanes[processor].doneAt = evaluation.to = at;
      running.delete(processor);
    },
    changes: (net, value) => caused.push({ net, value, by: evaluations[evaluations.length - 1] }),
    handles(processor, message, from, to) {
      handled.push({ processor, message, from, to });
      const interrupted = running.get(processor);
      if (!interrupted) return;
      extend(lanes[processor].evaluating, interrupted.since, from);
      interrupted.since = to;
    },
    crosses: (message, processor, dimension, readyAt, leavesAt) =>
      crossings.push({ message, processor, dimension, readyAt, leavesAt }),
  }) as BusyTick;

  const { duration, lastMessage } = busyTick;
  const { kind, source, destination, payload } = busyTick.messages;
  const changes = caused.map(({ net, value, by }) => ({ net, value, at: by.to }));
  const changedAt = new Map(changes.map(({ net, at }) => [net, at]));
  const transfers: Schedule['transfers'][number][] = [];
  for (const { processor, message, from, to } of handled) {
    const lane = lanes[processor];
    extend(lane.communicating, from, to);
    if (source[message] === processor) {
      lane.sent++;
      lane.doneAt = Math.max(lane.doneAt, to);
    } else if (destination[message] === processor) {
      lane.received++;
      const pin = payload[message] >> 1;
      if (kind[message] === START) lane.startedAt = to;
      if (kind[message] === DATA) transfers.push({ pin, from: changedAt.get(machine.wiring.netOfPin[pin]) ?? 0, to });
    } else lane.forwarded++;
  }
  const processor = lastProcessor(busyTick);
  const hops = crossings.map(({ message, ...crossing }) => ({
    ...crossing,
    kind: kind[message],
    isCritical: message === lastMessage || (kind[message] === START && destination[message] === processor),
  }));
  const last =
    lastMessage === NONE
      ? { processor, destination: MASTER }
      : { processor, kind: kind[lastMessage], destination: destination[lastMessage] };
  return { time, vector, duration, lanes, evaluations, changes, transfers, hops, last };
}

/** The banner, the inspector and the frame all ask about the same tick. */
const latest = new WeakMap<Machine, { readonly busyTicks: number; readonly schedule: Schedule }>();

/** The busy tick that comes next, run on a copy. */
export function comingSchedule(machine: Machine, state: SimState): Schedule | undefined {
  if (state.phase !== 'running' || isPartitioning(machine, state)) return undefined;
  const { busyTicks } = state.totals;
  let known = latest.get(machine);
  if (known?.busyTicks !== busyTicks)
    latest.set(machine, (known = { busyTicks, schedule: recordedTick(machine, copyData(state)) }));
  return known.schedule;
}
