import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { pathThrough, poseAlong, shifted, type Point, type Pose } from '../geometry';
import { Label } from './Label';
import { inked, useSelectable, type Item, type Look } from './Part';
import { Token } from './TextBox';

/** An item on its way. */
export interface Rider extends Item {
  /** From 0 at the wire's start to 1 at its end. Outside that it is not drawn. */
  readonly at: number;
}

interface Props extends Look {
  readonly points: readonly Point[];
  /** Written at the middle of its longest stretch. */
  readonly label?: string;
  /** What a screen reader says, if there is no label. */
  readonly name?: string;
  readonly thing?: ThingId;
  readonly riders?: readonly Rider[];
  /** `bus` is thick, and `control` is dashed. */
  readonly kind?: 'plain' | 'bus' | 'control';
  readonly hasArrow?: boolean;
}

const ARROW = 7;

export function polyline(points: readonly Point[], decimals = 2): string {
  return points.map(({ x, y }, i) => `${i === 0 ? 'M' : 'L'}${+x.toFixed(decimals)} ${+y.toFixed(decimals)}`).join('');
}

export function arrowhead(tip: Pose, length = ARROW, halfWidth = 0.55 * length): string {
  return `${polyline([tip, shifted(tip, -length, halfWidth), shifted(tip, -length, -halfWidth)])}z`;
}

/** Across to `x`, up or down, and across again. */
export function elbow(from: Point, to: Point, x = (from.x + to.x) / 2): Point[] {
  return from.y === to.y ? [from, to] : [from, { x, y: from.y }, { x, y: to.y }, to];
}

export function Wire(props: Props): ReactElement {
  const { points, label, name, thing, riders = [], kind = 'plain', hasArrow = true } = props;
  const path = pathThrough(points);
  const end = poseAlong(path, path.length);
  const line = polyline([...points.slice(0, -1), hasArrow ? shifted(end, 1 - ARROW) : end]);
  const stretches = path.distances.slice(1).map((reach, i) => reach - path.distances[i]);
  const longest = stretches.indexOf(Math.max(...stretches));
  const middle = poseAlong(path, path.distances[longest] + stretches[longest] / 2);
  const isUpright = Math.abs(middle.dy) > Math.abs(middle.dx);
  const button = useSelectable(thing, name ?? label ?? 'Wire');
  return (
    <>
      <g {...inked(`line line-${kind}${props.identity === undefined ? '' : ' has-identity'}`, props)} {...button}>
        {button && <path className="line-reach" d={line} />}
        <path className="line-core" d={line} />
        {hasArrow && <path className="line-arrow" d={arrowhead(end)} />}
        {label && (
          <Label
            x={middle.x + (isUpright ? 8 : 0)}
            y={middle.y - (isUpright ? 0 : props.riders ? 17 : 10)}
            anchor={isUpright ? 'start' : 'middle'}
            text={label}
          />
        )}
      </g>
      {riders.map((rider, i) => {
        if (rider.at < 0 || rider.at > 1) return null;
        const { x, y } = poseAlong(path, rider.at * path.length);
        return <Token key={i} x={x} y={y} item={{ identity: props.identity, ...rider }} />;
      })}
    </>
  );
}
