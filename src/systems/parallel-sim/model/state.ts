// The machine between two busy ticks, when no message is under way.
import { createStreams, type Streams } from '../../../engine/random';
import { bitsFor, createBitSet, type BitSet } from '../../../lib/bits';
import type { Design } from './design';

/** Sums over the busy ticks so far. Times are in µs. */
const TOTALS = {
  busyTicks: 0,
  evaluations: 0,
  largeEvaluations: 0,
  /** Changes that reached a pin of another component, on whichever processor. */
  potentialMessages: 0,
  dataMessages: 0,
  clockMessages: 0,
  delivered: 0,
  hops: 0,
  runTime: 0,
  /** What one processor would have taken. */
  sequentialTime: 0,
  /** Of the processor or link that was busiest in each tick. */
  mostEvaluating: 0,
  mostCommunicating: 0,
  mostCarrying: 0,
};

export interface SimState {
  readonly seed: number;
  /** Steps of the partitioning that have been shown. */
  step: number;
  phase: 'running' | 'done' | 'oscillating';
  /** The simulated time at which the nets have these values, and the next time that has an event. */
  now: number;
  next: number;
  /** The vector that is being applied, from 0. */
  vector: number;
  readonly stimulus: Streams;
  /** What each input is to drive, by net. */
  readonly applied: Uint8Array;
  /** A net's value is known only to its driver's processor, and a pin's only to its component's. */
  readonly netValue: Uint8Array;
  readonly pinValue: Uint8Array;
  /** The processors' event queues, side by side. An event is 2 × pin + value. */
  readonly events: Int32Array;
  readonly queued: Int32Array;
  /** The settled outputs of each vector so far. */
  readonly settled: BitSet;
  readonly totals: typeof TOTALS;
  /** For each processor. */
  readonly evaluating: Float64Array;
  readonly communicating: Float64Array;
  readonly timesLast: Int32Array;
  /** Messages, for each processor and dimension. */
  readonly carried: Float64Array;
}

export function initialState({ circuit, wiring, params: { processors }, vectors }: Design, seed: number): SimState {
  return {
    seed,
    step: 0,
    phase: 'running',
    now: 0,
    next: 0,
    vector: 0,
    stimulus: createStreams(seed, 'vectors'),
    applied: new Uint8Array(circuit.netNames.length),
    netValue: new Uint8Array(circuit.netNames.length),
    pinValue: new Uint8Array(wiring.netOfPin.length),
    events: new Int32Array(wiring.netOfPin.length),
    queued: new Int32Array(processors),
    settled: createBitSet(vectors * circuit.outputs.length),
    totals: { ...TOTALS },
    evaluating: new Float64Array(processors),
    communicating: new Float64Array(processors),
    timesLast: new Int32Array(processors),
    carried: new Float64Array(processors * bitsFor(processors)),
  };
}
