// The workbench's charts, in the side panel and in the dock: a caption, over a curve against tick or a histogram.
import { format, max } from 'd3';
import { useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { unitAfter } from '../../engine/sentence';
import { Bars, Chart, fitted, Rule, scaleOf, type Axis } from '../charts';
import { Term } from '../kit/Hint';
import { useSize, type Size } from '../kit/use-size';
import { jumpTo } from '../state/player';
import { SavePicture } from './export/SavePicture';

const MARGINS = { left: 34, right: 12, top: 6, bottom: 17 };
const PIXELS_TO_A_LABEL = 70;
const LETTER_WIDTH = 5.5;

function short(value: number): string {
  return format(Math.abs(value) >= 1000 ? '~s' : '~r')(value);
}

function across(domain: readonly number[], { width }: Size): Axis {
  const ticks = Math.max(4, (width - MARGINS.left - MARGINS.right) / PIXELS_TO_A_LABEL);
  return { domain, ticks, whole: true, format: short };
}

interface FigureProps {
  readonly info: { readonly label: string; readonly unit: string; readonly definition: string };
  readonly reading?: string;
  /** The ticks that the reading covers, in words. */
  readonly period?: string;
  readonly children: ReactNode;
}

export function Figure({ info, reading, period, children }: FigureProps): ReactElement {
  return (
    <figure className="chart">
      <figcaption className="row">
        <Term label={info.label} definition={info.definition} />
        <SavePicture name={info.label} />
        <span className="reading">
          {reading} <small>{unitAfter(reading, info.unit)}</small>
          {period && <small className="period">{period}</small>}
        </span>
      </figcaption>
      {children}
    </figure>
  );
}

/** Fills the room that a figure has, and stays empty if that is too little. */
function Sized({ children }: { children: (size: Size) => ReactNode }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const hasRoom = size.width > MARGINS.left + MARGINS.right && size.height > MARGINS.top + MARGINS.bottom;
  return (
    <div ref={box} className="plot-area">
      {hasRoom && children(size)}
    </div>
  );
}

export function Cursor({ tick }: { tick: number }): ReactElement {
  return <Rule x={tick} strokeDasharray="2 2" />;
}

interface TickChartProps {
  readonly name: string;
  /** The ends of the two axes. */
  readonly ticks: readonly number[];
  readonly values: readonly number[];
  /** A tick then takes the stretch up to the next, and is otherwise a point. */
  readonly isStepped?: boolean;
  readonly children: ReactNode;
}

/** A click goes to the tick under it. */
export function TickChart({ name, ticks, values, isStepped, children }: TickChartProps): ReactElement {
  const draw = (size: Size): ReactElement => {
    const x = across(ticks, size);
    const tickAt = (place: number): number => scaleOf(x, [MARGINS.left, size.width - MARGINS.right]).invert(place);
    return (
      <svg
        {...size}
        role="img"
        aria-label={`${name} against tick`}
        onClick={({ nativeEvent }) => jumpTo((isStepped ? Math.floor : Math.round)(tickAt(nativeEvent.offsetX)))}
      >
        <Chart box={size} margins={MARGINS} x={x} y={{ domain: values, nice: 2, format: short }}>
          {children}
        </Chart>
      </svg>
    );
  };
  return <Sized>{draw}</Sized>;
}

interface HistogramProps {
  readonly label: string;
  /** Where the first bar begins, and the width of each. */
  readonly start: number;
  readonly width: number;
  readonly counts: readonly number[];
  readonly titles?: readonly string[];
  /** They stand in for the whole numbers across. */
  readonly names?: readonly string[];
}

export function Histogram({ label, start, width, counts, titles, names }: HistogramProps): ReactElement {
  const draw = (size: Size): ReactElement => {
    const x = across([start, start + counts.length * width], size);
    const room = (size.width - MARGINS.left - MARGINS.right) / counts.length;
    const named = (value: number): string => (names?.[value] ? fitted(names[value], room, LETTER_WIDTH) : short(value));
    const y = { domain: [0, max(counts) || 1], nice: 2, format: short };
    const points = counts.map((count, i) => [start + (i + 0.5) * width, count] as const);
    return (
      <svg {...size} role="img" aria-label={label}>
        <Chart box={size} margins={MARGINS} x={names ? { ...x, step: 1, format: named } : x} y={y}>
          <Bars points={points} titles={titles} width={width} gap={1} />
        </Chart>
      </svg>
    );
  };
  return <Sized>{draw}</Sized>;
}

/** The parts of a whole, each with its paint and its amount. */
export function AmountKey({
  parts,
}: {
  parts: { label: string; style: CSSProperties; amount: string }[];
}): ReactElement {
  return (
    <ul className="key">
      {parts.map(({ label, style, amount }) => (
        <li key={label}>
          <i style={style} /> {label} <b>{amount}</b>
        </li>
      ))}
    </ul>
  );
}
