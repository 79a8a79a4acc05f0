import type { EventLog } from '../../../engine/contract';
import { createStreams, type Streams } from '../../../engine/random';
import { pick } from '../../../lib/records';
import { createTally, type Tally } from '../../../parts/nowatzyk/delivery-tally';
import { addRemark, createLadder, ENDS, type Ladder } from '../../../parts/nowatzyk/ladder';
import { LIVE_KEYS, type LinkSpec } from './params';

/** Every receiver and transmitter is double buffered. */
export const BUFFERS = 2;
export const STREAM = { traffic: 0, noise: 1 } as const;
/** The packet times that the ladder shows. */
export const SHOWN_PACKETS = 4;

/** A packet, or an escape's code, on its way down a twisted pair. */
export interface Flight {
  readonly isEscape: boolean;
  readonly value: number;
  readonly rung: number;
  /** Clocks still to send; then `arrival` is set. */
  left: number;
  arrival: number;
  isLost: boolean;
}

/** One chip's end of one cable. */
export interface Port {
  /** The send buffers, oldest first, and those of them that await an answer, in the order sent. */
  outbox: { packet: number; sends: number }[];
  unanswered: { packet: number; deadline: number }[];
  sending: Flight | null;
  escaping: Flight | null;
  readonly escapes: number[];
  flights: Flight[];
  isDead: boolean;
  readonly inbox: number[];
  isOutOfSync: boolean;
  damagesNext: boolean;
}

export interface Chip {
  readonly fromNode: number[];
  readonly toNode: number[];
  readonly ports: Port[];
  isMirror: boolean;
  isLocked: boolean;
  isSignalled: boolean;
  /** Whether its node refuses packets. */
  isStalled: boolean;
  /** The receiver that had the packet bus last, and what it carried when. */
  readonly bus: { receiver: number; packet: number; time: number };
  nodeSentLast: boolean;
  newestDelivered: number;
  /** The reply to the latest diagnostic packet. */
  reply: string;
}

export interface LinkState {
  now: number;
  readonly chips: Chip[];
  readonly isCut: boolean[];
  readonly live: { -readonly [Key in (typeof LIVE_KEYS)[number]]: number };
  /** The observer's list of packets that have yet to arrive. */
  readonly pending: { packet: number; from: number; born: number }[];
  readonly streams: Streams;
  readonly tally: Tally;
  readonly counts: { reordered: number; echoed: number; resets: number; timeouts: number; localTransfers: number };
  readonly ladder: Ladder;
}

export interface Step {
  readonly spec: LinkSpec;
  readonly state: LinkState;
  readonly log?: EventLog;
}

export function remark(step: Step, end: number, track: number, label: string, story: string, isFault = false): void {
  addRemark(step, { track, end, time: step.state.now, label, story, tone: isFault ? 'fault' : 'warning' });
}

/** Whether any buffer or wire holds a copy of this packet. */
export function holds({ chips }: LinkState, packet: number): boolean {
  const atPort = ({ outbox, inbox, flights, sending }: Port): boolean =>
    inbox.includes(packet) ||
    outbox.some((buffer) => buffer.packet === packet) ||
    [...flights, sending].some((flight) => flight && !flight.isEscape && flight.value === packet);
  return chips.some(
    ({ fromNode, toNode, ports }) => fromNode.includes(packet) || toNode.includes(packet) || ports.some(atPort),
  );
}

function createPort(): Port {
  const flags = { isDead: false, isOutOfSync: false, damagesNext: false };
  return { outbox: [], unanswered: [], sending: null, escaping: null, escapes: [], flights: [], inbox: [], ...flags };
}

export function initialState(spec: LinkSpec, seed: number): LinkState {
  const chips = ENDS.map(() => ({
    fromNode: [],
    toNode: [],
    ports: Array.from({ length: spec.links }, createPort),
    isMirror: !spec.configured,
    isLocked: false,
    isSignalled: false,
    isStalled: false,
    bus: { receiver: 0, packet: -1, time: -1 },
    nodeSentLast: false,
    newestDelivered: -1,
    reply: '',
  }));
  return {
    now: 0,
    chips,
    isCut: Array.from({ length: spec.links }, () => false),
    live: pick(spec, LIVE_KEYS),
    pending: [],
    streams: createStreams(seed, 'long-link', 2),
    tally: createTally(),
    counts: { reordered: 0, echoed: 0, resets: 0, timeouts: 0, localTransfers: 0 },
    ladder: createLadder(),
  };
}
