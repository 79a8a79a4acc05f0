import type { Mention } from '../../../../engine/sentence';

export const INPUT: Mention = { thing: 'inc', text: 'the input circuit' };
export const DELAY: Mention = { thing: 'delay', text: 'the delay line' };
export const OUTPUT: Mention = { thing: 'outc', text: 'the output circuit' };
export const TABLE: Mention = { thing: 'table', text: 'the table' };
export const PERR: Mention = { thing: 'perr', text: 'perr' };

export function packetMention(id: number): Mention {
  return { thing: `packet/${id}`, text: `#${id}`, identity: id };
}

export function entryMention(address: number): Mention {
  return { thing: `entry/${address}`, text: `entry ${address}` };
}

/** The number in a thing such as `entry/5`, if it is of that kind. */
export function numberIn(thing: string | undefined, kind: 'packet' | 'entry'): number | undefined {
  const digits = new RegExp(`^${kind}/(\\d+)$`).exec(thing ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}
