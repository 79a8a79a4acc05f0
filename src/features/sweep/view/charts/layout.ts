// What every kind of chart hands to the sheet, and the ways in which they divide their designs.
import { interpolateViridis } from 'd3';
import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import type { Size } from '../../../../ui/kit/use-size';
import { combinationAt, combinationCount, endedWell, FAILED, statusInWords, type Axis } from '../../plan';
import type { Design } from '../../summary';
import { SERIES_COLOURS, type Look } from './look';
import { labelOf, titleOf } from './scales';

const MOST_FACETS = 24;

export interface Series {
  readonly colour: string;
  /** Picks the marker, so that colour is not the only carrier. */
  readonly shape: number;
}

export type LegendEntry = { readonly label: string } & (
  | { readonly kind: 'words' | 'dashes' | 'dots' | 'front' | 'ring' | 'whisker' | 'arrow' }
  | { readonly kind: 'marker'; readonly series: Series; readonly isHollow?: boolean }
  | { readonly kind: 'trouble'; readonly status: string }
  | { readonly kind: 'ramp'; readonly low: string; readonly high: string; readonly top?: number }
);

export interface Panel {
  readonly title: string;
  readonly draw: (size: Size) => ReactElement;
}

export interface Layout {
  readonly legend: readonly LegendEntry[];
  /** Each group starts a row of its own, unless all have one panel. */
  readonly groups: readonly (readonly Panel[])[];
}

export interface Facet {
  readonly title: string;
  readonly designs: readonly Design[];
}

/** A small multiple for each combination of these keys. */
export function facetsOf(axes: readonly Axis[], designs: readonly Design[]): Facet[] {
  return Array.from({ length: Math.min(MOST_FACETS, combinationCount(axes)) }, (_, index) => {
    const values = combinationAt(axes, index);
    return {
      title: axes.map(({ key, label }) => `${label}: ${labelOf(values[key])}`).join(', '),
      designs: designs.filter((design) => axes.every(({ key }) => design.values[key] === values[key])),
    };
  });
}

export function facetLegend(axes: readonly Axis[]): LegendEntry[] {
  const count = combinationCount(axes);
  return count > MOST_FACETS ? [{ kind: 'words', label: `The first ${MOST_FACETS} of ${count} small multiples` }] : [];
}

/** The yellow end of viridis is too pale for a line on white. */
export const DARKER_RAMP = 0.85;

export interface Colouring {
  readonly seriesOf: (design: Design) => Series;
  readonly placeOf: (design: Design) => number;
  readonly legend: readonly LegendEntry[];
}

export function colouringBy(axis: Axis | undefined, look: Look): Colouring {
  if (!axis) return { seriesOf: () => ({ colour: look.series[0], shape: 0 }), placeOf: () => 0, legend: [] };
  const { key, values } = axis;
  const places = new Map(values.map((value, i) => [value, i]));
  const placeOf = (design: Design): number => places.get(design.values[key]) ?? 0;
  const seriesAt = (place: number): Series =>
    values.length > SERIES_COLOURS
      ? { colour: interpolateViridis((DARKER_RAMP * place) / (values.length - 1)), shape: place }
      : { colour: look.series[place], shape: place };
  const [low, high] = [labelOf(values[0]), labelOf(values[values.length - 1])];
  const legend: LegendEntry[] =
    values.length > 2 * SERIES_COLOURS
      ? [{ kind: 'ramp', label: titleOf(axis), low, high, top: DARKER_RAMP }]
      : [
          { kind: 'words', label: `${titleOf(axis)}:` },
          ...values.map((value, i) => ({ kind: 'marker', label: labelOf(value), series: seriesAt(i) }) as const),
        ];
  return { seriesOf: (design) => seriesAt(placeOf(design)), placeOf, legend };
}

export function isFault(status: string): boolean {
  return status === FAILED || status === 'deadlocked';
}

export function troubleLegend(designs: readonly Design[]): LegendEntry[] {
  const statuses = new Set(designs.filter((design) => !endedWell(design)).map(({ status }) => status));
  return [...statuses].map((status) => ({ kind: 'trouble', label: capitalized(statusInWords(status)), status }));
}
