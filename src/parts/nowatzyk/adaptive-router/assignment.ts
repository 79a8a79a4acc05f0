// One router's assignment phase: scheme C, with two virtual channels to each transmitter.
import { longestRun } from '../../../lib/digraph';
import { laneOf } from '../../network/route-tables/tables';
import { NONE } from '../../network/topology';
import { fixedChannel, hopsBetween, LANE_SLOTS, type RouterNetwork } from './spec';
import { BLIND, freeSlot, IDLE, USEFUL, type RouterState } from './state';

/** Working space. Nothing in it outlives one assignment. */
export interface Scratch {
  /** The packets that want to leave, the highest priority first. NONE once assigned. */
  readonly waiting: Int32Array;
  readonly priority: Float64Array;
  /** At `row * outputs + output`: the virtual channel on which that packet could go now, or NONE. */
  readonly wants: Int8Array;
  /** For each output lane: whether its receiver has room, and the unassigned packets that want it. */
  readonly open: Uint8Array;
  readonly pending: Int32Array;
}

export function createScratch({ channels, firstSlot }: RouterNetwork): Scratch {
  const [rows, outputs] = [longestRun(firstSlot), longestRun(channels.firstOut)];
  return {
    waiting: new Int32Array(rows),
    priority: new Float64Array(rows),
    wants: new Int8Array(rows * outputs),
    open: new Uint8Array(2 * outputs),
    pending: new Int32Array(2 * outputs),
  };
}

export function priorityOf(network: RouterNetwork, { packets, cycle }: RouterState, packet: number): number {
  const { nearnessWeight, missWeight, ageWeight, stampsPerCycle } = network.design;
  const toGo = hopsBetween(network, packets.node[packet], packets.destination[packet]);
  const age = cycle - packets.stamp[packet] / stampsPerCycle;
  return ageWeight * age + missWeight * packets.missed[packet] - nearnessWeight * toGo;
}

export function laneHasRoom({ laneSlot }: RouterNetwork, state: RouterState, lane: number): boolean {
  return freeSlot(state, laneSlot[lane], laneSlot[lane] + LANE_SLOTS) !== NONE;
}

/** Ties go to the lower slot, which puts through traffic before new packets. Returns how many there are. */
function listByPriority(network: RouterNetwork, state: RouterState, node: number, scratch: Scratch): number {
  const { waiting, priority } = scratch;
  let rows = 0;
  for (let slot = network.firstSlot[node]; slot < network.firstOutput[node]; slot++) {
    const packet = state.slots[slot];
    if (packet === NONE || state.packets.destination[packet] === node) continue;
    const own = priorityOf(network, state, packet);
    let row = rows++;
    for (; row > 0 && priority[row - 1] < own; row--) {
      waiting[row] = waiting[row - 1];
      priority[row] = priority[row - 1];
    }
    waiting[row] = packet;
    priority[row] = own;
  }
  return rows;
}

function lookUpRoutes(network: RouterNetwork, state: RouterState, node: number, scratch: Scratch, rows: number): void {
  const { channels, tables } = network;
  const { waiting, wants, open, pending } = scratch;
  const first = channels.firstOut[node];
  const outputs = channels.firstOut[node + 1] - first;
  for (let lane = 0; lane < 2 * outputs; lane++) {
    open[lane] = laneHasRoom(network, state, 2 * first + lane) ? 1 : 0;
    pending[lane] = 0;
  }
  for (let row = 0; row < rows; row++) {
    const destination = state.packets.destination[waiting[row]];
    const only = state.packets.confined[waiting[row]] ? fixedChannel(network, node, destination) : NONE;
    for (let output = 0; output < outputs; output++) {
      const vc = tables.vc[destination * channels.count + first + output];
      const usable = vc !== NONE && open[laneOf(output, vc)] === 1 && (only === NONE || only === first + output);
      wants[row * outputs + output] = usable ? vc : NONE;
      if (usable) pending[laneOf(output, vc)]++;
    }
  }
}

/** The lane with the fewest pending packets, but at least one. A transmitter alternates its two, skipping an empty one. */
function mostConstrained(state: RouterState, first: number, outputs: number, pending: Int32Array): number {
  let best = NONE;
  for (let output = 0; output < outputs; output++) {
    if (state.activity[first + output] !== IDLE) continue;
    const due = laneOf(output, 1 - state.lastVc[first + output]);
    const lane = pending[due] > 0 ? due : due ^ 1;
    if (pending[lane] > 0 && (best === NONE || pending[lane] < pending[best])) best = lane;
  }
  return best;
}

function grant(state: RouterState, lane: number, packet: number, activity: number): void {
  state.activity[lane >> 1] = activity;
  state.carried[lane >> 1] = packet;
  state.carriedFrom[lane >> 1] = state.packets.slot[packet];
  state.lastVc[lane >> 1] = lane & 1;
}

/** Through traffic that was not assigned, and for which no transient slot is left, takes any idle transmitter. */
function sendBlind(network: RouterNetwork, state: RouterState, node: number, scratch: Scratch, rows: number): void {
  const { waiting, open } = scratch;
  const first = network.channels.firstOut[node];
  const lanes = 2 * (network.channels.firstOut[node + 1] - first);
  let places = network.design.transientSlots;
  let lane = 0;
  for (let row = 0; row < rows; row++) {
    const packet = waiting[row];
    if (packet === NONE || state.packets.slot[packet] >= network.firstInput[node]) continue;
    if (places-- > 0 || state.packets.confined[packet]) continue;
    while (lane < lanes && (open[lane] === 0 || state.activity[first + (lane >> 1)] !== IDLE)) lane++;
    if (lane === lanes) return;
    grant(state, 2 * first + lane, packet, BLIND);
  }
}

/** Decides what each of a node's channels carries in this cycle. It moves nothing. */
export function assignTransmitters(network: RouterNetwork, state: RouterState, node: number, scratch: Scratch): void {
  const rows = listByPriority(network, state, node, scratch);
  if (rows === 0) return;
  lookUpRoutes(network, state, node, scratch, rows);
  const { waiting, wants, pending } = scratch;
  const first = network.channels.firstOut[node];
  const outputs = network.channels.firstOut[node + 1] - first;
  for (let lane; (lane = mostConstrained(state, first, outputs, pending)) !== NONE;) {
    let row = 0;
    while (waiting[row] === NONE || wants[row * outputs + (lane >> 1)] !== (lane & 1)) row++;
    grant(state, 2 * first + lane, waiting[row], USEFUL);
    waiting[row] = NONE;
    for (let output = 0; output < outputs; output++) {
      if (wants[row * outputs + output] !== NONE) pending[laneOf(output, wants[row * outputs + output])]--;
    }
  }
  for (let row = 0; row < rows; row++) if (waiting[row] !== NONE) state.packets.missed[waiting[row]]++;
  if (network.design.blindHops) sendBlind(network, state, node, scratch, rows);
}
