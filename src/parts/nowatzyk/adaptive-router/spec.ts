// Nowatzyk's adaptive router (thesis sections 3.9 and 4.4.2), at every node of a network: what never changes.
import type { RouteTables } from '../../network/route-tables/tables';
import type { Topology } from '../../network/topology';
import { channelsInto, channelsOf, terminalCountsOf, type Channels } from '../../network/topology-indexes';

/** A lane has two slots, so that one packet can leave while the next arrives. */
export const LANE_SLOTS = 2;

export interface RouterDesign {
  readonly transientSlots: number;
  /** The length of each of the two queues between a router and its node. */
  readonly queueSlots: number;
  /** Whether a packet with nowhere to wait may leave on an idle channel that its table forbids. The proof then lapses. */
  readonly blindHops: boolean;
  /** A packet's priority is the sum of these weights, times its hops to go (negated), missed cycles and age. */
  readonly nearnessWeight: number;
  readonly missWeight: number;
  readonly ageWeight: number;
  /** Units of a time stamp in one packet cycle. */
  readonly stampsPerCycle: number;
}

/** Chapter 4's router: the oldest packet first, and of those the nearest to its destination. */
export const OLDEST_FIRST: RouterDesign = {
  transientSlots: 4,
  queueSlots: 8,
  blindHops: false,
  nearnessWeight: 1,
  missWeight: 0,
  ageWeight: 1024,
  stampsPerCycle: 1,
};

/**
 * Each node's register file is a run of slots: those of its inbound lanes, then its transient slots, its input queue
 * (from the node) and its output queue (to the node).
 */
export interface RouterNetwork {
  readonly topology: Topology;
  readonly channels: Channels;
  readonly tables: RouteTables;
  readonly design: RouterDesign;
  readonly slots: number;
  /** For each node, where each of those runs starts. `firstSlot` has one more entry, for the end. */
  readonly firstSlot: Int32Array;
  readonly firstTransient: Int32Array;
  readonly firstInput: Int32Array;
  readonly firstOutput: Int32Array;
  /** For each lane: the first of its slots, at the node that it enters. */
  readonly laneSlot: Int32Array;
}

export function createRouterNetwork(topology: Topology, tables: RouteTables, design: RouterDesign): RouterNetwork {
  const [{ routers: nodes }, channels, { sinks }] = [topology, channelsOf(topology), terminalCountsOf(topology)];
  const firstSlot = new Int32Array(nodes + 1);
  const [firstTransient, firstInput, firstOutput] = [0, 1, 2].map(() => new Int32Array(nodes));
  const laneSlot = new Int32Array(2 * channels.count);
  let slots = 0;
  for (let node = 0; node < nodes; node++) {
    for (const channel of channelsInto(channels, node)) {
      for (let vc = 0; vc < 2; vc++, slots += LANE_SLOTS) laneSlot[2 * channel + vc] = slots;
    }
    const queueSlots = sinks[node] > 0 ? design.queueSlots : 0;
    firstTransient[node] = slots;
    firstInput[node] = slots += design.transientSlots;
    firstOutput[node] = slots += queueSlots;
    firstSlot[node + 1] = slots += queueSlots;
  }
  return { topology, channels, tables, design, slots, firstSlot, firstTransient, firstInput, firstOutput, laneSlot };
}

/** The channel of the fixed route, or NONE at the destination. */
export function fixedChannel({ topology, tables }: RouterNetwork, node: number, destination: number): number {
  return tables.fixed[destination * topology.routers + node];
}

export function hopsBetween({ topology, tables }: RouterNetwork, node: number, destination: number): number {
  return tables.distance[destination * topology.routers + node];
}
