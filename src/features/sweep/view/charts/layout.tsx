// What every kind of chart hands to the sheet, and the ways in which they divide their designs.
import { interpolateViridis } from 'd3';
import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { Chart, labelOf, type Axis as ChartAxis, type LegendEntry } from '../../../../ui/charts';
import type { Size } from '../../../../ui/kit/use-size';
import { combinationAt, combinationCount, endedWell, statusInWords, type Axis, type Column } from '../../plan';
import type { Design } from '../../summary';
import { Shape, Trouble, type Series } from './Marker';

const MOST_FACETS = 24;
export const SERIES_COLOURS = 8;
/** The yellow end of viridis is too pale for a line on white. */
export const DARKER_RAMP = 0.85;
export const DASHED = { strokeWidth: 1.3, strokeDasharray: '6 4' };

export interface Panel {
  readonly title: string;
  readonly draw: (size: Size) => ReactElement;
}

export interface Layout {
  readonly legend: readonly LegendEntry[];
  /** Each group starts a row of its own, unless all have one panel. */
  readonly groups: readonly (readonly Panel[])[];
}

export function panelOf(title: string, x: ChartAxis, y: ChartAxis, marks: ReactElement): Panel {
  const draw = (size: Size): ReactElement => (
    <Chart box={size} x={x} y={y} isFramed>
      {marks}
    </Chart>
  );
  return { title, draw };
}

export function titleOf({ label, unit }: Pick<Column, 'label' | 'unit'>): string {
  return unit && !label.endsWith(` ${unit}`) ? `${label} (${unit})` : label;
}

export function bandsOf(axis: Axis): ChartAxis {
  return { type: 'band', domain: axis.values, title: titleOf(axis) };
}

export function finite(numbers: readonly number[]): number[] {
  return numbers.filter(Number.isFinite);
}

/** A small multiple for each combination of these keys. */
export function facetsOf(axes: readonly Axis[], designs: readonly Design[]): { title: string; designs: Design[] }[] {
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
  return count > MOST_FACETS ? [{ label: `The first ${MOST_FACETS} of ${count} small multiples` }] : [];
}

export interface Colouring {
  readonly seriesOf: (design: Design) => Series;
  readonly legend: readonly LegendEntry[];
}

export function colouringBy(axis: Axis | undefined): Colouring {
  if (!axis) return { seriesOf: () => ({ colour: 'var(--id-1)', place: 0 }), legend: [] };
  const { key, values } = axis;
  const places = new Map(values.map((value, i) => [value, i]));
  const seriesAt = (place: number): Series =>
    values.length > SERIES_COLOURS
      ? { colour: interpolateViridis((DARKER_RAMP * place) / (values.length - 1)), place }
      : { colour: `var(--id-${place + 1})`, place };
  const [low, high] = [labelOf(values[0]), labelOf(values[values.length - 1])];
  const legend =
    values.length > 2 * SERIES_COLOURS
      ? [{ label: titleOf(axis), ramp: { low, high, top: DARKER_RAMP } }]
      : [
          { label: `${titleOf(axis)}:` },
          ...values.map((value, i) => ({ label: labelOf(value), swatch: <Shape {...seriesAt(i)} /> })),
        ];
  return { seriesOf: (design) => seriesAt(places.get(design.values[key]) ?? 0), legend };
}

export function troubleLegend(designs: readonly Design[]): LegendEntry[] {
  const statuses = new Set(designs.filter((design) => !endedWell(design)).map(({ status }) => status));
  return [...statuses].map((status) => ({
    label: capitalized(statusInWords(status)),
    swatch: <Trouble status={status} />,
  }));
}

export function dashedEntry(label: string): LegendEntry {
  return { label, swatch: <path d="M-8 0H8" {...DASHED} /> };
}
