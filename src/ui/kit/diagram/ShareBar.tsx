import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Point } from '../geometry';
import { Label } from './Label';
import { Part } from './Part';

export interface Share {
  readonly label: string;
  readonly value: number;
  /** Any CSS colour. */
  readonly colour: string;
  readonly help?: string;
}

interface Props extends Point {
  readonly width: number;
  readonly label: string;
  readonly shares: readonly Share[];
  readonly thing?: ThingId;
}

/** The label, the bar and its key. */
export const SHARE_BAR_HEIGHT = 48;

/** A whole, cut into its parts, with each one's percentage. */
export function ShareBar({ x, y, width, label, shares, thing }: Props): ReactElement {
  const before = (amounts: number[], index: number): number => amounts.slice(0, index).reduce((a, b) => a + b, 0);
  const values = shares.map(({ value }) => value);
  const whole = before(values, values.length) || 1;
  const needs = shares.map((share) => share.label.length + 9);
  const character = width / before(needs, needs.length);
  return (
    <Part thing={thing} label={label} box={{ x, y, width, height: SHARE_BAR_HEIGHT }}>
      <Label x={x} y={y + 6} text={label} />
      <rect className="well" x={x} y={y + 16} width={width} height={14} />
      {shares.map(({ label: name, value, colour, help }, index) => {
        const left = x + character * before(needs, index);
        const text = `${name} ${Math.round((100 * value) / whole)}%`;
        const start = x + (width * before(values, index)) / whole;
        return (
          <g key={name}>
            {help && <title>{help}</title>}
            <rect x={start} y={y + 16} width={(width * value) / whole} height={14} style={{ fill: colour }} />
            <rect x={left} y={y + 37} width={9} height={9} rx={2} style={{ fill: colour }} />
            <Label x={left + 13} y={y + 42} fit={[character * needs[index] - 16, 5.6]} text={text} />
          </g>
        );
      })}
    </Part>
  );
}
