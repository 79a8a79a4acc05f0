/** One pointer's way into the other clock's domain.
 *
 *   [ pointer ] ── a wire for each bit, each with its own delay ──▶ [ stage 1 ] ─▶ [ stage 2 ] ─▶ flag logic
 */
import { nextBelow, nextFraction, portableLog, type Streams } from '../../../engine/random';
import { bitsIn, countBits } from '../../../lib/bits';
import { encode, longestFlight, type FifoSpec } from './spec';

export const NEVER = -1e15;

export interface Pointer {
  /** Moves so far, modulo twice the depth. */
  count: number;
  previous: number;
  movedAt: number;
  /** Changes of its wires, in all. */
  toggles: number;
  readonly wireDelays: number[];
  /** When each bit of the count reaches an unregistered encoder. */
  readonly encoderDelays: number[];
}

export interface Stage {
  /** What it holds, or will hold once it has settled. */
  code: number;
  /** What it held before its latest edge. */
  before: number;
  /** A mask of the bits that its latest edge left metastable. */
  unsettled: number;
  /** Neither the pointer's old value nor its new one. */
  isFalse: boolean;
}

export interface Synchronizer {
  /** The naive design has one too: what its logic saw on the wires at its latest edge. */
  readonly stages: Stage[];
  falseSamples: number;
  metastableBits: number;
  /** Bits that were still metastable when they reached the flag logic. */
  failures: number;
}

export function createPointer({ pointerBits, skew, encoderSkew }: FifoSpec, random: Streams): Pointer {
  const delays = (most: number): number[] => Array.from({ length: pointerBits }, () => nextBelow(random, 0, most + 1));
  return {
    count: 0,
    previous: 0,
    movedAt: NEVER,
    toggles: 0,
    wireDelays: delays(skew),
    encoderDelays: delays(encoderSkew),
  };
}

export function createSynchronizer(spec: FifoSpec): Synchronizer {
  const blank = (): Stage => ({ code: 0, before: 0, unsettled: 0, isFalse: false });
  const stages = Array.from({ length: Math.max(1, spec.stages) }, blank);
  return { stages, falseSamples: 0, metastableBits: 0, failures: 0 };
}

export function lastStage({ stages }: Synchronizer): Stage {
  return stages[stages.length - 1];
}

export function changedBits(spec: FifoSpec, { previous, count }: Pointer): number {
  return encode(spec, previous) ^ encode(spec, count);
}

export function movePointer(spec: FifoSpec, pointer: Pointer, count: number, now: number): void {
  pointer.previous = pointer.count;
  pointer.count = count & (2 * spec.depth - 1);
  pointer.movedAt = now;
  // Both inputs of each gate of an unregistered encoder reach its wire; the lowest bit feeds only one gate.
  const flipped = pointer.previous ^ pointer.count;
  pointer.toggles +=
    spec.encoderSkew > 0 ? countBits(flipped) + countBits(flipped >> 1) : countBits(changedBits(spec, pointer));
}

/** Each bit of `mask` is tossed. */
export function tossed(code: number, mask: number, random: Streams): number {
  return mask === 0 ? code : code ^ (mask & nextBelow(random, 0, 2 ** 30));
}

function capture(spec: FifoSpec, stage: Stage, pointer: Pointer, now: number, random: Streams): void {
  const age = now - pointer.movedAt;
  const fresh = encode(spec, pointer.count);
  let [late, changing] = [0, 0];
  if (age <= longestFlight(spec)) {
    const fanIn = spec.encoderSkew > 0 ? 2 : 1;
    const flipped = fanIn === 2 ? pointer.previous ^ pointer.count : changedBits(spec, pointer);
    for (const source of bitsIn(flipped)) {
      for (let wire = source; wire > source - fanIn && wire >= 0; wire--) {
        const sinceArrival = age - pointer.encoderDelays[source] - pointer.wireDelays[wire];
        if (sinceArrival <= 0) late ^= 1 << wire;
        else if (sinceArrival <= spec.window) changing |= 1 << wire;
      }
    }
  }
  stage.code = tossed(fresh ^ late, changing, random);
  stage.unsettled = changing;
  stage.isFalse = stage.code !== fresh && stage.code !== encode(spec, pointer.previous);
}

/** Settling takes an exponentially distributed time, so each period is a fresh chance. */
function stillUnsettled(spec: FifoSpec, mask: number, period: number, random: Streams): number {
  if (mask === 0) return 0;
  const lasts = (): boolean => -spec.settling * portableLog(nextFraction(random, 0)) > period;
  return bitsIn(mask).reduce((rest, bit) => (lasts() ? rest | (1 << bit) : rest), 0);
}

/** One edge of the receiving clock: each stage takes the one before it, and the first takes the wires. */
export function clockSynchronizer(
  spec: FifoSpec,
  synchronizer: Synchronizer,
  pointer: Pointer,
  now: number,
  period: number,
  random: Streams,
): void {
  const { stages } = synchronizer;
  for (const stage of stages) stage.before = stage.code;
  for (let i = stages.length - 1; i > 0; i--) {
    stages[i].code = stages[i - 1].code;
    stages[i].isFalse = stages[i - 1].isFalse;
    stages[i].unsettled = stillUnsettled(spec, stages[i - 1].unsettled, period, random);
  }
  capture(spec, stages[0], pointer, now, random);
  if (stages[0].isFalse) synchronizer.falseSamples++;
  if (spec.window === 0) return;
  synchronizer.metastableBits += countBits(stages[0].unsettled);
  synchronizer.failures += countBits(lastStage(synchronizer).unsettled);
}
