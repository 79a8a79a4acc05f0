import { createStreams, nextBelow, type Streams } from '../../../engine/random';
import { pick } from '../../../lib/records';
import { createTally, type Tally } from '../../../parts/nowatzyk/delivery-tally';
import { createLadder, ENDS, NO_PACKET, type Ladder } from '../../../parts/nowatzyk/ladder';
import { LIVE_KEYS, type ChannelParams } from './params';

export const VIRTUAL_CHANNELS = [0, 1] as const;
export const STREAM = { traffic: 0, data: 1, noise: 2, drain: 3, latch: 4 } as const;
/** The bits of a postamble and of a reply. Check answers on the wire that carried parity. */
export const PARITY = 1;
export const VIRTUAL_CHANNEL = 2;
export const REPLY_BITS = { check: 1, skip: 2, blocked: 4 } as const;
/** The cycles that the ladder shows. */
export const SHOWN_CYCLES = 6;

export interface Packet {
  readonly id: number;
  readonly born: number;
  readonly symbols: number[];
  sends: number;
  /** How often the other end has accepted it. No hardware knows this. */
  accepted: number;
}

export interface End {
  isSending: boolean;
  readonly outbox: (Packet | null)[];
  readonly inbox: number[];
  /** For each receive buffer: the cycles for which its router still leaves it alone. */
  readonly stalled: number[];
  /** The virtual channel of the latest packet, and whether this cycle's is an idle one. */
  channel: number;
  isIdle: boolean;
  /** This cycle's symbols, the postamble last: as driven by a sender, or as heard by a receiver. */
  symbols: number[];
  /** What this end's pins see. An undriven wire keeps its level. */
  level: number;
  /** The reply that it drives, or `null` for silence. */
  reply: number | null;
  rung: number;
}

export interface ChannelState {
  now: number;
  readonly master: number;
  readonly ends: End[];
  readonly live: { -readonly [Key in (typeof LIVE_KEYS)[number]]: number };
  /** Faults that wait for their moment. */
  readonly armed: { packetBits: number; replyBits: number; slip: number | null };
  isCut: boolean;
  readonly streams: Streams;
  readonly tally: Tally;
  readonly counts: { cycles: number; idles: number; refusals: number; restarts: number };
  readonly ladder: Ladder;
}

export function packetSymbols({ packetBits, wires }: ChannelParams): number {
  return Math.ceil(packetBits / wires);
}

/** The packet, its postamble and the reply. */
export function cycleTicks(params: ChannelParams): number {
  return packetSymbols(params) + 2;
}

export function initialState(params: ChannelParams, seed: number): ChannelState {
  const streams = createStreams(seed, 'cluster-channel', Object.keys(STREAM).length);
  // The latch that reset forms across the channel settles either way.
  const master = nextBelow(streams, STREAM.latch, 2);
  const ends = ENDS.map((end) => ({
    isSending: end === master,
    outbox: [null, null],
    inbox: [NO_PACKET, NO_PACKET],
    stalled: [0, 0],
    channel: 1,
    isIdle: true,
    symbols: [],
    level: 0,
    reply: null,
    rung: -1,
  }));
  return {
    now: 0,
    master,
    ends,
    live: pick(params, LIVE_KEYS),
    armed: { packetBits: 0, replyBits: 0, slip: null },
    isCut: false,
    streams,
    tally: createTally(),
    counts: { cycles: 0, idles: 0, refusals: 0, restarts: 0 },
    ladder: createLadder(),
  };
}
