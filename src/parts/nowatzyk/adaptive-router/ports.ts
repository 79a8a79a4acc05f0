// What a node sees of its router. All of these are for use between cycles.
import { NONE } from '../../network/topology';
import type { RouterNetwork } from './spec';
import { freeSlot, takeFromSlot, putInSlot, type RouterState } from './state';

interface NewPacket<Payload> {
  readonly source: number;
  readonly destination: number;
  /** In the design's `stampsPerCycle`. An update that passes a write on may keep that write's stamp. */
  readonly stamp: number;
  readonly payload: Payload;
}

/** Free slots in a node's input queue. */
export function roomToSend(network: RouterNetwork, state: RouterState, node: number): number {
  return network.firstOutput[node] - network.firstInput[node] - state.inputCount[node];
}

/** Puts a packet in its source's input queue, which must have room, and returns its handle. */
export function send<Payload>(network: RouterNetwork, state: RouterState<Payload>, header: NewPacket<Payload>): number {
  const { packets } = state;
  const { source } = header;
  const slot = freeSlot(state, network.firstInput[source], network.firstOutput[source]);
  if (slot === NONE) throw new Error(`The input queue of node ${source} is full.`);
  const packet = state.spare[state.inFlight++];
  packets.serial[packet] = state.totals.sent++;
  packets.source[packet] = source;
  packets.destination[packet] = header.destination;
  packets.stamp[packet] = header.stamp;
  packets.entered[packet] = state.cycle;
  packets.hops[packet] = packets.missed[packet] = packets.confined[packet] = 0;
  packets.payload[packet] = header.payload;
  putInSlot(network, state, packet, source, slot);
  return packet;
}

/** The packet at the front of a node's output queue, or NONE. A node refuses packets by leaving it there. */
export function nextArrival(network: RouterNetwork, state: RouterState, node: number): number {
  return state.outputCount[node] > 0 ? state.slots[network.firstOutput[node]] : NONE;
}

/** Takes a packet out of the network, wherever it is: on arrival, or because it has expired. Returns its payload. */
export function receive<Payload>(network: RouterNetwork, state: RouterState<Payload>, packet: number): Payload {
  const { packets } = state;
  const payload = packets.payload[packet] as Payload;
  takeFromSlot(network, state, packet);
  packets.node[packet] = NONE;
  packets.payload[packet] = null;
  state.spare[--state.inFlight] = packet;
  state.totals.received++;
  return payload;
}

/** The handles of all the packets that a node holds, its two queues included. Each packet is at exactly one node. */
export function packetsAt({ firstSlot }: RouterNetwork, { slots }: RouterState, node: number): number[] {
  const found: number[] = [];
  for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++)
    if (slots[slot] !== NONE) found.push(slots[slot]);
  return found;
}

/** The handle of the packet with this serial number, or NONE if it is not in the network. */
export function findPacket({ packets }: RouterState, serial: number): number {
  return packets.serial.findIndex((other, packet) => other === serial && packets.node[packet] !== NONE);
}
