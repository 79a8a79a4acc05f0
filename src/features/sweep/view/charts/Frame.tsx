import { use, type ReactElement, type ReactNode } from 'react';
import type { Size } from '../../../../ui/kit/use-size';
import { fitted, LookContext, widthOf } from './look';
import type { Ruler, Scale } from './scales';

const MARGINS = { top: 13, right: 16, bottom: 42, title: 24 };
const WIDEST_LABEL = 110;

export interface Field {
  readonly x: Scale;
  readonly y: Scale;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

interface Props {
  readonly size: Size;
  readonly across: { readonly title: string; readonly ruler: Ruler };
  readonly up: { readonly title: string; readonly ruler: Ruler };
  readonly children: (field: Field) => ReactNode;
}

/** Two axes with their titles, around whatever is drawn between them. */
export function Frame({ size: { width, height }, across, up, children }: Props): ReactElement {
  const { grid, rule, muted, text } = use(LookContext);
  const [top, right, bottom] = [MARGINS.top, width - MARGINS.right, height - MARGINS.bottom];
  const y = up.ruler([bottom, top]);
  const labelWidth = Math.min(WIDEST_LABEL, Math.max(20, ...y.ticks.map(({ label }) => widthOf(label))));
  const left = Math.ceil(MARGINS.title + labelWidth + 6);
  const x = across.ruler([left, right]);
  const labelRoom = x.band > 0 ? (right - left) / x.ticks.length - 2 : Infinity;
  return (
    <>
      {y.band === 0 && (
        <path d={y.ticks.map(({ value }) => `M${left} ${y.at(value)}H${right}`).join('')} stroke={grid} />
      )}
      <path
        d={`M${left} ${top}V${bottom}H${right}${x.ticks.map(({ value }) => `M${x.at(value)} ${bottom}v4`).join('')}`}
        fill="none"
        stroke={rule}
      />
      <g fill={muted} textAnchor="end">
        {y.ticks.map(({ value, label }) => (
          <text key={String(value)} x={left - 6} y={y.at(value) + 4}>
            {fitted(label, WIDEST_LABEL)}
          </text>
        ))}
      </g>
      <g fill={muted} textAnchor="middle">
        {x.ticks.map(({ value, label }) => (
          <text key={String(value)} x={x.at(value)} y={bottom + 17}>
            {fitted(label, labelRoom)}
          </text>
        ))}
      </g>
      <g fill={text} textAnchor="middle" fontWeight={500}>
        <text x={(left + right) / 2} y={bottom + 35}>
          {fitted(across.title, right - left + 24)}
        </text>
        <text transform={`translate(13 ${(top + bottom) / 2}) rotate(-90)`}>{fitted(up.title, bottom + 24)}</text>
      </g>
      {children({ x, y, left, right, top, bottom })}
    </>
  );
}
