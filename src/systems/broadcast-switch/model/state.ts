import type { Streams } from '../../../engine/random';
import type { Histogram } from '../../../lib/histogram';
import type { ParityFault } from '../../../parts/btc/chip';
import type { Table, Treatment } from '../../../parts/btc/rule';
import type { Connection } from './connections';
import type { Settings, SwitchParams } from './params';

export interface SwitchDesign {
  readonly params: SwitchParams;
  readonly connections: readonly Connection[];
}

export type Wait = { readonly for: 'room'; readonly place: number } | { readonly for: 'turn'; readonly packet: number };

/** A packet, or one copy of it, in a buffer. */
export interface Copy {
  readonly packet: number;
  /** At least the first ten. The rest are 0. */
  bytes: number[];
  /** A bit for each header word whose parity is wrong. */
  spoilt: number;
  /** Its last move. `from` is null until it has made one. */
  from: number | null;
  movedAt: number;
  /** Why it stayed at the head of its buffer in the last cycle. */
  wait: Wait | null;
}

export interface Hop {
  readonly at: number;
  readonly from: number;
  readonly to: number;
  /** Word 1 on arrival. */
  readonly fanoutOrLink: number;
}

/** The first thing that a BTC found amiss with a packet. */
export interface Cause {
  readonly kind: 'flipped' | 'no-channel' | 'unwritten' | 'damaged' | 'fanout' | 'other-entry';
  readonly btc: number;
}

/** What is known of a packet and all its copies. The hardware sees none of it. */
export interface Packet {
  readonly id: number;
  readonly treatment: Treatment;
  readonly source: number;
  readonly sentAt: number;
  /** Its first ten bytes, as sent. */
  readonly head: readonly number[];
  /** The channel that it is on, or whose tables it loads. */
  readonly channel: number | null;
  readonly wanted: readonly number[];
  readonly trail: Hop[];
  copiesInside: number;
  endedAt: number | null;
  isFlipped: boolean;
  cause: Cause | null;
  /** The first ten bytes of its latest copy to leave. */
  left: number[];
}

export interface Channel extends Connection {
  /** What its source writes in FAN. */
  fanout: number;
  stage: 'waiting' | 'loading' | 'open';
  /** Packets that the user has asked for, which go when it is open. */
  owed: number;
  /** The packet whose tree is drawn for it, or 0. */
  shown: number;
  changedAt: number;
}

export interface Btc {
  readonly table: Table;
  readonly noise: Streams;
  perr: ParityFault | null;
  /** The latest packet to have left it. */
  last: {
    readonly at: number;
    readonly packet: number;
    readonly treatment: Treatment;
    readonly address: number;
    /** Its first four bytes on the way out. */
    readonly header: readonly number[];
    readonly hasRaisedPerr: boolean;
  } | null;
}

export const TALLIES = [
  'sent',
  'ended',
  'broadcasts',
  'turnedAway',
  'delivered',
  'deliveredInTime',
  'totalDelay',
  'tries',
  'waits',
  'wrong',
  'missing',
  'doubled',
  'stray',
  'parityErrors',
  'tableWrites',
] as const;

export interface SwitchState {
  /** In packet cycles. */
  now: number;
  /** The last cycle in which the user did something or a packet ended. */
  activeAt: number;
  readonly settings: Settings;
  /** For each place, oldest first. The last column holds what left in this cycle. */
  readonly buffers: Copy[][];
  /** For each element, at the place of its input 0: the input that goes first, and the port for the next free choice. */
  readonly turn: Uint8Array;
  readonly lean: Uint8Array;
  readonly btcs: Btc[];
  channels: Channel[];
  /** Those inside, and some that have left. */
  readonly packets: Partial<Record<number, Packet>>;
  readonly linkRandom: Streams;
  readonly channelRandom: Streams;
  readonly tally: Record<(typeof TALLIES)[number], number>;
  readonly delays: Histogram;
  readonly received: Uint32Array;
  /** The channel that the user last set up or used, and the latest packet that went wrong, or 0. */
  latestChannel: number | null;
  latestWrong: number;
}

export interface Switch {
  readonly design: SwitchDesign;
  readonly state: SwitchState;
}

export function channelNumbered({ channels }: SwitchState, id: number | null | undefined): Channel | undefined {
  return channels.find((channel) => channel.id === id);
}

/** A packet's record is kept for as long as a copy of it is in a buffer. */
export function packetOf({ packets }: SwitchState, copy: Copy): Packet {
  return packets[copy.packet] as Packet;
}

export function knownPackets({ packets }: SwitchState): Packet[] {
  return Object.values(packets) as Packet[];
}
