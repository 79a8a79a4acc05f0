// What every drawing of the boards is given.
import type { ThingId } from '../../../../engine/sentence';
import type { Tone } from '../../../../ui/kit/diagram';
import type { BoardsFrame } from '../readings/frame';
import type { BoardsSpec } from '../spec';

export interface Moment {
  readonly spec: BoardsSpec;
  readonly frame: BoardsFrame;
  /** How far the drawing has got from this instant to the next. */
  readonly phase: number;
}

export const SHEET = { left: 0, top: 0, right: 680, bottom: 326 };
export const TALLEST_SHEET = 500;

/** How far the cycle of one clock has got, from 0 to 1. */
export function cyclePhase({ frame: { now, next }, phase }: Moment, period: number): number {
  return Math.min(1, ((now % period) + phase * (next - now)) / period);
}

export function toneOf({ locked, blocked }: BoardsFrame, thing: ThingId): Tone | undefined {
  return locked.includes(thing) ? 'fault' : blocked.includes(thing) ? 'waiting' : undefined;
}
