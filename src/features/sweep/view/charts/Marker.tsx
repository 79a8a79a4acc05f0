import { symbol, symbolCircle, symbolDiamond, symbolSquare, symbolStar, symbolTriangle, symbolWye } from 'd3';
import { use, type ReactElement, type ReactNode } from 'react';
import { endedWell, isUndecided } from '../../plan';
import type { Design } from '../../summary';
import { isFault, type Series } from './layout';
import { LookContext } from './look';

const SHAPES = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond, symbolStar, symbolWye].map(
  (shape) => symbol(shape, 42).digits(2)() ?? '',
);

export function Shape({ series, isHollow }: { series: Series; isHollow?: boolean }): ReactElement {
  const { ground } = use(LookContext);
  const { colour, shape } = series;
  return <path d={SHAPES[shape % SHAPES.length]} fill={isHollow ? ground : colour} stroke={colour} strokeWidth={1.2} />;
}

/**
 * A run that did not end well: a red cross for a fault, a broken circle if undecided, and a cross in a circle for the
 * rest. With `isOpen`, a cell's colour shows through the broken circle.
 */
export function Trouble({
  status,
  colour,
  isOpen,
}: {
  status: string;
  colour: string;
  isOpen?: boolean;
}): ReactElement {
  const { fault, ground } = use(LookContext);
  if (isFault(status)) return <path d="M-4-4 4 4M-4 4 4-4" stroke={fault} strokeWidth={2} />;
  if (isUndecided({ status }))
    return <circle r={5} fill={isOpen ? 'none' : ground} stroke={colour} strokeWidth={1.6} strokeDasharray="2.6 1.9" />;
  return (
    <g stroke={colour} strokeWidth={1.2}>
      <circle r={5} fill={ground} />
      <path d="M-2.4-2.4 2.4 2.4M-2.4 2.4 2.4-2.4" />
    </g>
  );
}

/** On the page, whatever is inside answers the pointer as this design. */
export function Pickable({ design, children }: { design: Design; children: ReactNode }): ReactElement {
  const { live } = use(LookContext);
  return live ? <g data-design={live.indexOf(design)}>{children}</g> : <>{children}</>;
}

export function PickedRing({ design }: { design: Design }): ReactElement | null {
  const { live, accent, ground } = use(LookContext);
  const letter = live?.letterOf(design);
  if (letter === undefined) return null;
  return (
    <g pointerEvents="none">
      <circle r={8.5} fill="none" stroke={accent} strokeWidth={2} />
      <rect x={-8} y={-27} width={16} height={16} rx={4} fill={accent} />
      <text y={-15} textAnchor="middle" fill={ground} fontWeight={700}>
        {letter}
      </text>
    </g>
  );
}

interface Props {
  readonly design: Design;
  readonly series: Series;
  readonly x: number;
  readonly y: number;
  readonly isHollow?: boolean;
  /** Its value lies above the chart. It is drawn at the top, under an arrow. */
  readonly isOffScale?: boolean;
}

export function Marker({ design, series, x, y, isHollow, isOffScale }: Props): ReactElement {
  const { live } = use(LookContext);
  return (
    <g transform={`translate(${x} ${y})`}>
      <Pickable design={design}>
        {live && <circle r={9} fill="transparent" />}
        {endedWell(design) ? (
          <Shape series={series} isHollow={isHollow} />
        ) : (
          <Trouble status={design.status} colour={series.colour} />
        )}
      </Pickable>
      {isOffScale && <path d="M-4-7 0-11 4-7" fill="none" stroke={series.colour} strokeWidth={1.5} />}
      <PickedRing design={design} />
    </g>
  );
}
