import { createContext, use, type ReactElement, type ReactNode } from 'react';
import type { Point } from '../kit/geometry';
import type { Size } from '../kit/use-size';
import { AxisX, AxisY } from './axes';
import { scaleOf, type Axis, type Scale } from './scales';
import { fitted, widthOf } from './text';

const WIDEST_LABEL = 110;
/** With a lower margin than this, the labels keep closer to the chart. */
const ROOMY_MARGIN = 28;

type Sides = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

/** The scales of a chart, and the edges of the area that its marks lie in. */
export interface PlotArea extends Sides {
  readonly x: Scale;
  readonly y: Scale;
}

export interface ChartProps {
  /** With the titles and labels. */
  readonly box: Size & Partial<Point>;
  /** Without one, the chart has no labels on that side and runs from 0 to 1. */
  readonly x?: Axis;
  readonly y?: Axis;
  /** A side that is left out gets the room that its labels and title need. */
  readonly margins?: Partial<Sides>;
  readonly title?: string;
  /** What a screen reader says for the whole chart. */
  readonly label?: string;
  /** Axis lines with tick marks, and strong titles, as a figure in a paper has. */
  readonly isFramed?: boolean;
  readonly className?: string;
  /** Marks, or a function that draws shapes of its own too. */
  readonly children: ReactNode | ((area: PlotArea) => ReactNode);
}

const NO_AXIS: Axis = { domain: [0, 1], ticks: [] };
const AreaContext = createContext<PlotArea | undefined>(undefined);

export function usePlotArea(): PlotArea {
  const area = use(AreaContext);
  if (!area) throw new Error('Line, Area, Dots, Bars and Rule must be inside a Chart.');
  return area;
}

function plotAreaOf({ box, x = NO_AXIS, y = NO_AXIS, margins = {}, title }: ChartProps): PlotArea {
  const { x: boxLeft = 0, y: boxTop = 0 } = box;
  const top = boxTop + (margins.top ?? (title ? 24 : 13));
  const bottom = boxTop + box.height - (margins.bottom ?? (x.title ? 40 : 17));
  const up = scaleOf(y, [bottom, top]);
  const labelWidth = Math.min(WIDEST_LABEL, Math.max(20, ...up.ticks.map(({ label }) => widthOf(label))));
  const left = boxLeft + (margins.left ?? Math.ceil((y.title ? 30 : 6) + labelWidth));
  const right = boxLeft + box.width - (margins.right ?? 16);
  return { x: scaleOf(x, [left, right]), y: up, left, right, top, bottom };
}

/** Two axes and a grid, around whatever is drawn between them. It is a group, to be put in any SVG. */
export function Chart(props: ChartProps): ReactElement {
  const { box, title, label, isFramed, className, children } = props;
  const area = plotAreaOf(props);
  const { x, y, left, right, top, bottom } = area;
  const { x: boxLeft = 0, y: boxTop = 0 } = box;
  const foot = boxTop + box.height;
  const axisTitle = (text: string, length: number): string => fitted(text, isFramed ? length + 24 : Infinity);
  return (
    <g className={className} role={label && 'img'} aria-label={label}>
      {title && (
        <text className="heading" x={boxLeft} y={boxTop + 7}>
          {title}
        </text>
      )}
      <AxisY
        scale={y}
        labelsAt={left - (isFramed ? 7 : 5)}
        lineAt={isFramed ? left : undefined}
        grid={(y.axis.grid ?? y.band === 0) ? [left, right] : undefined}
        room={WIDEST_LABEL}
      />
      <AxisX
        scale={x}
        labelsAt={bottom + (foot - bottom < ROOMY_MARGIN ? 10 : 13)}
        lineAt={isFramed ? bottom : undefined}
      />
      <g
        className="chart-axis"
        fill={isFramed ? 'var(--text)' : 'var(--muted)'}
        fontWeight={isFramed ? 500 : undefined}
        textAnchor="middle"
      >
        {x.axis.title && (
          <text x={(left + right) / 2} y={foot - 4}>
            {axisTitle(x.axis.title, right - left)}
          </text>
        )}
        {y.axis.title && (
          <text transform={`translate(${boxLeft + 10} ${(top + bottom) / 2}) rotate(-90)`}>
            {axisTitle(y.axis.title, bottom - boxTop)}
          </text>
        )}
      </g>
      <AreaContext value={area}>{typeof children === 'function' ? children(area) : children}</AreaContext>
    </g>
  );
}
