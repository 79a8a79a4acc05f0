import { numberOf } from '../../../../engine/readouts';
import type { Mention, ThingId } from '../../../../engine/sentence';
import type { Knot } from '../../../../engine/wait-graph';
import { range } from '../../../../lib/numbers';
import { pick } from '../../../../lib/records';
import { usualCurves, type Curve } from '../../../../parts/network/figures/scaling';
import { laneOf } from '../../../../parts/network/route-tables/tables';
import { NONE } from '../../../../parts/network/topology';
import { channelsOf } from '../../../../parts/network/topology-indexes';
import { BLIND, findPacket, IDLE, packetsAt } from '../../../../parts/nowatzyk/adaptive-router';
import type { Design, RouterKind } from '../design';
import type { Bench } from '../state';
import { messageIn, needsLane, nodeOfBuffer, type WormholeFabric } from '../wormhole';
import { figuresOf, latencyByDistance, trafficOf, type FabricFigures } from './metrics';
import { messageOf, packetOf } from './names';
import { adaptiveOf, previewOf, type AdaptivePreview } from './preview';
import { routerFrameOf, type RouterFrame } from './router-frame';
import { finishedDependencies, tableFrameOf, type DependencyFrame, type TableFrame } from './table-frame';
import { lockedChannels } from './waits';

/** The most waiting packets that are shown around one node. */
export const MOST_WAITING = 12;

const SCENE_KEYS = ['params', 'topology', 'kinds', 'figures', 'tableFigures', 'fallback'] as const;

export interface AdaptiveScene extends Pick<Design, (typeof SCENE_KEYS)[number]> {
  readonly dependencies: DependencyFrame | undefined;
}

/** A packet, or part of a worm, on a channel or at a node. */
export interface Piece {
  readonly at: number;
  readonly mention: Mention;
  readonly message: ThingId;
  readonly isBlind?: boolean;
}

interface Pieces {
  readonly crossing: readonly Piece[];
  readonly waiting: readonly Piece[];
  /** The channels that worms hold. */
  readonly holding: readonly Piece[];
}

export interface FabricFrame extends Pieces {
  readonly kind: RouterKind;
  readonly locked: readonly number[];
  /** For each channel: the share of all cycles in which it was busy. */
  readonly loads: Float32Array;
  readonly figures: FabricFigures;
  readonly latencyByDistance: readonly number[];
}

export interface AdaptiveFocus {
  readonly watched?: ThingId;
  readonly wantsCurves?: boolean;
}

export interface AdaptiveFrame {
  readonly node: number;
  /** The selected message, or that of the selected packet, while it is under way. */
  readonly message: ThingId | undefined;
  readonly fabrics: readonly FabricFrame[];
  readonly router: RouterFrame | undefined;
  /** Every router, if they are few and in a one-way ring. */
  readonly ring: readonly RouterFrame[] | undefined;
  readonly table: TableFrame;
  /** How the families scale, if the view asked. They come in the frame, so that a tick always looks the same. */
  readonly curves: readonly Curve[] | undefined;
}

export function sceneOf(design: Design): AdaptiveScene {
  return { ...pick(design, SCENE_KEYS), dependencies: finishedDependencies(design) };
}

function packetPieces({ network, topology }: Design, preview: AdaptivePreview): Pieces {
  const { routers, leavesOn } = preview;
  const piece = (packet: number, at: number, isBlind?: boolean): Piece => ({
    at,
    isBlind,
    mention: packetOf(preview, packet),
    message: messageOf(preview, routers.packets.payload[packet] as number).thing,
  });
  const waitingAt = (node: number): Piece[] =>
    packetsAt(network, routers, node)
      .filter((packet) => leavesOn[packet] === NONE)
      .slice(0, MOST_WAITING)
      .map((packet) => piece(packet, node));
  return {
    crossing: [...routers.activity].flatMap((activity, channel) =>
      activity === IDLE ? [] : piece(routers.carried[channel], channel, activity === BLIND),
    ),
    waiting: range(topology.routers).flatMap(waitingAt),
    holding: [],
  };
}

function wormPieces(design: Design, fabric: WormholeFabric): Pieces {
  const { owner, serving, onward } = fabric.worms;
  const piece = (buffer: number, at: number): Piece => {
    const mention = messageOf(fabric, messageIn(fabric, buffer));
    return { at, mention, message: mention.thing };
  };
  return {
    crossing: [...serving].flatMap((vc, channel) => (vc === NONE ? [] : piece(laneOf(channel, vc), channel))),
    waiting: [...onward.keys()].flatMap((buffer) =>
      needsLane(fabric, buffer) ? piece(buffer, nodeOfBuffer(design, buffer)) : [],
    ),
    holding: [...owner].flatMap((message, lane) => (message === NONE ? [] : piece(lane, lane >> 1))),
  };
}

/** Three or four adaptive routers in a one-way ring can each be drawn with all their slots. */
export function isSmallRing({ topology, kinds }: Pick<Design, 'topology' | 'kinds'>): boolean {
  const [{ routers: nodes }, { count, tail, head }] = [topology, channelsOf(topology)];
  const isRing = count === nodes && head.every((node, channel) => node === (tail[channel] + 1) % nodes);
  return isRing && (nodes === 3 || nodes === 4) && !kinds.includes('wormhole');
}

/** The node and the message of the selected packet, while it is under way. */
function selectedPacket(preview: AdaptivePreview, selection?: ThingId): { node: number; message: ThingId } | undefined {
  const packet = findPacket(preview.routers, numberOf(selection, 'packet') ?? NONE);
  if (packet === NONE) return undefined;
  const { node, payload } = preview.routers.packets;
  return { node: node[packet], message: messageOf(preview, payload[packet] as number).thing };
}

/** The node on show is the selected one, or that of the selected packet, or else the watched one. */
export function frameOf(design: Design, bench: Bench, focus: unknown, selection?: ThingId, knot?: Knot): AdaptiveFrame {
  const nodes = design.topology.routers;
  const { watched, wantsCurves } = (focus ?? {}) as AdaptiveFocus;
  const previews = previewOf(design, bench);
  const adaptive = adaptiveOf(previews);
  const selected = adaptive && selectedPacket(adaptive, selection);
  const node = numberOf(selection, 'node', nodes) ?? selected?.node ?? numberOf(watched, 'node', nodes) ?? 0;
  const isUnderWay = previews.some(({ hosts }) =>
    hosts.messages.number.includes(numberOf(selection, 'message') ?? Infinity),
  );
  return {
    node,
    message: isUnderWay ? selection : selected?.message,
    fabrics: previews.map((preview, i) => ({
      ...(preview.kind === 'adaptive' ? packetPieces(design, preview) : wormPieces(design, preview)),
      kind: preview.kind,
      locked: lockedChannels(design, preview.kind, knot?.members ?? []),
      loads: Float32Array.from(trafficOf(preview), (carried) => carried / Math.max(1, bench.cycle)),
      figures: figuresOf(design, bench, bench.fabrics[i]),
      latencyByDistance: latencyByDistance(preview),
    })),
    router: adaptive && routerFrameOf(design, adaptive, node),
    ring: adaptive && isSmallRing(design) ? range(nodes).map((at) => routerFrameOf(design, adaptive, at)) : undefined,
    table: tableFrameOf(design, bench.building, node),
    curves: wantsCurves ? usualCurves() : undefined,
  };
}
