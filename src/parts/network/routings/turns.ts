import { InputError, quote } from '../../../lib/errors';
import { NONE } from '../topology';

// A direction is a grid's port.
export const EAST = 0;
export const WEST = 1;
export const NORTH = 2;
export const SOUTH = 3;

/** "NW" is the turn of a packet that travels north and then west. */
const LETTERS = 'EWNS';
export const CLOCKWISE_TURNS = ['NE', 'ES', 'SW', 'WN'];
export const COUNTER_CLOCKWISE_TURNS = ['NW', 'WS', 'SE', 'EN'];

/** Whether a packet that travels in one direction may turn into another. */
export type TurnRule = (from: number, to: number) => boolean;

/** A packet that came in by a port travels away from it. */
export function heading(inPort: number, dimensions: number): number {
  return inPort === NONE || inPort >= 2 * dimensions ? NONE : inPort ^ 1;
}

export function readTurns(text: string): string[] {
  const turns = text.toUpperCase().match(/[^\s,;+]+/g) ?? [];
  const known = [...CLOCKWISE_TURNS, ...COUNTER_CLOCKWISE_TURNS];
  const stray = turns.find((turn) => !known.includes(turn));
  if (stray !== undefined)
    throw new InputError(`forbiddenTurns takes turns from ${known.join(', ')}, not ${quote(stray)}.`, 'forbiddenTurns');
  return turns;
}

export function forbidding(text: string): TurnRule {
  const turns = readTurns(text);
  return (from, to) => !turns.includes(LETTERS[from] + LETTERS[to]);
}
