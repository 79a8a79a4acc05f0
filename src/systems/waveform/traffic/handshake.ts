// One link's control signals, cycle by cycle: its transfers, its stalls, its credits and the rules that it broke.
import { bisectRight } from 'd3-array';
import type { SignalStore } from '../dump/signal-store';
import type { Condition, ResolvedLink } from '../map/link-map';
import { breachesOf } from './breaches';
import { countCredits } from './credits';
import { sample, type Sampled } from './sampling';
import { both, except, holdsAt, NO_SPANS, ticksIn, type Spans } from './spans';
import type { Ticks } from './ticks';
import type { LinkTrace } from './traffic';

/** A link's trace, with what is needed to read its flits. */
export interface SampledLink extends LinkTrace {
  /** The time of each transfer, and then that of the last edge if a flit was on offer there. */
  readonly flitTimes: Float64Array;
  /** For each of those flits, if the link has a `last`. */
  readonly isLast?: Uint8Array;
}

/** The cycles of a link that is always ready need no signal. */
const ALWAYS: Condition = [];

function restartsOf(store: SignalStore, resets: Spans, edges: Float64Array): Int32Array {
  const afterGaps = store.extent.gaps.map(([from]) => bisectRight(edges, from));
  const cycles = new Set([...resets.filter((_, at) => at % 2 === 0), ...afterGaps]);
  return Int32Array.from(cycles)
    .filter((cycle) => cycle < edges.length)
    .sort();
}

/**
 * Where valid waits for ready, only ready shows that the receiver is full. Elsewhere a low ready means little, since
 * it may wait for valid.
 */
function unreadyOf(running: Spans, valid: Spans, ready: Spans): Spans {
  const stalls = except(valid, ready);
  return stalls.length === 0 && except(ready, valid).length > 0 ? except(running, ready) : stalls;
}

function flagsAt(spans: Spans, cycles: Int32Array): Uint8Array {
  const flags = new Uint8Array(cycles.length);
  for (let flit = 0, passed = 0; flit < cycles.length; flit++) {
    while (passed < spans.length && spans[passed] <= cycles[flit]) passed++;
    flags[flit] = passed % 2;
  }
  return flags;
}

export function sampleLink(store: SignalStore, signals: ResolvedLink, ticks: Ticks, clock: number): SampledLink {
  const edges = ticks.edges[clock];
  const everyCycle = sample(store, ALWAYS, edges).holds;
  const resets = signals.reset ? sample(store, signals.reset, edges) : { holds: NO_SPANS, unknown: NO_SPANS };
  const running = except(except(everyCycle, resets.holds), resets.unknown);
  const read = (condition: Condition): Sampled => {
    const { holds, unknown } = sample(store, condition, edges);
    return { holds: both(holds, running), unknown: both(unknown, running) };
  };
  const [valid, ready] = [read(signals.valid), read(signals.ready ?? ALWAYS)];
  const [credit, last] = [signals.credit && read(signals.credit), signals.last && read(signals.last)];
  const sent = ticksIn(both(valid.holds, ready.holds));
  const refused = except(valid.holds, ready.holds);
  const restarts = restartsOf(store, resets.holds, edges);
  const isLate = store.extent.start > ticks.clocks[clock].period && !(restarts[0] <= (valid.holds.at(0) ?? Infinity));
  const counted = credit && countCredits(sent, ticksIn(credit.holds), restarts, signals.stated.credits, resets.holds);

  const tickOf = (cycle: number): number =>
    cycle < edges.length ? ticks.clocks[clock].ticks[cycle] : ticks.lastTick + 1;
  const inTicks = (cycles: Int32Array): Int32Array => cycles.map(tickOf);
  const stalls = inTicks(counted ? both(counted.stalls, everyCycle) : refused);
  const flits = new Int32Array(sent.length + (refused.at(-1) === edges.length ? 1 : 0)).fill(edges.length - 1);
  flits.set(sent);
  const flitTimes = new Float64Array(flits.length);
  for (let flit = 0; flit < flits.length; flit++) flitTimes[flit] = edges[flits[flit]];
  const controls = { valid, ready, credit, last, refused, running, restarts, resets: resets.holds, counted };
  return {
    signals,
    clock,
    transfers: inTicks(sent),
    stalls,
    unready: counted ? stalls : inTicks(unreadyOf(running, valid.holds, ready.holds)),
    resets: inTicks(resets.holds),
    restarts: inTicks(restarts),
    lateStarts: Int32Array.of(
      ...(isLate ? [0] : []),
      ...inTicks(restarts.filter((cycle) => !holdsAt(resets.holds, cycle))),
    ),
    credits: counted && {
      limit: counted.limit,
      isStated: signals.stated.credits !== undefined,
      returns: inTicks(counted.returns),
      changes: inTicks(counted.changes),
      owed: counted.owed,
    },
    breaches: breachesOf(store, signals, edges, controls).map(({ cycles, ...breach }) => ({
      ...breach,
      firstTick: tickOf(cycles[0]),
      count: cycles.length,
    })),
    flitTimes,
    isLast: last && flagsAt(last.holds, flits),
  };
}
