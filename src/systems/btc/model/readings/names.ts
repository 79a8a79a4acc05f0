import type { Mention } from '../../../../engine/sentence';

export const INPUT: Mention = { thing: 'inc', text: 'the input circuit' };
export const DELAY: Mention = { thing: 'delay', text: 'the delay line' };
export const OUTPUT: Mention = { thing: 'outc', text: 'the output circuit' };
export const TABLE: Mention = { thing: 'table', text: 'the table' };
export const PERR: Mention = { thing: 'perr', text: 'perr' };

export function entryMention(address: number): Mention {
  return { thing: `entry/${address}`, text: `entry ${address}` };
}
