// Cuts each link's flits into packets, by its `last` signal or by a length in the head.
import { bisectLeft } from 'd3-array';
import { maxOf, range, sumOf } from '../../../lib/numbers';
import type { SignalStore } from '../dump/signal-store';
import { numberAt, readField, type FieldValues } from './field-values';
import type { SampledLink } from './handshake';
import { holdsAt } from './spans';
import { NONE, type Passages } from './traffic';

/** A dump that starts late may start inside a packet. Its next head is sought among so many flits. */
const MOST_SKIPPED = 64;
const PAUSE_TICKS = 4;

export interface Framing {
  readonly passages: Passages;
  /** Link `i` has the passages from `first[i]` up to `first[i + 1]`. */
  readonly first: Int32Array;
  readonly isFramed: readonly boolean[];
}

/** The flits between two restarts. Unless the dump starts late there, the first is a head. */
interface Stretch {
  readonly tick: number;
  readonly from: number;
  readonly to: number;
  readonly startsAtHead: boolean;
}

function stretchesOf({ transfers, restarts, lateStarts, flitTimes }: SampledLink): Stretch[] {
  const starts = [0, ...restarts];
  return starts.map((tick, at) => ({
    tick,
    from: bisectLeft(transfers, tick),
    to: at + 1 < starts.length ? bisectLeft(transfers, starts[at + 1]) : flitTimes.length,
    startsAtHead: !lateStarts.includes(tick),
  }));
}

/** Payload that is read as a head mostly gives packets that are longer than any real one, and pause in their middle. */
function likelyHead({ transfers, stalls }: SampledLink, lengths: FieldValues, { tick, from, to }: Stretch): number {
  const end = Math.min(to, from + 2 * MOST_SKIPPED);
  const followsPause = (flit: number): boolean =>
    transfers[flit] - (flit > from ? transfers[flit - 1] : tick) > PAUSE_TICKS && !holdsAt(stalls, transfers[flit] - 2);
  const costs = range(Math.min(MOST_SKIPPED, to - from) + 1, from).map((start) => {
    let [head, longest, pauses] = [start, start - from, 0];
    for (let flit = from; flit < end; flit++) {
      if (flit === head) head += numberAt(lengths, head) + 1;
      else if (followsPause(flit)) pauses++;
      if (flit >= start) longest = Math.max(longest, head - flit);
    }
    return longest * (1 + pauses);
  });
  return from + costs.indexOf(Math.min(...costs));
}

function lastFlagsByLength(store: SignalStore, link: SampledLink): Uint8Array | undefined {
  if (!link.signals.length) return undefined;
  const lengths = readField(store, link.signals.length, link.flitTimes);
  const isLast = new Uint8Array(link.flitTimes.length);
  for (const stretch of stretchesOf(link)) {
    let head = stretch.startsAtHead ? stretch.from : likelyHead(link, lengths, stretch);
    if (head > stretch.from) isLast[head - 1] = 1;
    while (head < stretch.to) {
      head += numberAt(lengths, head) + 1;
      if (head <= stretch.to) isLast[head - 1] = 1;
    }
  }
  return isLast;
}

function headsOf(link: SampledLink, isLast: Uint8Array | undefined): Int32Array {
  const heads = new Int32Array(link.flitTimes.length);
  let count = 0;
  for (const { from, to } of stretchesOf(link))
    for (let flit = from; flit < to; flit++) if (flit === from || !isLast || isLast[flit - 1]) heads[count++] = flit;
  return heads.slice(0, count);
}

function longestPacket(isLast: Uint8Array | undefined): number {
  let [longest, head] = [0, 0];
  isLast?.forEach((flag, flit) => {
    if (flag) [longest, head] = [Math.max(longest, flit + 1 - head), flit + 1];
  });
  return longest;
}

/** A `last` that stays low for far longer than any packet is tied off, and frames nothing. */
function lastFlagsOf(store: SignalStore, links: readonly SampledLink[]): (Uint8Array | undefined)[] {
  const flags = links.map((link) => link.isLast ?? lastFlagsByLength(store, link));
  const longest = flags.map(longestPacket);
  const most = maxOf(longest);
  const isTiedOff = ({ isLast }: SampledLink, at: number): boolean =>
    isLast !== undefined && longest[at] === 0 && isLast.length > 4 * most;
  return flags.map((isLast, at) => (isTiedOff(links[at], at) ? undefined : isLast));
}

export function readDestinations(store: SignalStore, links: readonly SampledLink[], framing: Framing): void {
  const { passages, first } = framing;
  links.forEach(({ signals, flitTimes }, link) => {
    if (!signals.destination) return;
    const heads = passages.firstFlit.subarray(first[link], first[link + 1]);
    const values = readField(
      store,
      signals.destination,
      Float64Array.from(heads).map((flit) => flitTimes[flit]),
    );
    for (let at = 0; at < heads.length; at++) passages.destination[first[link] + at] = numberAt(values, at);
  });
}

/** The passages are not yet joined into packets. */
export function frame(store: SignalStore, links: readonly SampledLink[]): Framing {
  const flags = lastFlagsOf(store, links);
  const heads = links.map((link, at) => headsOf(link, flags[at]));
  const count = sumOf(heads, ({ length }) => length);
  const column = (): Int32Array => new Int32Array(count).fill(NONE);
  const passages: Passages = {
    link: column(),
    packet: column(),
    firstFlit: column(),
    flits: column(),
    isWhole: new Uint8Array(count),
    destination: new Float64Array(count).fill(NaN),
    previous: column(),
    next: column(),
  };
  const first = new Int32Array(links.length + 1);
  links.forEach(({ transfers }, link) => {
    first[link + 1] = first[link] + heads[link].length;
    heads[link].forEach((head, at) => {
      const passage = first[link] + at;
      const end = Math.min(heads[link][at + 1] ?? Infinity, transfers.length);
      passages.link[passage] = link;
      passages.firstFlit[passage] = head;
      passages.flits[passage] = end - head;
      passages.isWhole[passage] = end > head ? (flags[link]?.[end - 1] ?? 1) : 0;
    });
  });
  const framing = { passages, first, isFramed: flags.map((isLast) => isLast !== undefined) };
  readDestinations(store, links, framing);
  return framing;
}
