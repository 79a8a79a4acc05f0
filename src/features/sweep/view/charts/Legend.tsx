import { interpolateViridis, range } from 'd3';
import { use, type ReactElement } from 'react';
import type { LegendEntry } from './layout';
import { fitted, LookContext, widthOf } from './look';
import { Shape, Trouble } from './Marker';

export const LEGEND_LINE = 20;
export const DASHES = '6 4';
export const DOTS = '1.5 3';
const GAP = 12;
const SWATCH = 24;
const RAMP = { steps: 32, step: 3 };
const WIDEST_LABEL = 420;

export interface PlacedEntry {
  readonly entry: LegendEntry;
  readonly x: number;
  readonly y: number;
}

function widthOfEntry(entry: LegendEntry): number {
  const label = Math.min(WIDEST_LABEL, widthOf(entry.label));
  if (entry.kind === 'ramp') return label + widthOf(entry.low + entry.high) + RAMP.steps * RAMP.step + 26;
  return label + (entry.kind === 'words' ? -GAP / 2 : SWATCH);
}

/** Sets entries like words, in as many lines as it takes. */
export function placeEntries(entries: readonly LegendEntry[], width: number): PlacedEntry[] {
  let [x, y] = [0, 0];
  return entries.map((entry) => {
    if (x > 0 && x + widthOfEntry(entry) > width) [x, y] = [0, y + LEGEND_LINE];
    const placed = { entry, x: Math.round(x), y };
    x += widthOfEntry(entry) + GAP;
    return placed;
  });
}

function Ramp({ label, low, high, top = 1 }: Extract<LegendEntry, { kind: 'ramp' }>): ReactElement {
  const start = Math.round(widthOf(label + low) + 16);
  return (
    <>
      <text y={4}>{fitted(label, WIDEST_LABEL)}</text>
      <text x={start - 5} y={4} textAnchor="end">
        {fitted(low, WIDEST_LABEL)}
      </text>
      {range(RAMP.steps).map((i) => (
        <rect
          key={i}
          x={start + i * RAMP.step}
          y={-5}
          width={RAMP.step + 0.5}
          height={10}
          fill={interpolateViridis((top * i) / (RAMP.steps - 1))}
        />
      ))}
      <text x={start + RAMP.steps * RAMP.step + 5} y={4}>
        {fitted(high, WIDEST_LABEL)}
      </text>
    </>
  );
}

function Swatch({ entry }: { entry: LegendEntry }): ReactElement {
  const { muted, text } = use(LookContext);
  if (entry.kind === 'marker') return <Shape series={entry.series} isHollow={entry.isHollow} />;
  if (entry.kind === 'trouble') return <Trouble status={entry.status} colour={muted} />;
  if (entry.kind === 'ring') return <circle r={7} fill="none" stroke={text} strokeWidth={1.5} />;
  if (entry.kind === 'whisker') return <path d="M0-6V6M-3-6H3M-3 6H3" stroke={muted} />;
  if (entry.kind === 'arrow') return <path d="M-4 2 0-2 4 2" fill="none" stroke={muted} strokeWidth={1.5} />;
  if (entry.kind === 'front') return <path d="M-8-4H0V4H8" fill="none" stroke={muted} strokeWidth={1.5} />;
  if (entry.kind === 'dots') return <path d="M0-7V7" stroke={muted} strokeWidth={1.5} strokeDasharray={DOTS} />;
  return <path d="M-8 0H8" stroke={muted} strokeWidth={1.3} strokeDasharray={DASHES} />;
}

export function Legend({ placed }: { placed: readonly PlacedEntry[] }): ReactElement {
  const { muted } = use(LookContext);
  const content = (entry: LegendEntry): ReactElement => {
    if (entry.kind === 'ramp') return <Ramp {...entry} />;
    const label = fitted(entry.label, WIDEST_LABEL);
    if (entry.kind === 'words') return <text y={4}>{label}</text>;
    return (
      <g transform="translate(9 0)">
        <Swatch entry={entry} />
        <text x={12} y={4}>
          {label}
        </text>
      </g>
    );
  };
  return (
    <g fill={muted}>
      {placed.map(({ entry, x, y }, i) => (
        <g key={i} transform={`translate(${x} ${y + LEGEND_LINE / 2})`}>
          {content(entry)}
        </g>
      ))}
    </g>
  );
}
