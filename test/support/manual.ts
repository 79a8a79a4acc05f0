// Reads figures out of the manual, so that a test holds what the page says and not a copy of it.
import { readFileSync } from 'node:fs';

/** A page with its line breaks and the padding of its tables made single spaces. */
export const textOf = (page: string) => readFileSync(page, 'utf8').replace(/\s+/g, ' ');

/** The numbers that stand for each `#` of a phrase, which the page must have once. */
export function stated(page: string, phrase: string) {
  const pattern = phrase.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('#', String.raw`(\d+(?:[.,]\d+)*)`);
  const found = [...textOf(page).matchAll(new RegExp(pattern, 'g'))];
  if (found.length !== 1) throw new Error(`${page} says "${phrase}" ${found.length} times, not once.`);
  return found[0].slice(1).map((figure) => Number(figure.replaceAll(',', '')));
}

export const percentOff = (ours: number, theirs: number) => 100 * Math.abs(ours / theirs - 1);
