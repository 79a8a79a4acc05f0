// Questions about the state that the frame, the banner and the inspector all ask.
import { numberOf } from '../../../../engine/readouts';
import { say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { NONE } from '../../../../parts/network/topology';
import { findPacket } from '../../../../parts/nowatzyk/adaptive-router';
import { packetMention } from '../../../../parts/nowatzyk/hops';
import { zoneOf, type Design } from '../design';
import { pinnedStamp } from '../gray-zone';
import { describePacket, nodeMention } from '../names';
import { pastAt, type CoherenceState } from '../state';

export function handlesInFlight({ routers }: CoherenceState): number[] {
  return [...routers.slots.filter((packet) => packet !== NONE)];
}

export function copiesOf({ map }: Design, { memory }: CoherenceState, address: number): number[] {
  return [...memory.subarray(map.firstCell[address], map.firstCell[address] + map.pageOf[address].holders.length)];
}

/** Undefined once the node has finished. */
export function lineOf({ program }: Design, { nodes }: CoherenceState, node: number): number | undefined {
  return program.code.at(nodes[node].processor.pc)?.line;
}

/** The node from which the stage is seen: the selected one, a selected word's home, or a packet's destination. */
export function viewpointOf(design: Design, state: CoherenceState, selection?: ThingId): number {
  const { map, params } = design;
  const [word, serial] = [numberOf(selection, 'word', map.pageOf.length), numberOf(selection, 'packet')];
  const packet = serial === undefined ? NONE : findPacket(state.routers, serial);
  if (packet !== NONE) return state.routers.packets.destination[packet];
  return numberOf(selection, 'node', params.nodes) ?? map.pageOf.at(word ?? 0)?.holders[0] ?? 0;
}

export interface Holder {
  readonly node: number;
  readonly stamp: number;
  /** NONE where the node holds the zone open for a write whose updates are not all acknowledged. */
  readonly packet: number;
}

/** The oldest thing that holds back a node's *past*. A packet for another node may already have slipped behind it. */
export function holderOf(design: Design, state: CoherenceState, viewpoint: number): Holder | undefined {
  const { node, stamp, serial, destination } = state.routers.packets;
  const packets = handlesInFlight(state)
    .filter((packet) => destination[packet] === viewpoint || stamp[packet] >= pastAt(state, viewpoint))
    .sort((a, b) => serial[a] - serial[b]);
  const candidates = [
    ...packets.map((packet) => ({ node: node[packet], stamp: stamp[packet], packet })),
    ...state.nodes.map((_, at) => ({ node: at, stamp: pinnedStamp(design, state, at), packet: NONE })),
  ].filter((holder) => holder.stamp < Infinity && zoneOf(design, holder.node) === zoneOf(design, viewpoint));
  return candidates.sort((a, b) => a.stamp - b.stamp).at(0);
}

export function explainHolder(design: Design, state: CoherenceState, viewpoint: number): Sentence {
  const holder = holderOf(design, state, viewpoint);
  if (!holder) return ['No packet holds it open. Past lags by the time that this news takes to cross the min-trees.'];
  const { node, stamp, packet } = holder;
  if (packet === NONE) return say`${nodeMention(node)} holds it open until its write stamped ${stamp} is acknowledged.`;
  const what = describePacket(design, state, packet);
  return say`The oldest packet is ${packetMention(state.routers.packets.serial[packet])} (${what}), stamped ${stamp}.`;
}
