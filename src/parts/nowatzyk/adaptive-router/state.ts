import { NONE } from '../../network/topology';
import type { RouterNetwork } from './spec';

/** What a channel did in the last cycle. */
export const IDLE = 0;
export const USEFUL = 1;
export const BLIND = 2;
export const REFUSED = 3;

/** Columns, by a packet's handle. A handle is used again once its packet has left the network. */
export interface Packets<Payload> {
  /** Counts up from 0: a packet's name for life. */
  readonly serial: Int32Array;
  readonly source: Int32Array;
  readonly destination: Int32Array;
  /** The sender's time stamp, from which its age is reckoned. */
  readonly stamp: Float64Array;
  /** The cycle in which it entered the network. */
  readonly entered: Int32Array;
  /** Where it is. `node` is NONE for a handle that is not in use. */
  readonly node: Int32Array;
  readonly slot: Int32Array;
  readonly hops: Int32Array;
  /** Cycles in a row in which it was not sent. */
  readonly missed: Int32Array;
  /** 1 after a refusal: only the fixed route will do, until it has left this node. */
  readonly confined: Uint8Array;
  /** Any plain data. */
  readonly payload: (Payload | null)[];
}

export interface RouterState<Payload = unknown> {
  /** Cycles completed. */
  cycle: number;
  readonly packets: Packets<Payload>;
  /** A stack of the handles that are not in use. */
  readonly spare: Int32Array;
  inFlight: number;
  /** For each slot: its packet, or NONE. */
  readonly slots: Int32Array;
  /** For each node: its packets in all, and those in its input and output queues. */
  readonly held: Int32Array;
  readonly inputCount: Int32Array;
  readonly outputCount: Int32Array;
  /** For each channel, of the last cycle: what it did, with which packet, and the slot that this came from. */
  readonly activity: Uint8Array;
  readonly carried: Int32Array;
  readonly carriedFrom: Int32Array;
  /** For each channel: the virtual channel that it used last, and all the packets that it has carried. */
  readonly lastVc: Uint8Array;
  readonly traffic: Int32Array;
  readonly totals: { sent: number; received: number; usefulHops: number; blindHops: number; refusals: number };
}

export function createRouterState<Payload>({ topology, channels, slots }: RouterNetwork): RouterState<Payload> {
  const column = (): Int32Array => new Int32Array(slots);
  const perNode = (): Int32Array => new Int32Array(topology.routers);
  const perChannel = (): Int32Array => new Int32Array(channels.count);
  return {
    cycle: 0,
    packets: {
      serial: column(),
      source: column(),
      destination: column(),
      stamp: new Float64Array(slots),
      entered: column(),
      node: column().fill(NONE),
      slot: column(),
      hops: column(),
      missed: column(),
      confined: new Uint8Array(slots),
      payload: [],
    },
    spare: column().map((_, handle) => handle),
    inFlight: 0,
    slots: column().fill(NONE),
    held: perNode(),
    inputCount: perNode(),
    outputCount: perNode(),
    activity: new Uint8Array(channels.count),
    carried: perChannel().fill(NONE),
    carriedFrom: perChannel(),
    lastVc: new Uint8Array(channels.count).fill(1),
    traffic: perChannel(),
    totals: { sent: 0, received: 0, usefulHops: 0, blindHops: 0, refusals: 0 },
  };
}

/** The first free slot from `first` up to `end`, or NONE. */
export function freeSlot({ slots }: RouterState, first: number, end: number): number {
  for (let slot = first; slot < end; slot++) if (slots[slot] === NONE) return slot;
  return NONE;
}

export function putInSlot(
  network: RouterNetwork,
  state: RouterState,
  packet: number,
  node: number,
  slot: number,
): void {
  state.slots[slot] = packet;
  state.packets.node[packet] = node;
  state.packets.slot[packet] = slot;
  state.held[node]++;
  if (slot >= network.firstOutput[node]) state.outputCount[node]++;
  else if (slot >= network.firstInput[node]) state.inputCount[node]++;
}

/** The output queue closes up, so that its first slot always holds the packet that has waited longest. */
export function takeFromSlot(network: RouterNetwork, state: RouterState, packet: number): void {
  const { slots, packets } = state;
  const node = packets.node[packet];
  let slot = packets.slot[packet];
  state.held[node]--;
  if (slot >= network.firstOutput[node]) {
    const last = network.firstOutput[node] + --state.outputCount[node];
    for (; slot < last; slot++) packets.slot[(slots[slot] = slots[slot + 1])] = slot;
  } else if (slot >= network.firstInput[node]) state.inputCount[node]--;
  slots[slot] = NONE;
}
