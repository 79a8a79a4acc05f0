import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, listOrNone, numberOf, section } from '../../../../engine/readouts';
import { capitalized, listOf, plural, say, type Mention, type ThingId } from '../../../../engine/sentence';
import { formatNumber, range } from '../../../../lib/numbers';
import { laneOf } from '../../../../parts/network/route-tables/tables';
import { describeFamily } from '../../../../parts/network/topologies/families';
import { NONE } from '../../../../parts/network/topology';
import { findPacket, hopsBetween, IDLE, packetsAt } from '../../../../parts/nowatzyk/adaptive-router';
import { nodeMention } from '../../../../parts/nowatzyk/hops';
import type { Design } from '../design';
import { isBlocked, queueOf } from '../hosts';
import { memberOf } from '../params';
import type { Bench } from '../state';
import { explainMessage, explainPacket, packetsInLane } from './explain';
import { trafficOf } from './metrics';
import { channelMention, laneMention, messageMention, messageOf, packetOf, TABLES, TITLES } from './names';
import { adaptiveOf, previewOf, type AdaptivePreview, type Preview } from './preview';
import { statusOf } from './status';
import { cycleClosedBy } from './table-frame';

function inspectPacket(design: Design, preview: AdaptivePreview, serial: number): Inspection {
  const { packets, totals } = preview.routers;
  const packet = findPacket(preview.routers, serial);
  if (packet === NONE) {
    const explanation = serial < totals.sent ? 'It has been delivered.' : 'It has not been made yet.';
    return inspection('Packet', `P${serial}`, explanation);
  }
  const facts = {
    Message: messageOf(preview, packets.payload[packet] as number),
    From: nodeMention(packets.source[packet]),
    To: nodeMention(packets.destination[packet]),
    'Hops so far': packets.hops[packet],
    'Hops to go': hopsBetween(design.network, packets.node[packet], packets.destination[packet]),
    Priority: preview.priority[packet],
  };
  const explanation = explainPacket(design, preview, packet);
  return inspection('Packet', packetOf(preview, packet), explanation, [section('Header', facts)]);
}

function inspectMessage(design: Design, previews: readonly Preview[], number: number): Inspection {
  const sections = previews.flatMap(({ kind, hosts: { messages } }) => {
    const message = messages.number.indexOf(number);
    if (message === NONE) return [];
    return section(TITLES[kind], {
      From: nodeMention(messages.source[message]),
      To: nodeMention(messages.destination[message]),
      'Sent in cycle': messages.sentAt[message],
      Arrived: `${messages.arrived[message]} of ${messages.length[message]}`,
    });
  });
  const explanation = previews.flatMap(
    (preview) =>
      say`As ${preview.kind === 'adaptive' ? 'packets' : 'a worm'} ${explainMessage(design, preview, number)} `,
  );
  return inspection('Message', messageMention(number, design.params.nodes), explanation, sections);
}

function inspectNode({ network, params }: Design, previews: readonly Preview[], node: number): Inspection {
  const isHost = node < params.nodes;
  const farthest = range(isHost ? params.nodes : 0).reduce(
    (best, other) => (hopsBetween(network, node, other) > hopsBetween(network, node, best) ? other : best),
    node,
  );
  const doing =
    params.traffic === 'scripted'
      ? 'It sends only what you ask it to.'
      : 'It computes, sends a message, and computes again.';
  const blocked = previews
    .filter(({ hosts }) => isBlocked(hosts, node))
    .map(({ kind }) => ` In the ${kind} network its queue is full, and it is blocked.`);
  const sections = previews.map((preview) => {
    const queued = queueOf(preview.hosts, node).map((message) => messageOf(preview, message));
    const held = preview.kind === 'adaptive' && packetsAt(network, preview.routers, node);
    return section(TITLES[preview.kind], {
      'Messages queued': listOrNone(queued),
      'Slots in use': held && `${held.length} of ${network.firstSlot[node + 1] - network.firstSlot[node]}`,
      Packets: held && listOrNone(held.map((packet) => packetOf(preview, packet))),
    });
  });
  if (!isHost) return inspection('Inner router', `Node ${node}`, 'It only passes packets on.', sections, []);
  return inspection('Node', `Node ${node}`, doing + blocked.join(''), sections, [
    { label: `Send a message to node ${farthest}`, action: { type: 'send', source: node, destination: farthest } },
  ]);
}

