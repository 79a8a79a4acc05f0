import type { ReactElement, ReactNode } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { inked, Part, squeezed, type Look, type Rect } from './Part';

interface Props extends Rect, Look {
  readonly title: string;
  /** A second line: what it is doing now. */
  readonly detail?: string;
  readonly thing?: ThingId;
  /** Drawn over it, from its top left corner. The title then moves to the top. */
  readonly children?: ReactNode;
}

/** A unit of hardware. */
export function Block({ x, y, width, height, title, detail, thing, children, ...look }: Props): ReactElement {
  const middle = x + width / 2;
  const titleY = children ? y + 14 : y + height / 2 - (detail ? 8 : 0);
  return (
    <>
      <Part thing={thing} label={detail ? `${title}: ${detail}` : title} box={{ x, y, width, height }}>
        <g {...inked('unit', look)}>
          <rect x={x} y={y} width={width} height={height} rx={8} />
          <text className="unit-title" x={middle} y={titleY} {...squeezed(title, width - 8, 6.6)}>
            {title}
          </text>
          {detail && (
            <text className="unit-detail" x={middle} y={titleY + 16} {...squeezed(detail, width - 8, 5.6)}>
              {detail}
            </text>
          )}
        </g>
      </Part>
      {children && <g transform={`translate(${x} ${y})`}>{children}</g>}
    </>
  );
}

interface RegionProps extends Rect {
  readonly title: string;
  readonly identity?: number;
  /** Selected by its title. */
  readonly thing?: ThingId;
}

/** A tinted ground for what belongs together, such as a chip or a clock domain. Draw it first. */
export function Region({ x, y, width, height, title, identity, thing }: RegionProps): ReactElement {
  const heading = { x: x + 10, y: y + 9, width: Math.min(width - 20, 8 + 6.9 * title.length), height: 16 };
  return (
    <g {...inked('region', { identity })}>
      <rect className="region-ground" x={x} y={y} width={width} height={height} rx={12} />
      <Part thing={thing} label={title} box={heading}>
        <text className="region-title" x={x + 14} y={y + 17}>
          {title}
        </text>
      </Part>
    </g>
  );
}
