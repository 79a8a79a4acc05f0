/**
 * One packet cycle of every router. A packet crosses one channel in a cycle, and belongs to one node between cycles.
 *
 *   inbound lanes ──▶ ┌───────────────┐ ──▶ transmitters, assigned by scheme C
 *   input queue ────▶ │ register file │ ──▶ output queue
 *                     └───────────────┘ ◀─▶ transient slots
 */
import { memoize } from '../../../lib/memo';
import { laneOf } from '../../network/route-tables/tables';
import { NONE } from '../../network/topology';
import { assignTransmitters, createScratch } from './assignment';
import { LANE_SLOTS, type RouterNetwork } from './spec';
import { freeSlot, IDLE, takeFromSlot, putInSlot, REFUSED, USEFUL, type RouterState } from './state';

export interface RouterHooks {
  /**
   * Asked for each packet that is about to cross a channel. One that is refused, or corrupted on the way, stays in its
   * slot and is confined to the fixed route until it has left that node.
   */
  accepts?(packet: number, channel: number): boolean;
}

const scratchOf = memoize(createScratch, new WeakMap());

function transmit(network: RouterNetwork, state: RouterState, channel: number, hooks: RouterHooks | undefined): void {
  const { packets, totals } = state;
  const packet = state.carried[channel];
  if (hooks?.accepts && !hooks.accepts(packet, channel)) {
    state.activity[channel] = REFUSED;
    packets.confined[packet] = 1;
    packets.missed[packet]++;
    totals.refusals++;
    return;
  }
  const first = network.laneSlot[laneOf(channel, state.lastVc[channel])];
  takeFromSlot(network, state, packet);
  putInSlot(network, state, packet, network.channels.head[channel], freeSlot(state, first, first + LANE_SLOTS));
  packets.hops[packet]++;
  packets.missed[packet] = packets.confined[packet] = 0;
  state.traffic[channel]++;
  if (state.activity[channel] === USEFUL) totals.usefulHops++;
  else totals.blindHops++;
}

/** Arrived packets join the output queue, the oldest first. */
function deliver(network: RouterNetwork, state: RouterState, node: number): void {
  const { slots, packets } = state;
  while (state.outputCount[node] < network.design.queueSlots) {
    let oldest = NONE;
    for (let slot = network.firstSlot[node]; slot < network.firstOutput[node]; slot++) {
      const packet = slots[slot];
      if (packet === NONE || packets.destination[packet] !== node) continue;
      if (oldest === NONE || packets.serial[packet] < packets.serial[oldest]) oldest = packet;
    }
    if (oldest === NONE) return;
    takeFromSlot(network, state, oldest);
    putInSlot(network, state, oldest, node, network.firstOutput[node] + state.outputCount[node]);
  }
}

/** A packet that has missed its turn gives its lane's slot back, if a transient slot is free. */
function park(network: RouterNetwork, state: RouterState, node: number): void {
  for (let slot = network.firstSlot[node]; slot < network.firstTransient[node]; slot++) {
    const packet = state.slots[slot];
    if (packet === NONE || state.packets.missed[packet] === 0) continue;
    const transient = freeSlot(state, network.firstTransient[node], network.firstInput[node]);
    if (transient === NONE) return;
    takeFromSlot(network, state, packet);
    putInSlot(network, state, packet, node, transient);
  }
}

/** The first half of `stepRouters`. Called on a copy of the state, it shows what the next cycle will do. */
export function assignAll(network: RouterNetwork, state: RouterState): void {
  const scratch = scratchOf(network);
  state.activity.fill(IDLE);
  for (let node = 0; node < network.topology.routers; node++) {
    if (state.held[node] > 0) assignTransmitters(network, state, node, scratch);
  }
}

/** All routers decide before any packet moves, so the order in which they run cannot matter. */
export function stepRouters(network: RouterNetwork, state: RouterState, hooks?: RouterHooks): void {
  const { topology, channels } = network;
  assignAll(network, state);
  for (let channel = 0; channel < channels.count; channel++) {
    if (state.activity[channel] !== IDLE) transmit(network, state, channel, hooks);
  }
  for (let node = 0; node < topology.routers; node++) {
    if (state.held[node] === 0) continue;
    deliver(network, state, node);
    park(network, state, node);
  }
  state.cycle++;
}
