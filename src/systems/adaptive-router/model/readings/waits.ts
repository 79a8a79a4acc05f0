// Who waits for whom. A node of the graph is a slot of a register file or a worm's lane, and it moves when it is vacated.
import type { Waits } from '../../../../engine/contract';
import { status } from '../../../../engine/readouts';
import { listOf, plural, say } from '../../../../engine/sentence';
import type { Knot, WaitGraph } from '../../../../engine/wait-graph';
import { laneOf } from '../../../../parts/network/route-tables/tables';
import { NONE } from '../../../../parts/network/topology';
import { channelsOutOf } from '../../../../parts/network/topology-indexes';
import { LANE_SLOTS } from '../../../../parts/nowatzyk/adaptive-router';
import type { Design, RouterKind } from '../design';
import type { AdaptiveFabric } from '../packets';
import type { Bench } from '../state';
import { wantedLane, type WormholeFabric } from '../wormhole';
import { channelMention } from './names';

/** The lanes that the tables allow from a node. */
export function usableLanes({ channels, tables }: Design, node: number, destination: number): number[] {
  return channelsOutOf(channels, node).flatMap((channel) => {
    const vc = tables.vc[destination * channels.count + channel];
    return vc === NONE ? [] : laneOf(channel, vc);
  });
}

function drawSlots(design: Design, { routers: { slots, packets } }: AdaptiveFabric, graph: WaitGraph): void {
  const { laneSlot, firstTransient, firstInput } = design.network;
  slots.forEach((packet, slot) => {
    const node = packets.node[packet];
    if (packet === NONE || packets.destination[packet] === node || slot >= firstInput[node]) return;
    const lanes = design.params.blindHops
      ? channelsOutOf(design.channels, node).flatMap((channel) => [laneOf(channel, 0), laneOf(channel, 1)])
      : usableLanes(design, node, packets.destination[packet]);
    for (const lane of lanes) for (let i = 0; i < LANE_SLOTS; i++) graph.waitsForAny(slot, laneSlot[lane] + i);
    if (slot < firstTransient[node])
      for (let other = firstTransient[node]; other < firstInput[node]; other++) graph.waitsForAny(slot, other);
  });
}

function drawLanes(design: Design, fabric: WormholeFabric, graph: WaitGraph, first: number): void {
  const { held, onward } = fabric.worms;
  held.forEach((flits, lane) => {
    if (flits === 0) return;
    if (onward[lane] === NONE) graph.waitsForAny(first + lane, first + wantedLane(design, fabric, lane));
    else if (held[onward[lane]] === LANE_SLOTS) graph.waitsForAny(first + lane, first + onward[lane]);
  });
}

/** Slots come first in the graph, and worms' lanes after them. */
export function lockedChannels({ network }: Design, kind: RouterKind, members: readonly number[]): number[] {
  const { slots, laneSlot } = network;
  const isMember = new Set(members);
  const lanes = [...laneSlot.keys()].filter((lane) =>
    isMember.has(kind === 'adaptive' ? laneSlot[lane] : slots + lane),
  );
  return [...new Set(lanes.map((lane) => lane >> 1))];
}

export function waitsOf(design: Design): Waits<Bench> {
  const { network, params } = design;
  return {
    draw({ fabrics }, graph) {
      graph.reserve(network.slots + network.laneSlot.length);
      for (const fabric of fabrics) {
        if (fabric.kind === 'adaptive') drawSlots(design, fabric, graph);
        else drawLanes(design, fabric, graph, network.slots);
      }
    },
    explain(_, { members, cycle }: Knot) {
      const kind = cycle[0] < network.slots ? 'adaptive' : 'wormhole';
      const channels = lockedChannels(design, kind, members).map((channel) => channelMention(design.channels, channel));
      const packets = members.filter((member) => member < network.slots).length;
      const what = kind === 'adaptive' ? `${plural(packets, 'packet')} fill` : 'Worms hold';
      const detail = say`${what} ${listOf(channels)}, and wait for each other.`;
      const remedy =
        params.tables === 'shortest'
          ? { label: 'Construct the tables', edit: { params: { tables: 'constructed', blindHops: false } } }
          : { label: 'Forbid blind hops', edit: { params: { blindHops: false } } };
      return status('deadlocked', 'fault', 'Deadlock', detail, { offers: [remedy] });
    },
  };
}
