// A small cube, with every packet on its link.
import { range } from 'd3';
import { useMemo, type ReactElement } from 'react';
import { familyTopology } from '../../../parts/network/topologies/families';
import {
  Channels,
  dotSizeOf,
  lineWidthOf,
  Nodes,
  PlainDots,
  Strokes,
} from '../../../parts/network/view/channels/ChannelMap';
import { planMap, poseOn } from '../../../parts/network/view/channels/map-plan';
import { identityColour, Part, rect, squareAround, type Instant, type Point, type Rect } from '../../../ui/kit/diagram';
import { LINK, type DeflectionFrame } from '../model/frame';
import { BUFFERED } from '../model/schemes';

export interface MapProps extends Instant<DeflectionFrame> {
  readonly box: Rect;
  readonly dimensions: number;
}

/** Where a packet that has its output waits for the crossing. */
const READY = 0.15;

export function CubeMap({ box: { x, y, width, height }, dimensions, frame, phase }: MapProps): ReactElement {
  const plan = useMemo(
    () => planMap(familyTopology({ family: 'cube', radix: 2, nodes: 1 << dimensions }), rect(x, y, width, height)),
    [dimensions, x, y, width, height],
  );
  const { node, links, buffered, turns, isCrossing, decisions } = frame;
  const { firstOut, head } = plan.channels;
  const channelOf = (from: number, output: number): number => head.indexOf(from ^ (1 << output), firstOut[from]);
  const carrying = (kind: number): number[] =>
    range(isCrossing ? links.length : 0).flatMap((link) =>
      links[link] === kind ? channelOf(Math.floor(link / dimensions), link % dimensions) : [],
    );
  const moving = (kind: number): Point[] => carrying(kind).map((channel) => poseOn(plan, channel, phase));
  const own = decisions[0].rows
    .filter(({ turn, output }) => turn <= turns && output !== BUFFERED)
    .map((row) => ({ ...row, channel: channelOf(node, row.output) }));
  const blind = isCrossing ? carrying(LINK.blind) : own.flatMap(({ isBlind, channel }) => (isBlind ? channel : []));
  const size = dotSizeOf(plan);
  return (
    <>
      <Channels plan={plan} />
      <Strokes plan={plan} channels={blind} colour="var(--warning)" width={1.9 * lineWidthOf(plan)} isDashed />
      {own.map(
        ({ serial, channel, isBlind }) =>
          !isBlind && (
            <Strokes key={serial} plan={plan} channels={[channel]} colour={identityColour(serial)} width={2} />
          ),
      )}
      <circle className="deflection-watched" cx={plan.places[node].x} cy={plan.places[node].y} r={plan.radius + 4} />
      <Nodes plan={plan} />
      <PlainDots at={moving(LINK.useful)} colour="var(--muted)" size={0.6 * size} />
      <PlainDots at={moving(LINK.blind)} colour="var(--warning)" size={size} />
      <path
        className="deflection-kept"
        d={plan.places
          .flatMap((at, each) =>
            range(isCrossing ? buffered[each] : 0).map(
              (i) => `M${at.x + plan.radius * 0.7 + 6 * i} ${at.y + plan.radius * 0.7}h5v5h-5z`,
            ),
          )
          .join('')}
      />
      {own.map(({ serial, channel }) => {
        const at = poseOn(plan, channel, isCrossing ? READY + (1 - READY) * phase : READY);
        return (
          <Part key={serial} thing={`packet/${serial}`} label={`P${serial} on its link`} box={squareAround(at, 5)}>
            <circle cx={at.x} cy={at.y} r={0.5 * size + 2} fill={identityColour(serial)} stroke="var(--stage)" />
          </Part>
        );
      })}
    </>
  );
}
