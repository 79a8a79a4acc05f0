import type { ReactElement, ReactNode } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { Label } from './Label';
import { inked, Part, type Look, type Rect } from './Part';

interface Props extends Rect, Look {
  readonly title: string;
  /** A second line: what it is doing now. */
  readonly detail?: string;
  readonly thing?: ThingId;
  /** Drawn over it, from its top left corner. The title then moves to the top. */
  readonly children?: ReactNode;
}

interface UnitProps extends Look {
  readonly thing: ThingId | undefined;
  /** What a screen reader says. */
  readonly label: string;
  readonly box: Rect;
  /** The radius of the corners. */
  readonly rx?: number;
  readonly children: ReactNode;
}

/** The case of a `Block`, for contents of your own. */
export function Unit({ thing, label, box, rx = 8, children, ...look }: UnitProps): ReactElement {
  return (
    <Part thing={thing} label={label} box={box}>
      <g {...inked('unit', look)}>
        <rect {...box} rx={rx} />
        {children}
      </g>
    </Part>
  );
}

/** A unit of hardware. */
export function Block({ x, y, width, height, title, detail, thing, children, ...look }: Props): ReactElement {
  const middle = x + width / 2;
  const titleY = children ? y + 14 : y + height / 2 - (detail ? 8 : 0);
  return (
    <>
      <Unit thing={thing} label={detail ? `${title}: ${detail}` : title} box={{ x, y, width, height }} {...look}>
        <Label kind="unit-title" x={middle} y={titleY} fit={[width - 8, 6.6]} text={title} />
        {detail && <Label kind="unit-detail" x={middle} y={titleY + 16} fit={[width - 8, 5.6]} text={detail} />}
      </Unit>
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
        <Label kind="region-title" x={x + 14} y={y + 17} text={title} />
      </Part>
    </g>
  );
}
