// One network with its packets or worms.
import { group } from 'd3';
import { memo, useMemo, type ReactElement, type ReactNode } from 'react';
import { numberOf } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import type { Topology } from '../../../parts/network/topology';
import { channelsOf, channelsOutOf } from '../../../parts/network/topology-indexes';
import {
  Channels,
  ChannelTargets,
  Dots,
  dotSizeOf,
  lineWidthOf,
  Nodes,
  Strokes,
} from '../../../parts/network/view/channels/ChannelMap';
import { isDrawnAsTable, placeOn, poseOn, type MapPlan } from '../../../parts/network/view/channels/map-plan';
import { identityColour, Label, useSelectable } from '../../../ui/kit/diagram';
import { onCircle, type Point } from '../../../ui/kit/geometry';
import { MOST_WAITING, type FabricFrame, type Piece } from '../model/readings/frame';
import { LoadLines, LoadTiles } from './ChannelLoads';

const MOST_DETAILED_CHANNELS = 200;
const [COLOURS, DIMMED, LEAST_NUMBERED] = [8, 0.25, 14];

/** In any other network the channels show their load, and only the selected message is drawn. */
export function isDetailed(topology: Topology): boolean {
  return channelsOf(topology).count <= MOST_DETAILED_CHANNELS && !isDrawnAsTable(topology);
}

interface Props {
  readonly plan: MapPlan;
  readonly fabricFrame: FabricFrame;
  readonly message: ThingId | undefined;
}

type Placed = Piece & Point;

function PieceDot({ piece, size, opacity }: { piece: Placed; size: number; opacity: number }): ReactElement {
  const { mention, message, x, y, isBlind } = piece;
  const button = useSelectable(mention.thing, mention.text);
  const number = numberOf(message, 'message', 100);
  return (
    <g {...button} opacity={opacity} tabIndex={-1} className={isBlind ? 'adaptive-piece is-blind' : 'adaptive-piece'}>
      <circle cx={x} cy={y} r={size / 2} fill={identityColour(mention.identity ?? 0)} />
      {size >= LEAST_NUMBERED && <Label kind="bits" x={x} y={y} text={number} />}
    </g>
  );
}

function Pieces({ pieces, size, message }: { pieces: readonly Placed[]; size: number; message?: ThingId }): ReactNode {
  const opacityOf = (piece: Piece): number => (message === undefined || piece.message === message ? 1 : DIMMED);
  return pieces.map((piece, i) => <PieceDot key={i} piece={piece} size={size} opacity={opacityOf(piece)} />);
}

const Worms = memo(function Worms({ plan, fabricFrame, message }: Props): ReactElement[] {
  const worms = group(
    fabricFrame.holding,
    ({ mention }) => (mention.identity ?? 0) % COLOURS,
    (piece) => message === undefined || piece.message === message,
  );
  return [...worms].flatMap(([identity, byLight]) =>
    [...byLight].map(([isLit, pieces]) => (
      <Strokes
        key={`${identity} ${isLit}`}
        plan={plan}
        channels={pieces.map(({ at }) => at)}
        colour={identityColour(identity)}
        width={0.45 * dotSizeOf(plan)}
        opacity={isLit ? 0.75 : DIMMED}
      />
    )),
  );
});

/** Those that wait stand in a ring around their node. */
function placeWaiting({ places, radius }: MapPlan, pieces: readonly Piece[], size: number): Placed[] {
  return [...group(pieces, ({ at }) => at)].flatMap(([node, here]) =>
    here.map((piece, i) => ({ ...piece, ...onCircle(places[node], radius + 0.6 * size, -i / MOST_WAITING) })),
  );
}

export function FabricMap(props: Props & { selection: ThingId | undefined; phase: number }): ReactElement {
  const { plan, fabricFrame: whole, message, selection, phase } = props;
  const { topology, channels, table } = plan;
  const showsAll = isDetailed(topology);
  const fabricFrame = useMemo(() => {
    const own = (pieces: readonly Piece[]): Piece[] => pieces.filter((piece) => piece.message === message);
    return showsAll
      ? whole
      : { ...whole, crossing: own(whole.crossing), waiting: own(whole.waiting), holding: own(whole.holding) };
  }, [whole, message, showsAll]);
  const size = Math.max(showsAll ? 5 : 8, (topology.routers <= 8 ? 1.7 : 1.25) * dotSizeOf(plan));
  const waiting = useMemo(() => {
    const small = Math.min(9, 0.75 * size);
    return <Pieces pieces={placeWaiting(plan, fabricFrame.waiting, small)} size={small} message={message} />;
  }, [plan, fabricFrame, size, message]);
  // Opposite channels lie side by side, so their pieces must not rest at the same point.
  const share = (fabricFrame.locked.length > 0 ? 0.5 : phase) ** 1.3;
  const crowd = !showsAll && message === undefined ? whole.crossing : [];
  const node = numberOf(selection, 'node', topology.routers);
  const unbundled = node === undefined ? fabricFrame.crossing.map(({ at }) => at) : channelsOutOf(channels, node);
  return (
    <>
      {showsAll || table ? <Channels plan={plan} /> : <LoadLines plan={plan} loads={fabricFrame.loads} />}
      <Dots
        dots={crowd.map(({ at, mention }) => ({ ...placeOn(plan, at, phase), identity: mention.identity ?? 0 }))}
        size={0.65 * dotSizeOf(plan)}
      />
      {table && <LoadTiles plan={plan} loads={fabricFrame.loads} />}
      {table && <Strokes plan={plan} channels={unbundled} colour="var(--accent)" width={1.4} />}
      <Worms plan={plan} fabricFrame={fabricFrame} message={message} />
      <Strokes plan={plan} channels={fabricFrame.locked} colour="var(--fault)" width={2.4 * lineWidthOf(plan)} />
      <ChannelTargets plan={plan} />
      {!table && <Nodes plan={plan} />}
      {waiting}
      <Pieces
        pieces={fabricFrame.crossing.map((piece) => ({ ...piece, ...poseOn(plan, piece.at, share) }))}
        size={size}
        message={message}
      />
    </>
  );
}
