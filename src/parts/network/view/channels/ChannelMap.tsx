// The layers of a network's map, from the bottom: channels, nodes, and what moves.
import { group, range } from 'd3';
import { memo, type ReactElement } from 'react';
import { identityColour, Label, useSelectable, type Point } from '../../../../ui/kit/diagram';
import { terminalCountsOf } from '../../topology-indexes';
import { arrowsPath, channelsPath, dotsPath, pathPoint, type MapPlan } from './map-plan';
import './channel-map.css';

/** Beyond this many, channels are too dense to aim at, and are reached through their nodes. */
const MOST_SELECTABLE_CHANNELS = 260;
const COLOURS = 8;

export function lineWidthOf({ radius }: MapPlan): number {
  return Math.max(0.35, Math.min(1.3, radius / 8));
}

interface StrokeProps {
  readonly plan: MapPlan;
  readonly channels: readonly number[];
  readonly colour: string;
  readonly width: number;
  readonly isDashed?: boolean;
  readonly opacity?: number;
}

/** Some channels in one colour, with arrowheads where there is room. */
export function Strokes({ plan, channels, colour, width, isDashed, opacity }: StrokeProps): ReactElement {
  return (
    <g className="inert" opacity={opacity}>
      <path
        d={channelsPath(plan, channels)}
        fill="none"
        stroke={colour}
        strokeWidth={width}
        strokeDasharray={isDashed ? `${2 * width} ${1.4 * width}` : undefined}
      />
      {plan.radius > 5 && <path d={arrowsPath(plan, channels, 3 + 1.8 * width)} fill={colour} />}
    </g>
  );
}

function ChannelTarget({ plan, channel }: { plan: MapPlan; channel: number }): ReactElement {
  const { tail, head } = plan.channels;
  const button = useSelectable(`channel/${channel}`, `Channel from ${tail[channel]} to ${head[channel]}`);
  return (
    <g {...button} tabIndex={-1} className="map-channel">
      <path d={channelsPath(plan, [channel])} />
    </g>
  );
}

export const ChannelTargets = memo(function ChannelTargets({ plan }: { plan: MapPlan }): ReactElement {
  const count = !plan.table && plan.channels.count <= MOST_SELECTABLE_CHANNELS ? plan.channels.count : 0;
  return (
    <g>
      {range(count).map((channel) => (
        <ChannelTarget key={channel} plan={plan} channel={channel} />
      ))}
    </g>
  );
});

function Tracks({ plan: { places, radius }, columns }: { plan: MapPlan; columns: number }): ReactElement {
  const ends = [
    ...range(0, places.length, columns).map((first) => [first, first + columns - 1]),
    ...range(columns).map((first) => [first, places.length - columns + first]),
  ];
  const path = ends.map(([from, to]) => `M${pathPoint(places[from])}L${pathPoint(places[to])}`).join('');
  return <path className="inert map-track" d={path} strokeWidth={0.55 * radius} />;
}

export const Channels = memo(function Channels({ plan }: { plan: MapPlan }): ReactElement {
  if (plan.table) return <Tracks plan={plan} columns={plan.table.columns} />;
  const channels = plan.channels.count;
  const opacity = channels > 300 ? 0.55 : 1;
  return (
    <Strokes plan={plan} opacity={opacity} channels={range(channels)} colour="var(--wire)" width={lineWidthOf(plan)} />
  );
});

function Node({ plan, node, isInert }: { plan: MapPlan; node: number; isInert?: boolean }): ReactElement {
  const { x, y } = plan.places[node];
  const button = useSelectable(isInert ? undefined : `node/${node}`, `Node ${node}`);
  return (
    <g {...button} className={terminalCountsOf(plan.topology).sinks[node] > 0 ? 'map-node' : 'map-node is-inner'}>
      <circle cx={x} cy={y} r={plan.radius} />
      {plan.hasLabels && <Label kind="plain" x={x} y={y} text={node} />}
    </g>
  );
}

export const Nodes = memo(function Nodes({ plan, isInert }: { plan: MapPlan; isInert?: boolean }): ReactElement {
  return (
    <g strokeWidth={lineWidthOf(plan)}>
      {range(plan.topology.routers).map((node) => (
        <Node key={node} plan={plan} node={node} isInert={isInert} />
      ))}
    </g>
  );
});

export interface Dot extends Point {
  readonly identity: number;
}

export function dotSizeOf({ radius }: MapPlan): number {
  return Math.max(2.2, Math.min(9, 0.8 * radius));
}

export function PlainDots({ at, colour, size }: { at: readonly Point[]; colour: string; size: number }): ReactElement {
  return (
    <path className="inert moving-dots" d={dotsPath(at)} stroke={colour} strokeWidth={size} strokeLinecap="round" />
  );
}

/** Packets in their own colours. */
export function Dots({ dots, size, opacity }: { dots: readonly Dot[]; size: number; opacity?: number }): ReactElement {
  return (
    <g className="moving-dots" opacity={opacity}>
      {[...group(dots, ({ identity }) => identity % COLOURS)].map(([identity, at]) => (
        <PlainDots key={identity} colour={identityColour(identity)} at={at} size={size} />
      ))}
    </g>
  );
}
