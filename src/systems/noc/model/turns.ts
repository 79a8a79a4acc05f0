import { InputError, quote } from '../../../lib/errors';
import type { TurnRule } from '../../../parts/network/routings/turn-model';

/** A grid's first four ports. "NW" is the turn of a packet that travels north and then west. */
const LETTERS = 'EWNS';
export const CLOCKWISE_TURNS = ['NE', 'ES', 'SW', 'WN'];
export const COUNTER_CLOCKWISE_TURNS = ['NW', 'WS', 'SE', 'EN'];

/** What the named routings forbid, so that the turn diagram can show them and start from them. */
export const FORBIDDEN_BY: Readonly<Partial<Record<string, string>>> = {
  xy: 'NE NW SE SW',
  yx: 'EN ES WN WS',
  'west-first': 'NW SW',
  'north-last': 'NE NW',
  'negative-first': 'ES NW',
  'minimal-adaptive': '',
};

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
