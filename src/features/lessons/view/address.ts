// The addresses under #learn. People keep them, so each must open in every later release.
import type { InputFile } from '../../../lib/input-file';
import { isRecord } from '../../../lib/plain-data';
import { pack, unpack } from '../../../session/formats/link';

export const COURSE = '#learn';
export const GLOSSARY = '#learn/glossary';
export const MARKING = '#learn/mark';
export const WRITING = '#learn/write';

export type Route =
  | { readonly page: 'course' | 'glossary' | 'mark' }
  | { readonly page: 'write'; readonly draft?: string }
  /** `path` is a built-in lesson's, or `link/` and a packed file. `step` counts from 0. */
  | { readonly page: 'lesson'; readonly path: string; readonly step?: number };

export function routeOf(hash: string): Route {
  const [first, second, step] = hash
    .replace(/\s|%20|%0A/gi, '')
    .split('/')
    .slice(1) as (string | undefined)[];
  if (!first) return { page: 'course' };
  if (first === 'glossary' || first === 'mark') return { page: first };
  if (first === 'write') return { page: first, draft: second };
  return {
    page: 'lesson',
    path: `${first}/${second ?? ''}`,
    step: /^[1-9]\d*$/.test(step ?? '') ? Number(step) - 1 : undefined,
  };
}

export function lessonAddress(path: string, step?: number): string {
  return `${COURSE}/${path}${step === undefined ? '' : `/${step + 1}`}`;
}

/** The path that carries a whole lesson. */
export function linkPath({ name, text }: InputFile): string {
  return `link/${pack({ name, text })}`;
}

/** Undefined for a path that carries none. Throws `InputError` for a damaged one. */
export function fileInPath(path: string): InputFile | undefined {
  if (!path.startsWith('link/')) return undefined;
  return unpack(path.slice('link/'.length), (json) => {
    const file: unknown = JSON.parse(json);
    if (!isRecord(file) || typeof file.name !== 'string' || typeof file.text !== 'string') throw new TypeError();
    return { name: file.name, text: file.text };
  });
}
