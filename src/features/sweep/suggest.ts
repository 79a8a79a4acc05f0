// Values to start from when a key is first varied.
import type { Control, ParamValue } from '../../engine/params';
import type { Values } from '../../engine/study';
import { tidy, writeValues } from './values';

const MOST_WORDS = 3;
const MOST_STEPS = 11;
const ROUND_STRIDES = [1, 2, 5, 10, 20, 50, 100];

export function suggestedValues(control: Control, present: ParamValue): Values {
  if (control.kind === 'flag') return 'false,true';
  if (control.kind === 'choice' || control.kind === 'text') {
    const words = control.kind === 'choice' ? control.options.map(({ value }) => value) : (control.examples ?? []);
    const first = words.slice(0, MOST_WORDS);
    return first.includes(String(present)) ? first : [present, ...first.slice(0, MOST_WORDS - 1)];
  }
  if (control.stops) return writeValues(control.stops);
  if (control.slider) {
    const [low, high, step] = control.slider;
    const least = (high - low) / step / MOST_STEPS;
    const strides = ROUND_STRIDES.find((round) => round >= least) ?? Math.ceil(least);
    return `${low}:${high}:${tidy(step * strides)}`;
  }
  const value = Number(present);
  const around = value === 0 ? [0, 1, 2] : [value / 2, value, 2 * value];
  const rounded = around.map((one) => (control.kind === 'integer' ? Math.round(one) : tidy(one)));
  return writeValues([...new Set(rounded.map((one) => Math.min(control.max, Math.max(control.min, one))))]);
}
