// The numbers that differ from student to student. A student's id must give the same ones in every release.
import { sha256 } from '@noble/hashes/sha2.js';
import { PLACEHOLDER } from './lesson';

export type Variables = Readonly<Record<string, number | string>>;
export type Variety = readonly (number | string)[] | { readonly from: number; readonly to: number; step?: number };

/** So that "AB 123" on Monday is "ab123" on Tuesday. */
export function tidyStudentId(id: string): string {
  return id.normalize('NFKC').replace(/\s+/g, '').toLowerCase();
}

function pick(variety: Variety, draw: number): number | string {
  if (!('from' in variety)) return variety[draw % variety.length];
  const { from, to, step = 1 } = variety;
  const values = Math.floor(Math.abs(to - from) / step + 1e-9) + 1;
  return Number((Math.min(from, to) + (draw % values) * step).toPrecision(12));
}

/** With no student, each variable takes its first value. */
export function variablesFor(vary: Readonly<Record<string, Variety>>, lessonId: string, student?: string): Variables {
  const drawFor = (name: string): number => {
    if (student === undefined) return 0;
    const digest = sha256(new TextEncoder().encode(`${lessonId}\n${tidyStudentId(student)}\n${name}`));
    return new DataView(digest.buffer, digest.byteOffset).getUint32(0);
  };
  return Object.fromEntries(Object.entries(vary).map(([name, variety]) => [name, pick(variety, drawFor(name))]));
}

export function withVariables(text: string, variables: Variables): string {
  return text.replace(PLACEHOLDER, (whole, name: string) =>
    Object.hasOwn(variables, name.trim()) ? String(variables[name.trim()]) : whole,
  );
}
