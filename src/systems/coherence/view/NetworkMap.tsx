// The network: packets on their channels, the viewpoint's min-tree, and the value in each copy of a word.
import type { ReactElement } from 'react';
import { NONE } from '../../../parts/network/topology';
import {
  Channels,
  ChannelTargets,
  Dots,
  dotSizeOf,
  lineWidthOf,
  Nodes,
  Strokes,
} from '../../../parts/network/view/channels/ChannelMap';
import { placeOn, type MapPlan } from '../../../parts/network/view/channels/map-plan';
import { disc, inked, Label, Part, squareAround, Token, tokenWidth, useSelectable } from '../../../ui/kit/diagram';
import type { Instant, Rect } from '../../../ui/kit/diagram';
import { poseAt, shifted, type Point } from '../../../ui/kit/geometry';
import type { CoherenceFrame, PacketFrame } from '../model/readings/frame';

const MOST_LETTERED = 20;
const MOST_LABELLED_COPIES = 10;
const LETTERS: Record<PacketFrame['kind'], string> = {
  write: 'W',
  update: 'U',
  read: 'R',
  sync: 'S',
  ack: 'a',
  data: 'd',
  weak: 'g',
  verified: 'v',
};

interface Props extends Instant<CoherenceFrame> {
  readonly plan: MapPlan;
  readonly box: Rect;
  readonly regionSize: number;
}

/** A refused packet goes part of the way and comes back. Those that stay gather round their node. */
function placed(plan: MapPlan, packets: readonly PacketFrame[], phase: number): (PacketFrame & Point)[] {
  const waiting = new Map<number, number>();
  return packets.map((packet) => {
    const { channel, node, isRefused } = packet;
    if (channel !== NONE)
      return { ...packet, ...placeOn(plan, channel, isRefused ? 1.2 * Math.min(phase, 1 - phase) : phase) };
    const rank = waiting.get(node) ?? 0;
    waiting.set(node, rank + 1);
    const { x, y } = shifted(poseAt(plan.places[node], 0.7 + 0.75 * rank), plan.radius * (1.25 + 0.03 * rank));
    return { ...packet, x, y };
  });
}

function Packet({ packet }: { packet: PacketFrame & Point }): ReactElement {
  const { serial, kind, text, x, y, isRefused, isOvertaken } = packet;
  const tone = isOvertaken ? 'fault' : isRefused ? 'waiting' : undefined;
  const button = useSelectable(`packet/${serial}`, `P${serial}: ${text}`);
  return (
    <g {...inked('lettered', { identity: serial, tone })} {...button} tabIndex={-1}>
      <title>{`P${serial}: ${text}${isRefused ? ', refused' : ''}`}</title>
      <circle cx={x} cy={y} r={7} />
      <Label kind="bits" x={x} y={y} text={isRefused ? '×' : LETTERS[kind]} />
    </g>
  );
}

function areApart(a: Rect, b: Rect): boolean {
  return a.y >= b.y + b.height || b.y >= a.y + a.height || a.x >= b.x + b.width || b.x >= a.x + a.width;
}

/** Above or below its node, wherever it covers nothing. A copy with no such place gets a small mark. */
function Copies({ plan, box, frame }: Props): ReactElement {
  const { radius } = plan;
  const taken = plan.hasLabels ? plan.places.map((place) => squareAround(place, radius)) : [];
  const isFree = (spot: Rect): boolean => taken.every((other) => areApart(spot, other));
  return (
    <g>
      {frame.copies.map(({ address, node, text, isLatest }) => {
        const [{ x, y }, width] = [plan.places[node], tokenWidth(text)];
        const lefts = [x - width / 2, x - width + 6, x - 6].map((left) =>
          Math.max(box.x, Math.min(box.x + box.width - width, left)),
        );
        const spot = [y - radius - 19, y + radius + 1, y + radius + 20, y - radius - 38]
          .flatMap((top) => lefts.map((left) => ({ x: left, y: top, width, height: 18 })))
          .find(isFree);
        const [tone, thing] = [isLatest ? ('active' as const) : ('waiting' as const), `word/${address}`];
        if (spot && frame.copies.length <= MOST_LABELLED_COPIES) {
          taken.push(spot);
          return (
            <Token key={`${address}/${node}`} x={spot.x + width / 2} y={spot.y + 9} item={{ text, tone, thing }} />
          );
        }
        const mark = { x: x - plan.radius - 3, y: y - plan.radius - 3, width: 7, height: 7 };
        return (
          <Part key={`${address}/${node}`} thing={thing} label={`${text} at N${node}`} box={mark}>
            <rect {...mark} rx={2} {...inked('filled', { tone })} />
          </Part>
        );
      })}
    </g>
  );
}

/** A halo round each node, since regions may interleave on the map. */
function Regions({ plan, regionSize }: Props): ReactElement {
  const lookOf = (node: number): object => inked('region-halo', { identity: 3 + Math.floor(node / regionSize) });
  return (
    <g className="inert">
      {plan.places.slice(0, plan.topology.terminals).map((place, node) => (
        <circle key={node} {...disc(place, 1.45 * plan.radius)} {...lookOf(node)} />
      ))}
    </g>
  );
}

export function NetworkMap(props: Props): ReactElement {
  const { plan, frame, phase, regionSize } = props;
  const packets = placed(plan, frame.packets, phase);
  return (
    <g>
      {regionSize < plan.topology.terminals && <Regions {...props} />}
      <Channels plan={plan} />
      <Strokes
        plan={plan}
        channels={frame.tree}
        colour="var(--accent)"
        width={1.6 * lineWidthOf(plan)}
        opacity={plan.table ? 0.3 : 0.55}
      />
      <ChannelTargets plan={plan} />
      <Nodes plan={plan} />
      <g className="inert">
        {frame.nodes.map(
          ({ isStalled }, node) =>
            isStalled && <circle key={node} className="stalled" {...disc(plan.places[node], plan.radius + 3)} />,
        )}
      </g>
      <Copies {...props} />
      {plan.hasLabels && packets.length <= MOST_LETTERED ? (
        packets.map((packet) => <Packet key={packet.serial} packet={packet} />)
      ) : (
        <Dots dots={packets.map(({ x, y, serial }) => ({ x, y, identity: serial }))} size={dotSizeOf(plan)} />
      )}
    </g>
  );
}
