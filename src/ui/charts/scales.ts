// From an axis as it is asked for to the places of its values and ticks.
import { extent, format, pairs, range, scaleBand, scaleLinear, scaleLog, ticks, tickFormat } from 'd3';
import { labelOf, shortNumber, widthOf, type Value } from './text';

export interface Axis {
  /** Linear, unless stated. `band` gives each value equal room. */
  readonly type?: 'linear' | 'log' | 'log2' | 'band';
  /** The two ends or, for bands, every value. */
  readonly domain: readonly Value[];
  /** Widens the ends to round values, for about this many ticks. */
  readonly nice?: number;
  /** The ticks, or about how many. Without it, as many as there is room for. */
  readonly ticks?: number | readonly number[];
  /** A tick at each multiple of this. */
  readonly step?: number;
  /** These are the ticks if they are few and their labels stay apart. */
  readonly preferredTicks?: readonly number[];
  /** No ticks at fractions. */
  readonly whole?: boolean;
  /** Both ends get a tick. */
  readonly ends?: boolean;
  /** A value beyond an end is placed at that end. */
  readonly clamp?: boolean;
  /** Lines across the chart at the ticks of `y`. It has them unless it is of bands, or this is false. */
  readonly grid?: boolean;
  readonly format?: (value: number) => string;
  readonly title?: string;
}

export type Span = readonly [number, number];

export interface Scale {
  /** NaN for a value that has no place, as 0 on a logarithmic scale. */
  (value: Value | undefined): number;
  readonly axis: Axis;
  readonly span: Span;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
  /** The room that each value has on a scale of bands, and otherwise 0. */
  readonly band: number;
  /** The value at a place or, for bands, NaN. */
  readonly invert: (place: number) => number;
}

const PIXELS_TO_A_TICK = { across: 75, up: 48 };
const MOST_TICKS = 9;
const LABEL_GAP = 8;
const LINE_HEIGHT = 14;
/** The share of an axis that is kept clear for the label of an end. */
const END_ROOM = 0.14;

/** To a hundredth of a pixel, which keeps files small. */
function rounded(place: number): number {
  return Number.isFinite(place) ? Math.round(100 * place) / 100 : NaN;
}

/** Where labels of numbers would touch, only some are written. */
function bandScale(axis: Axis, span: Span): Scale {
  const bands = scaleBand(axis.domain.map(String), span);
  const band = bands.bandwidth();
  const place = (value: Value | undefined): number => rounded((bands(String(value)) ?? NaN) + band / 2);
  const widest = axis.domain.reduce<number>((most, value) => Math.max(most, widthOf(labelOf(value))), 0);
  const needed = span[1] > span[0] && typeof axis.domain[0] === 'number' ? widest + LABEL_GAP : LINE_HEIGHT;
  const shown = axis.domain.filter((_, i) => i % Math.ceil(needed / band) === 0);
  const ticks = shown.map((value) => ({ at: place(value), label: labelOf(value) }));
  return Object.assign(place, { axis, span, ticks, band, invert: () => NaN });
}

/** Every digit of each decade, or 1, 2 and 5, or 1 and 3, or 1 alone: the first that fits. */
function decadeTicks(low: number, high: number, count: number): number[] {
  const scale = scaleLog([low, high], [0, 1]);
  const choices = [/./, /^[125]e/, /^[13]e/, /^1e/].map((digits) =>
    scale.ticks().filter((value) => digits.test(value.toExponential())),
  );
  const fitting = choices.find(({ length }) => length >= 2 && length <= count + 1);
  return fitting ?? (high > 10 * low ? scale.ticks(count) : ticks(low, high, count));
}

function tickValues({ type, step, whole }: Axis, low: number, high: number, count: number): number[] {
  if (step) return range(Math.ceil(low / step), Math.floor(high / step) + 1).map((multiple) => multiple * step);
  if (type === 'log') return decadeTicks(low, high, count);
  if (type === 'log2') return scaleLog([low, high], [0, 1]).base(2).ticks(count);
  return ticks(low, high, count).filter((value) => !whole || high - low < 1 || Number.isInteger(value));
}

function usualFormat(isLog: boolean, low: number, high: number, count: number): (value: number) => string {
  if (isLog) return (value) => (high >= 1e4 && value >= 1e3 ? format('~s')(value) : shortNumber(value));
  const write = tickFormat(low, high, count, high >= 1e4 && high - low > high / 100 ? '~s' : '~f');
  return (value) => (value === 0 ? '0' : write(value));
}

/** `span` runs from the place of the first end to that of the last, so upward for an upright axis. */
export function scaleOf(axis: Axis, span: Span): Scale {
  if (axis.type === 'band') return bandScale(axis, span);
  const isLog = axis.type === 'log' || axis.type === 'log2';
  const numbers = isLog ? scaleLog().base(axis.type === 'log2' ? 2 : 10) : scaleLinear();
  // A share that rounding has put a hair over 100 must not double the axis.
  numbers.domain(axis.domain.map((end) => (axis.nice ? Number(Number(end).toPrecision(12)) : Number(end))));
  numbers.range(span).clamp(axis.clamp ?? false);
  if (axis.nice) numbers.nice(axis.nice);
  const place = (value: Value | undefined): number => rounded(numbers(Number(value)));

  const [low, high] = numbers.domain();
  const room = Math.abs(span[1] - span[0]) / PIXELS_TO_A_TICK[span[1] > span[0] ? 'across' : 'up'];
  const count = typeof axis.ticks === 'number' ? axis.ticks : (axis.nice ?? Math.max(2, Math.min(MOST_TICKS, room)));
  const values = typeof axis.ticks === 'object' ? axis.ticks : tickValues(axis, low, high, count);
  const isClearOfEnds = (value: number): boolean => Math.min(value - low, high - value) > END_ROOM * (high - low);
  const write = axis.format ?? usualFormat(isLog, low, high, count);
  const usual = (axis.ends ? [low, ...values.filter(isClearOfEnds), high] : values).map((value) => ({
    at: place(value),
    label: write(value),
  }));
  const preferred = (axis.preferredTicks ?? [])
    .toSorted((a, b) => a - b)
    .map((value) => ({ at: place(value), label: labelOf(value) }));
  const doFit =
    preferred.length > 0 &&
    preferred.length <= MOST_TICKS &&
    pairs(preferred).every(([before, { at, label }]) => at - before.at > widthOf(label) + LABEL_GAP);
  const invert = (at: number): number => numbers.invert(at);
  return Object.assign(place, { axis, span, ticks: doFit ? preferred : usual, band: 0, invert });
}

/** An axis that holds these numbers, with a little room at its ends. */
export function axisFor(numbers: readonly number[], { isLog = false, fromZero = false } = {}): Axis {
  if (isLog) {
    const [low = 1, high = 10] = extent(numbers.filter((value) => value > 0));
    return { type: 'log', domain: [low / 1.15, high * 1.15] };
  }
  const [low = 0, high = 1] = extent(fromZero && numbers.length > 0 ? [0, ...numbers] : numbers);
  const pad = 0.04 * (high - low) || Math.abs(high) / 2 || 1;
  return {
    domain: [low >= 0 ? Math.max(0, low - pad) : low - pad, high + pad],
    whole: numbers.length > 0 && numbers.every(Number.isInteger),
  };
}
