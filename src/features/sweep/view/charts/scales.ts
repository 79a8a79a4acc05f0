import { extent, format, scaleBand, scaleLinear, scaleLog } from 'd3';
import type { ParamValue } from '../../../../engine/params';
import { formatNumber } from '../../../../lib/numbers';
import type { Column } from '../../plan';
import { widthOf } from './look';

export type Span = readonly [number, number];

export interface Scale {
  /** NaN for a value that has no place, as 0 on a logarithmic scale. */
  readonly at: (value: ParamValue | undefined) => number;
  readonly ticks: readonly { readonly value: ParamValue; readonly label: string }[];
  /** The room that each value has, on a scale of bands. */
  readonly band: number;
}

/** A scale that has yet to learn where it lies. */
export type Ruler = (span: Span) => Scale;

const PIXELS_TO_A_TICK = { across: 75, up: 48 };
const MOST_TICKS = 9;

export function titleOf({ label, unit }: Pick<Column, 'label' | 'unit'>): string {
  return unit && !label.endsWith(` ${unit}`) ? `${label} (${unit})` : label;
}

export function shortNumber(value: number): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return format('.3~e')(value);
  return Math.abs(value) >= 1e4 ? format('.4~s')(value) : formatNumber(value);
}

export function labelOf(value: ParamValue): string {
  return typeof value === 'number' && Math.abs(value) >= 1e5 ? shortNumber(value) : String(value);
}

/** To a hundredth of a pixel, which keeps files small. */
function rounded(place: number | undefined): number {
  return Number.isFinite(place) ? Math.round(100 * Number(place)) / 100 : NaN;
}

function roomFor([from, to]: Span): number {
  const pitch = to > from ? PIXELS_TO_A_TICK.across : PIXELS_TO_A_TICK.up;
  return Math.max(2, Math.min(MOST_TICKS, Math.abs(to - from) / pitch));
}

interface NumberOptions {
  readonly isLog?: boolean;
  readonly fromZero?: boolean;
  /** The values of a key. If they are few and well apart, they are the ticks. */
  readonly own?: readonly number[];
}

function logRuler(numbers: readonly number[]): Ruler {
  const [low = 1, high = 10] = extent(numbers.filter((value) => value > 0));
  return (span) => {
    const scale = scaleLog([low / 1.15, high * 1.15], span);
    const startingWith = (digits: string): number[] =>
      scale.ticks().filter((value) => digits.includes(value.toExponential()[0]));
    const choices = [scale.ticks(), ...['125', '13', '1'].map(startingWith)];
    const values = choices.find(({ length }) => length <= roomFor(span) + 1) ?? scale.ticks(roomFor(span));
    const write = (value: number): string => (high >= 1e4 && value >= 1e3 ? format('~s')(value) : shortNumber(value));
    const ticks = values.map((value) => ({ value, label: write(value) }));
    return { at: (value) => (Number(value) > 0 ? rounded(scale(Number(value))) : NaN), ticks, band: 0 };
  };
}

function linearRuler(numbers: readonly number[], fromZero: boolean): Ruler {
  const [low = 0, high = 1] = extent(fromZero && numbers.length > 0 ? [0, ...numbers] : numbers);
  const pad = 0.04 * (high - low) || Math.abs(high) / 2 || 1;
  const areWhole = numbers.length > 0 && numbers.every(Number.isInteger);
  return (span) => {
    const scale = scaleLinear([low >= 0 ? Math.max(0, low - pad) : low - pad, high + pad], span);
    const values = scale.ticks(roomFor(span)).filter((value) => !areWhole || Number.isInteger(value));
    const write = scale.tickFormat(roomFor(span), high >= 1e4 && high - low > high / 100 ? '~s' : '~f');
    const ticks = values.map((value) => ({ value, label: value === 0 ? '0' : write(value) }));
    return { at: (value) => rounded(scale(Number(value))), ticks, band: 0 };
  };
}

export function numberRuler(
  numbers: readonly number[],
  { isLog, fromZero = false, own = [] }: NumberOptions = {},
): Ruler {
  const ruler = isLog ? logRuler(numbers) : linearRuler(numbers, fromZero);
  return (span) => {
    const scale = ruler(span);
    if (own.length === 0 || own.length > MOST_TICKS) return scale;
    const ticks = own.toSorted((a, b) => a - b).map((value) => ({ value, label: labelOf(value) }));
    const areApart = ticks.every(
      ({ value, label }, i) => i === 0 || Math.abs(scale.at(value) - scale.at(ticks[i - 1].value)) > widthOf(label) + 8,
    );
    return areApart ? { ...scale, ticks } : scale;
  };
}

/** Each value gets equal room. Where labels of numbers would touch, only some are written. */
export function bandRuler(values: readonly ParamValue[]): Ruler {
  return (span) => {
    const scale = scaleBand(values.map(String), span);
    const band = scale.bandwidth();
    const widest = values.reduce<number>((most, value) => Math.max(most, widthOf(labelOf(value))), 0);
    const needed = span[1] > span[0] && typeof values[0] === 'number' ? widest + 8 : 14;
    const shown = values.filter((_, i) => i % Math.ceil(needed / band) === 0);
    const ticks = shown.map((value) => ({ value, label: labelOf(value) }));
    return { at: (value) => rounded((scale(String(value)) ?? NaN) + band / 2), ticks, band };
  };
}

export function finite(numbers: readonly (number | undefined)[]): number[] {
  return numbers.filter((value): value is number => Number.isFinite(value));
}
