// The numbers that differ from student to student. A student's id must give the same ones in every release.
import { sha256 } from '@noble/hashes/sha2.js';
import { PLACEHOLDER } from './lesson';

export type Variables = Readonly<Record<string, number | string>>;
type VariableValues = readonly (number | string)[] | { readonly from: number; readonly to: number; step?: number };
export type Vary = Readonly<Record<string, VariableValues>>;

const MOST_COMBINATIONS = 100;
const MOST_VALUES = 1000;
const MOST_CORNERS = 32;

/** So that "AB 123" on Monday is "ab123" on Tuesday. */
export function tidyStudentId(id: string): string {
  return id.normalize('NFKC').replace(/\s+/g, '').toLowerCase();
}

function countOf(values: VariableValues): number {
  if (!('from' in values)) return values.length;
  const { from, to, step = 1 } = values;
  return Math.floor(Math.abs(to - from) / step + 1e-9) + 1;
}

function pick(values: VariableValues, draw: number): number | string {
  const index = draw % countOf(values);
  if (!('from' in values)) return values[index];
  const { from, to, step = 1 } = values;
  return Number((Math.min(from, to) + index * step).toPrecision(12));
}

function drawOf(...words: (string | number)[]): number {
  const digest = sha256(new TextEncoder().encode(words.join('\n')));
  return new DataView(digest.buffer, digest.byteOffset).getUint32(0);
}

/** With no student, each variable takes its first value. */
export function variablesFor(vary: Vary, lessonId: string, student?: string): Variables {
  const drawFor = (name: string): number =>
    student === undefined ? 0 : drawOf(lessonId, tidyStudentId(student), name);
  return Object.fromEntries(Object.entries(vary).map(([name, values]) => [name, pick(values, drawFor(name))]));
}

export interface Variants {
  /** The first has each variable's first value. */
  readonly tried: readonly Variables[];
  readonly combinations: number;
  /** The variables that have too many values for each to be tried. */
  readonly thinned: readonly string[];
}

/** The digits of `number`, where each place has its own base. */
function digitsOf(number: number, bases: readonly number[]): number[] {
  let rest = number;
  return bases.map((base) => {
    const digit = rest % base;
    rest = Math.floor(rest / base);
    return digit;
  });
}

/** Mistakes gather at the ends of ranges, so those come first. Then each variable goes round all its values. */
function sampleOf(counts: readonly number[]): number[][] {
  const twos = counts.map(() => 2);
  const corners = Array.from({ length: MOST_CORNERS }, (_, i) => digitsOf(i, twos));
  const ends = [...corners, counts.map(() => 1)].map((isLast) => counts.map((count, j) => isLast[j] * (count - 1)));
  const length = Math.min(MOST_VALUES, Math.max(MOST_COMBINATIONS, ...counts));
  const rounds = Array.from({ length }, (_, i) =>
    counts.map((count, j) => {
      const places = Math.min(count, length);
      const place = (i + drawOf(j, Math.floor(i / places))) % places;
      return places === count ? place : Math.round((place * (count - 1)) / (places - 1));
    }),
  );
  return [...new Map([...ends, ...rounds].map((row) => [row.join(), row])).values()];
}

/** The sets of values to check a lesson with: all of them, or a fixed sample if there are too many. */
export function variantsOf(vary: Vary): Variants {
  const entries = Object.entries(vary);
  const counts = entries.map(([, values]) => countOf(values));
  const combinations = counts.reduce((product, count) => product * count, 1);
  const rows =
    combinations <= MOST_COMBINATIONS
      ? Array.from({ length: combinations }, (_, i) => digitsOf(i, counts))
      : sampleOf(counts);
  return {
    tried: rows.map((row) => Object.fromEntries(entries.map(([name, values], j) => [name, pick(values, row[j])]))),
    combinations,
    thinned: entries.filter((_, j) => counts[j] > MOST_VALUES).map(([name]) => name),
  };
}

export function withVariables(text: string, variables: Variables): string {
  return text.replace(PLACEHOLDER, (whole, name: string) =>
    Object.hasOwn(variables, name.trim()) ? String(variables[name.trim()]) : whole,
  );
}