function carrying(preview: Preview, channel: number): Mention | undefined {
  if (preview.kind === 'adaptive')
    return preview.routers.activity[channel] === IDLE ? undefined : packetOf(preview, preview.routers.carried[channel]);
  const vc = preview.worms.serving[channel];
  return vc === NONE ? undefined : messageOf(preview, preview.worms.owner[laneOf(channel, vc)]);
}

function inspectChannel(design: Design, previews: readonly Preview[], cycle: number, channel: number): Inspection {
  const { channels, figures } = design;
  const occupants = (preview: Preview, lane: number): Mention[] => {
    if (preview.kind === 'adaptive') return packetsInLane(design, preview, lane);
    return preview.worms.owner[lane] === NONE ? [] : [messageOf(preview, preview.worms.owner[lane])];
  };
  const [tail, head] = [nodeMention(channels.tail[channel]), nodeMention(channels.head[channel])];
  const share = formatNumber(100 * figures.loads[channel] * figures.bandwidth);
  const sections = previews.map((preview) =>
    section(TITLES[preview.kind], {
      Carrying: carrying(preview, channel) ?? 'nothing',
      'In VC 0': listOrNone(occupants(preview, laneOf(channel, 0))),
      'In VC 1': listOrNone(occupants(preview, laneOf(channel, 1))),
      'Busy so far': `${formatNumber((100 * trafficOf(preview)[channel]) / Math.max(1, cycle))}%`,
    }),
  );
  const explanation = say`It leads from ${tail} to ${head}. Under uniform traffic on shortest paths it would carry ${share}% as much as the busiest channel.`;
  return inspection('Channel', channelMention(channels, channel).text, explanation, sections);
}

function inspectTables(design: Design, bench: Bench): Inspection {
  const { building } = bench;
  const { upperEntries, extraRoutes, stretch } = design.tableFigures;
  if (!building) {
    const explanation =
      design.fallback ??
      'For each node and destination, they give the channels that may be used, and the virtual channel of each.';
    const entries = { 'On VC 1': upperEntries, 'Extra routes': extraRoutes, Stretch: stretch };
    return inspection('Routing', 'Tables', explanation, [section('Entries', entries)]);
  }
  const cycle = cycleClosedBy(building).map((lane, i) => field(`${i + 1}.`, laneMention(design.channels, lane)));
  const { attempts, refusals, work } = building;
  return inspection('Routing', 'Tables', statusOf(design, bench).detail, [
    section(`The cycle of ${plural(cycle.length, 'channel')}`, cycle),
    section('So far', { Tried: attempts, Refused: refusals, Dependencies: work.dependencies.count }),
  ]);
}

function inspectTopology({ params, topology, channels, figures }: Design): Inspection {
  const bottlenecks = figures.bottlenecks.map((channel) => channelMention(channels, channel));
  const explanation =
    bottlenecks.length < channels.count
      ? say`Under uniform traffic ${listOf(bottlenecks)} would fill first.`
      : say`Uniform traffic loads all its channels alike.`;
  return inspection('Topology', capitalized(describeFamily(memberOf(params))), explanation, [
    section('Size', { Nodes: params.nodes, Routers: topology.routers, Channels: channels.count }),
  ]);
}

export function inspect(design: Design, bench: Bench, thing: ThingId): Inspection | undefined {
  if (thing === TABLES.thing) return inspectTables(design, bench);
  if (thing === 'topology') return inspectTopology(design);
  const previews = previewOf(design, bench);
  const adaptive = adaptiveOf(previews);
  const node = numberOf(thing, 'node', design.topology.routers);
  const channel = numberOf(thing, 'channel', design.channels.count);
  const [message, packet] = [numberOf(thing, 'message', Number.MAX_SAFE_INTEGER), numberOf(thing, 'packet')];
  if (node !== undefined) return inspectNode(design, previews, node);
  if (channel !== undefined) return inspectChannel(design, previews, bench.cycle, channel);
  if (message !== undefined) return inspectMessage(design, previews, message);
  return adaptive && packet !== undefined ? inspectPacket(design, adaptive, packet) : undefined;
}
