/**
 * The thesis's baseline (section 3.10.1): a flit crosses a router and a channel in one cycle, and routing takes no
 * time. The network part cannot stand in for it, since its pipeline and credits cost further cycles at each hop.
 *
 * A buffer is a lane's slots at the node that it enters or, numbered after the lanes, a node's front message.
 */
import { laneOf } from '../../../parts/network/route-tables/tables';
import { NONE } from '../../../parts/network/topology';
import { fixedChannel, LANE_SLOTS } from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';
import { countArrival, countHop, countInjection, frontMessage, type Hosts, type MessageReporter } from './hosts';

export interface Worms {
  /** For each lane: the message that holds it, the buffer that feeds it, and the flits that it holds and has taken in. */
  readonly owner: Int32Array;
  readonly feeder: Int32Array;
  readonly held: Uint8Array;
  readonly passed: Int32Array;
  /** For each buffer: the lane that its head has claimed, or NONE. */
  readonly onward: Int32Array;
  /** For each channel: the virtual channel that it serves in this cycle or NONE, the one that it served last, and its flits so far. */
  readonly serving: Int8Array;
  readonly lastVc: Uint8Array;
  readonly traffic: Int32Array;
}

export interface WormholeFabric {
  readonly kind: 'wormhole';
  readonly hosts: Hosts;
  readonly worms: Worms;
}

export function createWorms({ channels: { count: channels }, params }: Design): Worms {
  const unset = (length: number): Int32Array => new Int32Array(length).fill(NONE);
  return {
    owner: unset(2 * channels),
    feeder: unset(2 * channels),
    held: new Uint8Array(2 * channels),
    passed: new Int32Array(2 * channels),
    onward: unset(2 * channels + params.nodes),
    serving: new Int8Array(channels).fill(NONE),
    lastVc: new Uint8Array(channels).fill(1),
    traffic: new Int32Array(channels),
  };
}

export function messageIn({ hosts, worms: { owner } }: WormholeFabric, buffer: number): number {
  return buffer < owner.length ? owner[buffer] : frontMessage(hosts, buffer - owner.length);
}

export function nodeOfBuffer({ channels }: Design, buffer: number): number {
  return buffer < 2 * channels.count ? channels.head[buffer >> 1] : buffer - 2 * channels.count;
}

function hasFlit({ hosts, worms: { held } }: WormholeFabric, buffer: number): boolean {
  return buffer < held.length ? held[buffer] > 0 : hosts.queued[buffer - held.length] > 0;
}

/** Whether a buffer's first flit is a head that has no lane yet. */
export function needsLane(fabric: WormholeFabric, buffer: number): boolean {
  return fabric.worms.onward[buffer] === NONE && hasFlit(fabric, buffer);
}

export function wantedLane(design: Design, fabric: WormholeFabric, buffer: number): number {
  const destination = fabric.hosts.messages.destination[messageIn(fabric, buffer)];
  const channel = fixedChannel(design.network, nodeOfBuffer(design, buffer), destination);
  return laneOf(channel, design.tables.vc[destination * design.channels.count + channel]);
}

/** Of the heads that want a free lane, that of the oldest message gets it. */
function claimLanes(design: Design, fabric: WormholeFabric): void {
  const { owner, feeder, onward } = fabric.worms;
  const { sentAt } = fabric.hosts.messages;
  for (let buffer = 0; buffer < onward.length; buffer++) {
    if (!needsLane(fabric, buffer)) continue;
    const lane = wantedLane(design, fabric, buffer);
    if (owner[lane] !== NONE) continue;
    if (feeder[lane] === NONE || sentAt[messageIn(fabric, buffer)] < sentAt[messageIn(fabric, feeder[lane])])
      feeder[lane] = buffer;
  }
  for (let lane = 0; lane < owner.length; lane++) {
    if (owner[lane] !== NONE || feeder[lane] === NONE) continue;
    owner[lane] = messageIn(fabric, feeder[lane]);
    onward[feeder[lane]] = lane;
  }
}

function isReady(fabric: WormholeFabric, lane: number): boolean {
  const { feeder, held } = fabric.worms;
  return feeder[lane] !== NONE && held[lane] < LANE_SLOTS && hasFlit(fabric, feeder[lane]);
}

/** Decides what each channel carries. It alternates its two lanes, and skips one that is not ready. */
export function planFlits(design: Design, fabric: WormholeFabric): void {
  const { serving, lastVc } = fabric.worms;
  claimLanes(design, fabric);
  for (let channel = 0; channel < serving.length; channel++) {
    const due = 1 - lastVc[channel];
    if (isReady(fabric, laneOf(channel, due))) serving[channel] = due;
    else serving[channel] = isReady(fabric, laneOf(channel, 1 - due)) ? 1 - due : NONE;
  }
}

function release({ owner, passed }: Worms, lane: number): void {
  owner[lane] = NONE;
  passed[lane] = 0;
}

export function moveFlits(design: Design, fabric: WormholeFabric, cycle: number, report?: MessageReporter): void {
  const { hosts, worms } = fabric;
  const { owner, feeder, held, passed, onward, serving } = worms;
  for (let channel = 0; channel < serving.length; channel++) {
    if (serving[channel] === NONE) continue;
    const lane = laneOf(channel, serving[channel]);
    const message = owner[lane];
    const from = feeder[lane];
    const arrives = design.channels.head[channel] === hosts.messages.destination[message];
    worms.lastVc[channel] = serving[channel];
    worms.traffic[channel]++;
    countHop(design, hosts, channel, hosts.messages.destination[message], true);
    if (from < owner.length) held[from]--;
    else countInjection(hosts, from - owner.length);
    if (++passed[lane] === hosts.messages.length[message]) {
      feeder[lane] = onward[from] = NONE;
      if (from < owner.length) release(worms, from);
      if (arrives) release(worms, lane);
    }
    if (arrives) countArrival(design, hosts, message, cycle + 1, report);
    else held[lane]++;
  }
}
