import type { Mention } from '../../../../engine/sentence';
import type { Channels } from '../../../../parts/network/topology-indexes';
import { packetMention } from '../../../../parts/nowatzyk/hops';
import type { RouterKind } from '../design';
import type { AdaptiveFabric } from '../packets';
import type { Fabric } from '../state';

export const TITLES: Readonly<Record<RouterKind, string>> = { adaptive: 'Adaptive', wormhole: 'Wormhole' };
export const TABLES: Mention = { thing: 'tables', text: 'tables' };

/** Neighbours differ in colour, and so do one node's messages. */
function identityOf(number: number, nodes: number): number {
  return (number % nodes) + 3 * Math.floor(number / nodes) + 1;
}

export function messageMention(number: number, nodes: number): Mention {
  return { thing: `message/${number}`, text: `M${number}`, identity: identityOf(number, nodes) };
}

export function messageOf({ hosts }: Fabric, message: number): Mention {
  return messageMention(hosts.messages.number[message], hosts.sent.length);
}

/** A packet has the colour of its message. */
export function packetOf(fabric: AdaptiveFabric, packet: number): Mention {
  const { serial, payload } = fabric.routers.packets;
  return packetMention(serial[packet], messageOf(fabric, payload[packet] as number).identity);
}

export function channelMention({ tail, head }: Channels, channel: number): Mention {
  return { thing: `channel/${channel}`, text: `${tail[channel]}→${head[channel]}` };
}

export function laneMention(channels: Channels, lane: number): Mention {
  const { thing, text } = channelMention(channels, lane >> 1);
  return { thing, text: `${text} on VC ${lane & 1}` };
}
