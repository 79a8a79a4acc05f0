// The ticks of a run: the edges of all the links' clocks, merged.
import { bisectRight, median } from 'd3-array';
import { InputError } from '../../../lib/errors';
import type { SignalStore } from '../dump/signal-store';
import type { ResolvedLink } from '../map/link-map';
import { edgesOf, firstAbove } from './sampling';
import type { Clock, Traffic } from './traffic';

const PERIODS_SAMPLED = 1001;

export interface Ticks extends Pick<Traffic, 'times' | 'lastTick' | 'clocks'> {
  /** For each clock, the times of its edges. */
  readonly edges: readonly Float64Array[];
  /** For each link, its clock. */
  readonly clockOf: readonly number[];
}

function merged(a: Float64Array, b: Float64Array): Float64Array {
  const times = new Float64Array(a.length + b.length);
  let [i, j, count] = [0, 0, 0];
  while (i < a.length || j < b.length) {
    const time = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === time) i++;
    if (j < b.length && b[j] === time) j++;
    times[count++] = time;
  }
  return count === times.length ? times : times.slice(0, count);
}

function clockAt(name: string, edges: Float64Array, times: Float64Array): Clock {
  const ticks = new Int32Array(edges.length);
  for (let cycle = 0, tick = 0; cycle < edges.length; cycle++)
    ticks[cycle] = tick = firstAbove(times, edges[cycle], tick) - 1;
  const periods = edges.slice(1, PERIODS_SAMPLED).map((time, cycle) => time - edges[cycle]);
  return { name, ticks, period: median(periods) ?? 1 };
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((time, cycle) => time === b[cycle]);
}

/** Copies of one clock under several names count as one. */
export function ticksOf(store: SignalStore, links: readonly ResolvedLink[]): Ticks {
  const distinct: { name: string; edges: Float64Array }[] = [];
  const byName = new Map<string, number>();
  for (const { stated, clock } of links) {
    if (byName.has(stated.clock)) continue;
    const edges = edgesOf(store, clock);
    const known = distinct.findIndex((other) => areEqual(other.edges, edges));
    byName.set(stated.clock, known >= 0 ? known : distinct.push({ name: stated.clock, edges }) - 1);
  }
  const edges = distinct.map((clock) => clock.edges);
  const times = edges.reduce(merged, Float64Array.of(-Infinity));
  if (links.length > 0 && times.length === 1)
    throw new InputError(`No clock runs in ${store.dump.name}: ${distinct[0].name} has no edge.`, 'map');
  const clocks = distinct.map((clock) => clockAt(clock.name, clock.edges, times));
  times[0] = store.extent.start;
  const clockOf = links.map(({ stated }) => byName.get(stated.clock) ?? 0);
  return { times, lastTick: times.length - 1, clocks, edges, clockOf };
}

/** The edges of a clock after tick `from`, up to and including `to`. */
export function cyclesBetween({ ticks }: Clock, from: number, to: number): number {
  const isEveryTick = ticks[ticks.length - 1] === ticks.length;
  if (isEveryTick) return Math.min(to, ticks.length) - Math.min(from, ticks.length);
  return bisectRight(ticks, to) - bisectRight(ticks, from);
}
