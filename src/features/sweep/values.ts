// The values of one varied key, from a list or from ranges.
import type { ParamValue } from '../../engine/params';
import type { Values } from '../../engine/study';
import { InputError, quote } from '../../lib/errors';
import { formatCount, parseDecimal } from '../../lib/numbers';

export const MOST_POINTS = 1_000_000;
/** Keys that move together are joined by this, and so are their values: `topology+routing=mesh+xy,torus+dateline`. */
export const TOGETHER = '+';
/** Lets the last step of `0.1:0.3:0.1` land on its end, though binary fractions fall short. */
const SLACK = 1e-9;

export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function checkPointCount(count: number, what: string): void {
  if (count <= MOST_POINTS) return;
  const size = count < 1e15 ? formatCount(count) : 'far too many';
  throw new InputError(`${what} has ${size} points; the limit on a sweep is ${formatCount(MOST_POINTS)}.`);
}

function expandRange(key: string, text: string, room: number): number[] {
  const refuse = (problem: string): InputError => new InputError(`The range ${quote(text)} of ${key} ${problem}`, key);
  const [fromText, toText, stepText = '1', ...rest] = text.split(':').map((part) => part.trim());
  const multiplies = /^[x*×]/i.test(stepText);
  const [from, to, step] = [fromText, toText, multiplies ? stepText.slice(1) : stepText].map(parseDecimal);
  if (rest.length > 0 || ![from, to, step].every(Number.isFinite))
    throw refuse('must be from:to:step, as in 0.1:0.5:0.1, or from:to:xfactor, as in 2:64:x2.');
  if (to < from) throw refuse('runs backward. Put the lower end first.');
  if (multiplies && (from <= 0 || step <= 1)) throw refuse('needs a start above 0 and a factor above 1.');
  if (step <= 0) throw refuse('needs a step above 0.');
  if (text.split(':').length === 2 && !(Number.isInteger(from) && Number.isInteger(to)))
    throw refuse('needs a step, as in 0.1:0.5:0.1.');
  const count = 1 + Math.floor((multiplies ? Math.log(to / from) / Math.log(step) : (to - from) / step) + SLACK);
  checkPointCount(MOST_POINTS - room + count, `The range of ${key}`);
  return Array.from({ length: count }, (_, i) => tidy(multiplies ? from * step ** i : from + i * step));
}

/** Items are parted by commas or, where they hold commas, by semicolons. Only a numeric key has ranges. */
export function expandValues(key: string, values: Values, isNumeric: boolean): ParamValue[] {
  const typed = (text: string): string[] => text.split(text.includes(';') ? ';' : ',').map((item) => item.trim());
  const items = typeof values === 'string' ? typed(values).filter((item) => item !== '') : values;
  if (items.length === 0) throw new InputError(`The list of values for ${key} is empty.`, key);
  let room = MOST_POINTS;
  return items.flatMap((item): ParamValue[] => {
    const expanded =
      isNumeric && typeof item === 'string' && item.includes(':') ? expandRange(key, item, room) : [item];
    room -= expanded.length;
    return expanded;
  });
}

/** The text that `expandValues` reads as the same values. */
export function writeValues(values: Values): string {
  if (typeof values === 'string') return values;
  return values.some((value) => String(value).includes(',')) ? `${values.join(';')};` : values.join(',');
}
