// A legend in SVG, so that it is part of a chart's file.
import { interpolateViridis, range } from 'd3';
import type { ReactElement } from 'react';
import { fitted, widthOf } from './text';

const LINE_HEIGHT = 20;
const GAP = 12;
const SWATCH = 24;
const RAMP = { steps: 32, step: 3 };
const WIDEST_LABEL = 420;

/** With neither a swatch nor a ramp, it is words alone. */
export interface LegendEntry {
  readonly label: string;
  /** A shape about the origin, at most 16 wide. It is a grey outline, unless it says otherwise. */
  readonly swatch?: ReactElement;
  /** Viridis up to the share `top`, between the labels of its ends. */
  readonly ramp?: { readonly low: string; readonly high: string; readonly top?: number };
}

function widthOfEntry({ label, swatch, ramp }: LegendEntry): number {
  const words = Math.min(WIDEST_LABEL, widthOf(label));
  if (ramp) return words + widthOf(ramp.low + ramp.high) + RAMP.steps * RAMP.step + 26;
  return words + (swatch ? SWATCH : -GAP / 2);
}

/** Entries are set like words, in as many lines as it takes. */
function placesOf(entries: readonly LegendEntry[], width: number): { x: number; y: number }[] {
  let [x, y] = [0, 0];
  return entries.map((entry) => {
    if (x > 0 && x + widthOfEntry(entry) > width) [x, y] = [0, y + LINE_HEIGHT];
    const place = { x: Math.round(x), y };
    x += widthOfEntry(entry) + GAP;
    return place;
  });
}

export function legendHeight(entries: readonly LegendEntry[], width: number): number {
  return Math.max(0, ...placesOf(entries, width).map(({ y }) => y + LINE_HEIGHT));
}

function Ramp({ after, low, high, top = 1 }: NonNullable<LegendEntry['ramp']> & { after: string }): ReactElement {
  const { steps, step } = RAMP;
  return (
    <g transform={`translate(${Math.round(widthOf(after + low) + 16)} 0)`}>
      <text x={-5} y={4} textAnchor="end">
        {fitted(low, WIDEST_LABEL)}
      </text>
      {range(steps).map((i) => {
        const colour = interpolateViridis((top * i) / (steps - 1));
        return <rect key={i} x={i * step} y={-5} width={step + 0.5} height={10} fill={colour} />;
      })}
      <text x={steps * step + 5} y={4}>
        {fitted(high, WIDEST_LABEL)}
      </text>
    </g>
  );
}

/** From the origin, downward. */
export function Legend({ entries, width }: { entries: readonly LegendEntry[]; width: number }): ReactElement {
  const places = placesOf(entries, width);
  return (
    <g className="chart-axis" fill="var(--muted)">
      {entries.map(({ label, swatch, ramp }, i) => (
        <g key={i} transform={`translate(${places[i].x} ${places[i].y + LINE_HEIGHT / 2})`}>
          {swatch && (
            <g transform="translate(9 0)" fill="none" stroke="var(--muted)" strokeWidth={1.5}>
              {swatch}
            </g>
          )}
          <text x={swatch ? 21 : 0} y={4}>
            {fitted(label, WIDEST_LABEL)}
          </text>
          {ramp && <Ramp after={label} {...ramp} />}
        </g>
      ))}
    </g>
  );
}
