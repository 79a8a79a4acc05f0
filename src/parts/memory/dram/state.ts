import { createHistogram, type Histogram } from '../../../lib/histogram';
import type { DramSpec } from './spec';
import { ACTIVATES_IN_WINDOW, BURST_CYCLES, COMMAND_NAMES, READ } from './timing';

export const NONE = -1;
export const NEVER = 2 ** 31 - 1;
const LONG_AGO = -(2 ** 30);

export const IDLE = 0;
export const DATA = 1;
export const ROW_MISS = 2;
export const TURNAROUND = 3;
export const REFRESHING = 4;
export const SPACING = 5;
export const BUS_USES = ['idle', 'data', 'row miss', 'turnaround', 'refresh', 'spacing'] as const;

/** How many commands, and how many changes of the bus's use, are remembered for the drawing. A power of two. */
export const RECENT = 128;
export const COMMAND_FIELDS = 6;

/** A READ, a WRITE and a PRECHARGE. */
const MOST_PLANNED = 3;
/** A power of two. */
const LINE_BUCKETS = 1024;

export interface Request {
  /** Counts from 0 in the order accepted. */
  readonly serial: number;
  readonly address: number;
  readonly line: number;
  readonly isWrite: boolean;
  /** Who sent it, and the sender's own handle for it. */
  readonly source: number;
  readonly tag: number;
  readonly bank: number;
  readonly row: number;
  readonly acceptedAt: number;
  /** When it reached its bank's queue, had its first command, and had its READ or WRITE; `NONE` until then. */
  queuedAt: number;
  startedAt: number;
  issuedAt: number;
  answeredAt: number;
  /** Under a ranking, the higher goes first. */
  rank: number;
}

export interface Bank {
  /** Oldest first. */
  queue: Request[];
  openRow: number;
  /** READs and WRITEs since the row was opened. */
  accesses: number;
  /** The sender for which its latest command was issued. */
  lastSource: number;
  /** Under a ranking: the place in the queue of the request that goes next, or `NONE` if that must be worked out. */
  leader: number;
  /** Under round robin: the oldest request for each command that it needs, and when its own rules allow that. */
  readonly plan: { place: number; command: number; bankReadyAt: number }[];
  /** How much of the plan is in use. */
  planned: number;
  /** By command: the first cycle that this bank's rules allow, and the latest cycle at which it was issued. */
  readonly readyAt: Int32Array;
  readonly issuedAt: Int32Array;
}

export interface Bus {
  /** The use of the cycles to come, by cycle modulo its length. */
  readonly booked: Uint8Array;
  bookedUntil: number;
  /** Why no READ or WRITE can be issued at present. */
  obstacle: number;
  /** READ or WRITE, whichever was issued last. */
  direction: number;
  use: number;
  /** Cycles so far by use. Idle ones are the rest, and are not counted here. */
  readonly cycles: Float64Array;
  /** A ring of the latest changes: the cycle, then the use. */
  readonly changes: Int32Array;
  changeCount: number;
}

export interface Tally {
  accepted: number;
  reads: number;
  writes: number;
  /** Reads answered from a waiting write, and requests that joined an earlier one to the same line. */
  forwarded: number;
  merged: number;
  readCycles: number;
  rowHits: number;
  readonly commands: Float64Array;
  readonly latencies: Histogram;
}

export type Way = 'queued' | 'forwarded' | 'merged';

