// Why a packet or a message is where it is.
import { listOf, plural, say, type Mention, type Sentence } from '../../../../engine/sentence';
import { NONE } from '../../../../parts/network/topology';
import { BLIND, LANE_SLOTS, laneHasRoom } from '../../../../parts/nowatzyk/adaptive-router';
import { nodeMention } from '../../../../parts/nowatzyk/hops';
import type { Design } from '../design';
import { QUEUED_MESSAGES, queueOf } from '../hosts';
import { messageIn, needsLane, nodeOfBuffer, wantedLane, type WormholeFabric } from '../wormhole';
import { channelMention, laneMention, messageOf, packetOf } from './names';
import type { AdaptivePreview, Preview } from './preview';
import { usableLanes } from './waits';

export function packetsInLane({ network }: Design, preview: AdaptivePreview, lane: number): Mention[] {
  const slots = preview.routers.slots.subarray(network.laneSlot[lane], network.laneSlot[lane] + LANE_SLOTS);
  return [...slots].filter((packet) => packet !== NONE).map((packet) => packetOf(preview, packet));
}

export function explainPacket(design: Design, preview: AdaptivePreview, packet: number): Sentence {
  const { channels, network } = design;
  const { routers } = preview;
  const [node, destination] = [routers.packets.node[packet], routers.packets.destination[packet]];
  const channel = preview.leavesOn[packet];
  if (node === destination)
    return say`It has arrived at ${nodeMention(node)}, and waits for room in the queue to the node.`;
  if (channel !== NONE) {
    const lane = laneMention(channels, 2 * channel + routers.lastVc[channel]);
    return routers.activity[channel] === BLIND
      ? say`It won no useful channel and has nowhere to wait, so it goes blind over ${lane}.`
      : say`It is crossing ${lane}.`;
  }
  const obstacles = usableLanes(design, node, destination).map((lane) =>
    laneHasRoom(network, routers, lane)
      ? say`${channelMention(channels, lane >> 1)} went to ${packetOf(preview, routers.carried[lane >> 1])}`
      : say`${laneMention(channels, lane)} is full with ${listOf(packetsInLane(design, preview, lane))}`,
  );
  return say`It waits at ${nodeMention(node)}: ${listOf(obstacles, 'and', 9)}.`;
}

function explainPackets(preview: AdaptivePreview, message: number): Sentence {
  const { packets, slots } = preview.routers;
  const own = [...slots].filter((packet) => packet !== NONE && packets.payload[packet] === message);
  if (own.length === 0) return say`it waits for room in its router’s input queue.`;
  const waiting = own.filter((packet) => preview.leavesOn[packet] === NONE).map((packet) => packetOf(preview, packet));
  const moving = `it is crossing ${plural(own.length - waiting.length, 'channel')}`;
  if (waiting.length === 0) return say`${moving}.`;
  return say`${moving}, while ${listOf(waiting)} ${waiting.length === 1 ? 'waits' : 'wait'}.`;
}

function explainWorm(design: Design, fabric: WormholeFabric, message: number): Sentence {
  const { owner, onward } = fabric.worms;
  const holds = plural(owner.filter((each) => each === message).length, 'channel');
  const head = [...onward.keys()].find((buffer) => needsLane(fabric, buffer) && messageIn(fabric, buffer) === message);
  if (head === undefined) return say`it holds ${holds}, and its head is not blocked.`;
  const lane = wantedLane(design, fabric, head);
  const [node, wanted] = [nodeMention(nodeOfBuffer(design, head)), laneMention(design.channels, lane)];
  return say`it holds ${holds}, and its head waits at ${node} for ${wanted}, which ${messageOf(fabric, owner[lane])} holds until its tail has passed.`;
}

/** A clause that starts in lower case. */
export function explainMessage(design: Design, preview: Preview, number: number): Sentence {
  const { hosts } = preview;
  const [message, source] = [hosts.messages.number.indexOf(number), number % design.params.nodes];
  const isSent = number < hosts.sent[source] * design.params.nodes;
  if (message === NONE) return isSent ? say`it has been received.` : say`it has not been sent yet.`;
  const queue = queueOf(hosts, source);
  const place = queue.indexOf(message);
  if (place === QUEUED_MESSAGES) return say`its send is blocked, because the queue of ${nodeMention(source)} is full.`;
  if (place > 0)
    return say`it queues at ${nodeMention(source)} behind ${listOf(queue.slice(0, place).map((other) => messageOf(preview, other)))}.`;
  return preview.kind === 'adaptive' ? explainPackets(preview, message) : explainWorm(design, preview, message);
}
