/**
 * The gray-zone logic of every node, clocked once in a packet cycle.
 *
 *   oldest stamp held ──▶ ┌─────┐ ──▶ increments of 0 to 3, on each outbound channel
 *   inbound bounds ─────▶ │ min │ ──▶ past
 *                         └─────┘
 */
import { NONE } from '../../../parts/network/topology';
import { fixedChannel } from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';
import { STAMPS_PER_CYCLE } from './params';
import { stampOf, type CoherenceState, type Step } from './state';

const LARGEST_INCREMENT = 3;

/** The stamp of the oldest write that a node keeps in the zone until every copy has it, or Infinity. */
export function pinnedStamp({ params, map }: Design, state: CoherenceState, node: number): number {
  if (!params.safeguards || node >= params.nodes) return Infinity;
  const { unacknowledged, snoopers } = state.nodes[node];
  let order = Infinity;
  for (const write of unacknowledged) if (map.pageOf[write.address].depth > 0) order = Math.min(order, write.order);
  for (const snooper of snoopers) if (snooper.acksDue > 0) order = Math.min(order, snooper.order);
  return stampOf(order);
}

function findOldest({ design, state }: Step, node: number): number {
  const { firstSlot } = design.network;
  const { routers, zone } = state;
  let oldest = Math.min(state.now, pinnedStamp(design, state, node));
  for (const { stamp } of state.nodes.at(node)?.outbox ?? []) oldest = Math.min(oldest, stamp);
  for (let slot = firstSlot[node], left = routers.held[node]; left > 0; slot++) {
    const packet = routers.slots[slot];
    if (packet === NONE) continue;
    left--;
    oldest = Math.min(oldest, routers.packets.stamp[packet]);
    if (routers.packets.stamp[packet] < zone.past[routers.packets.destination[packet]] * STAMPS_PER_CYCLE)
      state.counts.overtaken++;
  }
  return Math.floor(oldest / STAMPS_PER_CYCLE);
}

function least(own: number, feeds: readonly number[], bounds: Int32Array): number {
  for (const feed of feeds) if (bounds[feed] < own) own = bounds[feed];
  return own;
}

/** `heard` is working space, as long as the bounds. */
export function clockGrayZone(step: Step, heard: Int32Array): void {
  const { trees, network } = step.design;
  const { bounds, past, oldest, stillFor } = step.state.zone;
  heard.set(bounds);
  for (let node = 0; node < oldest.length; node++) oldest[node] = findOldest(step, node);
  for (let bound = 0; bound < bounds.length; bound++) {
    const increment =
      least(oldest[network.channels.tail[trees.channelOf[bound]]], trees.feeds[bound], heard) - bounds[bound];
    if (increment > 0) bounds[bound] += Math.min(LARGEST_INCREMENT, increment);
  }
  for (let node = 0; node < past.length; node++) {
    const bound = least(oldest[node], trees.pastFeeds[node], heard);
    stillFor[node] = bound > past[node] ? 0 : stillFor[node] + 1;
    past[node] = Math.max(past[node], bound);
  }
}

/** The cycle below which a node has promised to hold nothing, as far as a packet for `destination` is concerned. */
function promiseOf(design: Design, { zone }: CoherenceState, node: number, destination: number): number {
  const { params, network, trees } = design;
  if (params.refusal === 'any') return Math.max(...trees.exports[node].map((bound) => zone.bounds[bound]));
  if (node === destination) return zone.past[node];
  return zone.bounds[trees.toward[destination * network.topology.routers + node]];
}

/** The fixed route lies in the destination's min-tree, so it can take any packet. */
export function isTooOld(design: Design, state: CoherenceState, packet: number, channel: number): boolean {
  const { params, network } = design;
  const { destination, stamp } = state.routers.packets;
  const { tail, head } = network.channels;
  if (params.refusal === 'none') return false;
  if (params.refusal === 'toward' && fixedChannel(network, tail[channel], destination[packet]) === channel)
    return false;
  return stamp[packet] < promiseOf(design, state, head[channel], destination[packet]) * STAMPS_PER_CYCLE;
}
