// How a design is drawn in any chart, and how it answers the pointer.
import { symbol, symbolCircle, symbolDiamond, symbolSquare, symbolStar, symbolTriangle, symbolWye } from 'd3';
import { createContext, use, type ReactElement, type ReactNode } from 'react';
import { endedWell, FAILED, isUndecided } from '../../plan';
import type { Design } from '../../summary';

const SHAPES = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond, symbolStar, symbolWye].map(
  (shape) => symbol(shape, 42).digits(2)() ?? '',
);

export interface Series {
  readonly colour: string;
  /** Its place among the series. It picks the marker, so that colour is not the only carrier. */
  readonly place: number;
}

interface Picking {
  readonly indexOf: (design: Design) => number | undefined;
  /** The letter of a design that has been picked. */
  readonly letterOf: (design: Design) => string | undefined;
}

/** Set on the page, and not for a file. */
export const PickingContext = createContext<Picking | undefined>(undefined);

export function Shape({ colour, place, isHollow }: Series & { isHollow?: boolean }): ReactElement {
  const fill = isHollow ? 'var(--panel)' : colour;
  return <path d={SHAPES[place % SHAPES.length]} fill={fill} stroke={colour} strokeWidth={1.2} />;
}

interface TroubleProps {
  readonly status: string;
  readonly colour?: string;
  /** What shows through a broken circle. */
  readonly ground?: string;
}

/** A run that did not end well: a red cross for a fault, a broken circle if undecided, and else a cross in a circle. */
export function Trouble({ status, colour, ground = 'var(--panel)' }: TroubleProps): ReactElement {
  if (status === FAILED || status === 'deadlocked')
    return <path d="M-4-4 4 4M-4 4 4-4" stroke="var(--fault)" strokeWidth={2} />;
  if (isUndecided({ status }))
    return <circle r={5} fill={ground} stroke={colour} strokeWidth={1.6} strokeDasharray="2.6 1.9" />;
  return (
    <g stroke={colour} strokeWidth={1.2}>
      <circle r={5} fill="var(--panel)" />
      <path d="M-2.4-2.4 2.4 2.4M-2.4 2.4 2.4-2.4" />
    </g>
  );
}

/** On the page, whatever is inside answers the pointer as this design. */
export function Pickable({ design, children }: { design: Design; children: ReactNode }): ReactNode {
  const picking = use(PickingContext);
  return picking ? <g data-design={picking.indexOf(design)}>{children}</g> : children;
}

interface Placed {
  readonly design: Design;
  readonly x: number;
  readonly y: number;
}

export function PickedRing({ design, x, y }: Placed): ReactElement | null {
  const letter = use(PickingContext)?.letterOf(design);
  if (letter === undefined) return null;
  return (
    <g transform={`translate(${x} ${y})`} pointerEvents="none">
      <circle r={8.5} fill="none" stroke="var(--accent)" strokeWidth={2} />
      <rect x={-8} y={-27} width={16} height={16} rx={4} fill="var(--accent)" />
      <text y={-15} textAnchor="middle" fill="var(--panel)" fontWeight={700}>
        {letter}
      </text>
    </g>
  );
}

interface Props extends Placed {
  readonly series: Series;
  readonly isHollow?: boolean;
  /** Its value lies above the chart. It is drawn at the top, under an arrow. */
  readonly isOffScale?: boolean;
}

export function Marker({ design, series, x, y, isHollow, isOffScale }: Props): ReactElement {
  return (
    <g transform={`translate(${x} ${y})`}>
      <Pickable design={design}>
        {use(PickingContext) && <circle r={9} fill="transparent" />}
        {endedWell(design) ? (
          <Shape {...series} isHollow={isHollow} />
        ) : (
          <Trouble status={design.status} colour={series.colour} />
        )}
      </Pickable>
      {isOffScale && <path d="M-4-7 0-11 4-7" fill="none" stroke={series.colour} strokeWidth={1.5} />}
      <PickedRing design={design} x={0} y={0} />
    </g>
  );
}
