import { format, type ScaleLinear } from 'd3';
import type { ReactElement, ReactNode } from 'react';
import { unitAfter } from '../../engine/sentence';
import { Term } from '../kit/Hint';
import { SavePicture } from './export/SavePicture';

export type Scale = ScaleLinear<number, number>;

export const MARGINS = { left: 34, right: 12, top: 6, bottom: 17 };
const PIXELS_TO_A_LABEL = 70;

function short(value: number): string {
  return format(Math.abs(value) >= 1000 ? '~s' : '~r')(value);
}

interface Props {
  readonly info: { readonly label: string; readonly unit: string; readonly definition: string };
  readonly reading?: string;
  /** The ticks that the reading covers, in words. */
  readonly period?: string;
  readonly children: ReactNode;
}

export function Chart({ info, reading, period, children }: Props): ReactElement {
  return (
    <figure className="chart">
      <figcaption>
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

/** `names` stand in for the whole numbers across. */
export function Axes({ x, y, names }: { x: Scale; y: Scale; names?: readonly string[] }): ReactElement {
  const [[left, right], [first, last]] = [x.range(), x.domain()];
  const across = x.ticks(names ? last - first : Math.max(4, (right - left) / PIXELS_TO_A_LABEL));
  const letters = Math.max(2, Math.floor((x(1) - x(0)) / 5.5));
  const named = (name: string): string => (name.length > letters ? `${name.slice(0, letters - 1)}…` : name);
  return (
    <g className="axes">
      {y.ticks(2).map((value) => (
        <g key={value} transform={`translate(0 ${y(value)})`}>
          <line x1={left} x2={right} />
          <text x={left - 5} dy="0.32em" textAnchor="end">
            {short(value)}
          </text>
        </g>
      ))}
      {across
        .filter((value) => Number.isInteger(value) || last - first < 1)
        .map((value) => (
          <text key={value} x={x(value)} y={y.range()[0] + MARGINS.bottom - 3} textAnchor="middle">
            {names?.[value] ? named(names[value]) : short(value)}
          </text>
        ))}
    </g>
  );
}