export interface Dram {
  now: number;
  /** Before this cycle nothing is due and nothing waits. */
  quietUntil: number;
  /** Before this cycle no command can be legal. */
  nextChoiceAt: number;
  readQueue: Request[];
  writeBuffer: Request[];
  /** Reads that share the READ of an earlier one. */
  sharers: Request[];
  /** Reads whose data is on its way, and requests that are answered without the DRAM. */
  returning: Request[];
  immediate: Request[];
  /** Ready to be taken, oldest first. */
  answers: Request[];
  /** Writes that the present drain has still to move. */
  draining: number;
  /** Requests in all the bank queues. */
  queued: number;
  readonly banks: Bank[];
  /** By bank: the first cycle at which its own rules allow a command of its plan, or `NONE` if that is stale. */
  readonly planAt: Int32Array;
  /** How many requests have yet to be issued, by the low bits of their line. It saves most searches. */
  readonly pendingLines: Uint16Array;
  /** A bit for each bank whose queue is full. */
  fullBanks: number;
  /** No request in the first queues can move until one arrives or leaves. */
  isJammed: boolean;
  lastBank: number;
  /** By command: the first cycle that the rules between banks allow. */
  readonly readyAt: Int32Array;
  /** When the latest four ACTIVATEs were issued, by their count modulo four. */
  readonly activates: Int32Array;
  refreshDueAt: number;
  refreshedAt: number;
  readonly bus: Bus;
  /** A ring of the latest commands: cycle, command, bank, row, request and sender. */
  readonly recent: Int32Array;
  commandCount: number;
  readonly tally: Tally;
}

function createBank(): Bank {
  return {
    queue: [],
    openRow: NONE,
    accesses: 0,
    lastSource: NONE,
    leader: NONE,
    plan: Array.from({ length: MOST_PLANNED }, () => ({ place: 0, command: 0, bankReadyAt: 0 })),
    planned: 0,
    readyAt: new Int32Array(COMMAND_NAMES.length),
    issuedAt: new Int32Array(COMMAND_NAMES.length).fill(LONG_AGO),
  };
}

function createBus({ timing }: DramSpec): Bus {
  return {
    booked: new Uint8Array(1 << (32 - Math.clz32(timing.CL + BURST_CYCLES))),
    bookedUntil: 0,
    obstacle: IDLE,
    direction: READ,
    use: IDLE,
    cycles: new Float64Array(BUS_USES.length),
    changes: new Int32Array(2 * RECENT),
    changeCount: 0,
  };
}

export function createDram(spec: DramSpec): Dram {
  return {
    now: 0,
    quietUntil: 0,
    nextChoiceAt: 0,
    readQueue: [],
    writeBuffer: [],
    sharers: [],
    returning: [],
    immediate: [],
    answers: [],
    draining: 0,
    queued: 0,
    banks: Array.from({ length: spec.banks }, createBank),
    planAt: new Int32Array(spec.banks).fill(NEVER),
    pendingLines: new Uint16Array(LINE_BUCKETS),
    fullBanks: 0,
    isJammed: false,
    lastBank: 0,
    readyAt: new Int32Array(COMMAND_NAMES.length),
    activates: new Int32Array(ACTIVATES_IN_WINDOW).fill(LONG_AGO),
    refreshDueAt: spec.hasRefresh ? spec.timing.tREFI : NEVER,
    refreshedAt: 0,
    bus: createBus(spec),
    recent: new Int32Array(RECENT * COMMAND_FIELDS),
    commandCount: 0,
    tally: {
      accepted: 0,
      reads: 0,
      writes: 0,
      forwarded: 0,
      merged: 0,
      readCycles: 0,
      rowHits: 0,
      commands: new Float64Array(COMMAND_NAMES.length),
      latencies: createHistogram(),
    },
  };
}

export function bucketOf(line: number): number {
  return line & (LINE_BUCKETS - 1);
}

export function indexOfLine(requests: readonly Request[], line: number, isWrite: boolean): number {
  for (let i = 0; i < requests.length; i++) if (requests[i].line === line && requests[i].isWrite === isWrite) return i;
  return NONE;
}

/** Whether a read, or a write, of the request's line has yet to be issued. */
export function isPending(dram: Dram, { line, bank }: Request, isWrite: boolean): boolean {
  if (dram.pendingLines[bucketOf(line)] === 0) return false;
  return (
    indexOfLine(isWrite ? dram.writeBuffer : dram.readQueue, line, isWrite) !== NONE ||
    indexOfLine(dram.banks[bank].queue, line, isWrite) !== NONE
  );
}

/** Unlike `splice`, it makes no new array. */
export function takeAt<Item>(items: Item[], index: number): Item {
  const item = items[index];
  for (let i = index + 1; i < items.length; i++) items[i - 1] = items[i];
  items.pop();
  return item;
}
