// Readers of option values. Each takes the value itself, from a script, or as it is typed.
import { LIMITS } from '../engine/limits';
import { integer, readParam } from '../engine/params';

export function wholeNumber(option: string, min: number, max: number): (value: unknown) => number {
  const param = integer({ label: option, help: '', default: min, min, max });
  return (value) => readParam(option, param, value);
}

export function ticks(option: string): (value: unknown) => number {
  return wholeNumber(option, 0, LIMITS.ticks);
}

export const readJobs = wholeNumber('--jobs', 1, 1024);

/** For an option that may be repeated. */
export function collect(word: string, earlier: readonly string[] = []): string[] {
  return [...earlier, word];
}
