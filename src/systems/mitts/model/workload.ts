// The list of programs as typed, and the lists that give each core its credits or its rate.
import { plural } from '../../../engine/sentence';
import { InputError, quote, unknownName } from '../../../lib/errors';
import { parseDecimal, sumOf } from '../../../lib/numbers';
import { SYNTHETIC_NAMES } from '../../../parts/memory/core/synthetic';
import { readCredits } from '../../../parts/memory/shaper/shaper';

export const MOST_CORES = 8;
export const TRACE_KEYS = Array.from({ length: MOST_CORES }, (_, index) => `trace${index === 0 ? '' : index + 1}`);
const UNSHAPED = 'off';
const BETWEEN_SHAPERS = /[/;|]/;

export interface ProgramEntry {
  readonly name: string;
  readonly threads: number;
}

/** For each shaper: its credits by bin, or nothing if it is off. */
export type Allowances = readonly (readonly number[] | undefined)[];

export function wordsOf(text: string): string[] {
  return text.split(/[\s,;]+/).filter((word) => word !== '');
}

/** As in `stream chase bursty*2`, where the last has two threads. */
export function readPrograms(text: string): ProgramEntry[] {
  const known = [...SYNTHETIC_NAMES, ...TRACE_KEYS];
  const entries = wordsOf(text.toLowerCase().replace(/\s*[*×]\s*/g, '*')).map((word) => {
    const [, typed, threads = '1'] = /^(.*?)(?:\*([1-9]\d*))?$/.exec(word) as RegExpExecArray;
    const name = typed === 'trace1' ? 'trace' : typed;
    if (!known.includes(name)) throw new InputError(unknownName('program', name, known), 'programs');
    return { name, threads: Number(threads) };
  });
  const cores = sumOf(entries, ({ threads }) => threads);
  if (cores >= 1 && cores <= MOST_CORES) return entries;
  throw new InputError(`These programs need ${plural(cores, 'core')}; the limit is 1 to ${MOST_CORES}.`, 'programs');
}

/** For each core, the number of its shaper. */
export function shaperOfCores(programs: string, shareCredits: boolean): number[] {
  const owners = readPrograms(programs).flatMap(({ threads }, program) => new Array<number>(threads).fill(program));
  return shareCredits ? owners : owners.map((_, core) => core);
}

export function creditLists(text: string): string[] {
  return text.split(BETWEEN_SHAPERS).map((list) => list.trim());
}

/** The last entry holds for the rest. */
function spread<Item>(items: readonly Item[], count: number, what: string, key: string): Item[] {
  if (items.length > count)
    throw new InputError(`${key} has ${items.length} entries, for ${plural(count, what)}.`, key);
  return Array.from({ length: count }, (_, index) => items[Math.min(index, items.length - 1)]);
}

export function readAllowances(text: string, shapers: number, bins: number): Allowances {
  const lists = creditLists(text).map((list) =>
    list.toLowerCase() === UNSHAPED ? undefined : readCredits(list, bins, 'credits'),
  );
  return spread(lists, shapers, 'shaper', 'credits');
}

export function writeAllowances(allowances: Allowances): string {
  return allowances.map((credits) => credits?.join(' ').replace(/( 0)+$/, '') ?? UNSHAPED).join(' / ');
}

/** In GB/s. */
export function readRates(text: string, cores: number): number[] {
  const words = wordsOf(text.replaceAll('/', ' '));
  const stray = words.length === 0 ? text : words.find((word) => !(parseDecimal(word) >= 0.01));
  if (stray !== undefined)
    throw new InputError(`A rate is a number of GB/s, at least 0.01, not ${quote(stray)}.`, 'rates');
  return spread(words.map(parseDecimal), cores, 'core', 'rates');
}
