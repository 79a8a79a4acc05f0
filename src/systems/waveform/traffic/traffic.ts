// All that moved in a dump. A tick is an edge of any link's clock, counted from 1, and a link is sampled just before it.
import type { HeadFormat, ResolvedLink } from '../map/link-map';
import type { Spans } from './spans';

export const NONE = -1;
/** The tick of what had not happened when the dump ended. */
export const NEVER = 2 ** 31 - 1;

export interface Clock {
  readonly name: string;
  /** The ticks that are its edges. */
  readonly ticks: Int32Array;
  /** The usual time between two, in the dump's unit. */
  readonly period: number;
}

export type BreachKind = 'valid-dropped' | 'data-changed' | 'credit-overdrawn' | 'credit-not-owed' | 'unknown-control';

/** One way in which a link broke its handshake. */
export interface Breach {
  readonly kind: BreachKind;
  /** As the map names it. */
  readonly signal: string;
  readonly firstTick: number;
  readonly count: number;
}

export interface Credits {
  readonly limit: number;
  /** Whether the map gave the limit. */
  readonly isStated: boolean;
  /** The ticks at which one came back. */
  readonly returns: Int32Array;
  /** The ticks at which the number that the receiver owes changed, and that number from then on. */
  readonly changes: Int32Array;
  readonly owed: Int32Array;
}

/** What a link's own signals show. */
export interface LinkTrace {
  readonly signals: ResolvedLink;
  /** An index into `clocks`. */
  readonly clock: number;
  /** The tick of each transfer. A flit is an index into this. */
  readonly transfers: Int32Array;
  /** Valid without ready or, on a credit link, no credit left. One that lasts to the end holds the last tick. */
  readonly stalls: Spans;
  /** The same as `stalls`, except where valid waits for ready: there it is every cycle without ready. */
  readonly unready: Spans;
  readonly resets: Spans;
  /** The ticks at which all that went before is forgotten: a reset's first, and the first after a gap in the dump. */
  readonly restarts: Int32Array;
  /** Those of them with no reset, and 0 for a dump that starts late: what the blocks held then is unknown. */
  readonly lateStarts: Int32Array;
  readonly credits?: Credits;
  readonly breaches: readonly Breach[];
}

export interface Link extends LinkTrace {
  /** `a > b`, with its channel or a number after it where two blocks have several links. No two are equal. */
  readonly id: string;
  /** Indexes into `blocks`. */
  readonly from: number;
  readonly to: number;
  /** Whether anything says where its packets end. If not, each flit is a packet. */
  readonly isFramed: boolean;
  /** Whether the receiver passes its data on, so that what it holds can be seen. */
  readonly isPassedOn: boolean;
  /** Its passages are those from this one up to `endPassage`, in order of time. */
  readonly firstPassage: number;
  readonly endPassage: number;
  /** For each flit: the tick at which it left the receiver, or NEVER. One that ends there leaves as it comes. */
  readonly leaves: Int32Array;
  /** The same ticks in rising order, less NEVER. */
  readonly departures: Int32Array;
  /** The most of its flits that the receiver ever held: the least that its buffer can be. */
  readonly mostHeld: number;
}

/** What became of a passage in the block that it entered. */
export const enum Fate {
  /** It left, or is still there. */
  Followed,
  Consumed,
  /** A reset or a gap in the dump hides what became of it. */
  Unseen,
}

/** Columns. A passage is one packet's crossing of one link. */
export interface Passages {
  readonly link: Int32Array;
  readonly packet: Int32Array;
  readonly firstFlit: Int32Array;
  /** Those that crossed. It is 0 for a head that was still on offer at the end. */
  readonly flits: Int32Array;
  /** 1 if its last flit crossed. */
  readonly isWhole: Uint8Array;
  /** NaN if nothing says. */
  readonly destination: Float64Array;
  /** The same packet's passages into the sender and out of the receiver, or NONE. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
}

/** Columns, in the order in which they first appeared. */
export interface Packets {
  readonly firstPassage: Int32Array;
  readonly lastPassage: Int32Array;
  /** The tick at which its last flit entered the block that consumed it, or NEVER. */
  readonly delivered: Int32Array;
  /** From its head's first transfer until then, in cycles of its first link. NaN if either end was not seen. */
  readonly latency: Float64Array;
}

/** Packets for one destination that came in by one link and left by another. */
export interface Route {
  readonly input: number;
  /** NaN if nothing says. */
  readonly destination: number;
  readonly output: number;
  readonly packets: number;
}

export interface Block {
  readonly name: string;
  /** A `router` passes data on, an `endpoint` only consumes and produces, and a `mixed` block does both. */
  readonly role: 'router' | 'endpoint' | 'mixed';
  /** Indexes into `links`. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly routes: readonly Route[];
  /** The fewest and the most cycles that a head took through it. */
  readonly transit: readonly [least: number, most: number];
}

export interface Traffic {
  /** The dump's time at each tick, in its own unit. Tick 0 is its start. */
  readonly times: Float64Array;
  readonly timescale: number;
  readonly lastTick: number;
  readonly clocks: readonly Clock[];
  readonly blocks: readonly Block[];
  /** In the map's order. */
  readonly links: readonly Link[];
  readonly passages: Passages;
  readonly packets: Packets;
  /** The head's fields that the map did not give and the data showed. The links' `signals` have them. */
  readonly learntHead?: HeadFormat;
  readonly notes: readonly string[];
}
