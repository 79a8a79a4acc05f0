// One router's register file and transmitters, in the cycle that is about to run.
import type { Mention } from '../../../../engine/sentence';
import { NONE } from '../../../../parts/network/topology';
import { channelsInto, channelsOutOf } from '../../../../parts/network/topology-indexes';
import { BLIND, IDLE, laneHasRoom } from '../../../../parts/nowatzyk/adaptive-router';
import type { Design } from '../design';
import { queueOf } from '../hosts';
import { messageOf, packetOf } from './names';
import type { AdaptivePreview } from './preview';
import { usableLanes } from './waits';

export interface HeldPacket {
  readonly mention: Mention;
  readonly priority: number;
  /** Its mask: the outputs that it may take, each on one virtual channel. */
  readonly ways: readonly { readonly output: number; readonly vc: number; readonly hasRoom: boolean }[];
}

export interface PortFrame {
  readonly channel: number;
  readonly neighbour: number;
  /** `slot` counts within the sender's register file. */
  readonly crossing?: {
    readonly mention: Mention;
    readonly vc: number;
    readonly slot: number;
    readonly isBlind: boolean;
  };
}

export interface RouterFrame {
  /** Four for each input, then the transient ones, then the two queues. */
  readonly slots: readonly (HeldPacket | null)[];
  readonly queueSlots: number;
  readonly inputs: readonly PortFrame[];
  readonly outputs: readonly PortFrame[];
  /** The node's own messages that have yet to enter. */
  readonly messages: readonly Mention[];
}

export function routerFrameOf(design: Design, preview: AdaptivePreview, node: number): RouterFrame {
  const { channels, network } = design;
  const { routers } = preview;
  const held = (packet: number): HeldPacket => ({
    mention: packetOf(preview, packet),
    priority: preview.priority[packet],
    ways: usableLanes(design, node, routers.packets.destination[packet]).map((lane) => ({
      output: (lane >> 1) - channels.firstOut[node],
      vc: lane & 1,
      hasRoom: laneHasRoom(network, routers, lane),
    })),
  });
  const port = (channel: number, neighbour: number): PortFrame => {
    if (routers.activity[channel] === IDLE) return { channel, neighbour };
    const slot = routers.carriedFrom[channel] - network.firstSlot[channels.tail[channel]];
    const [mention, isBlind] = [packetOf(preview, routers.carried[channel]), routers.activity[channel] === BLIND];
    return { channel, neighbour, crossing: { mention, vc: routers.lastVc[channel], slot, isBlind } };
  };
  return {
    slots: Array.from(routers.slots.subarray(network.firstSlot[node], network.firstSlot[node + 1]), (packet) =>
      packet === NONE ? null : held(packet),
    ),
    queueSlots: network.firstOutput[node] - network.firstInput[node],
    inputs: Array.from(channelsInto(channels, node), (channel) => port(channel, channels.tail[channel])),
    outputs: channelsOutOf(channels, node).map((channel) => port(channel, channels.head[channel])),
    messages: queueOf(preview.hosts, node).map((message) => messageOf(preview, message)),
  };
}
