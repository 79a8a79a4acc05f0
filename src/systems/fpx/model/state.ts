// A state holds the registers, and so the wires, of one cycle. A tick is the clock edge that ends that cycle.
import type { EventLog } from '../../../engine/contract';
import type { Streams } from '../../../engine/random';
import type { Command } from './control-cell';
import type { Route } from './flow-table';
import type { BlockName } from './names';
import type { Design, Fault, FpxParams } from './params';
import type { Rule } from './rules';
import type { LinkName, ModuleName, Port, Side, SramClient } from './wiring';

export interface FpxDesign {
  readonly params: FpxParams;
  readonly vcis: readonly number[];
  /** What the line card sends in place of its own traffic. */
  readonly script: readonly (readonly number[])[] | undefined;
  readonly notes?: readonly string[];
}

export const FATES = {
  left: 'has left the board',
  badHec: 'was dropped for its bad HEC',
  badOpcode: 'was dropped, as the CCP does not run its opcode',
  overrun: 'was lost, as its receiver had no room',
  erased: 'was lost when its module was overwritten',
} as const;

export type Fate = keyof typeof FATES;

export interface Cell {
  readonly id: number;
  readonly words: number[];
  readonly origin: Side;
  readonly bornAt: number;
  /** The CCP has turned it into its own reply, which the NID sends back to `origin`. */
  isReply: boolean;
  flips: number;
  end: { readonly fate: Fate; readonly place: BlockName; readonly time: number } | null;
}

export interface Ledger {
  readonly cells: Record<number, Cell>;
  /** Cells that have ended and are still remembered, oldest first. */
  readonly ended: number[];
  readonly fates: Record<Fate, number>;
  born: number;
  inside: number;
  totalLatency: number;
  /** A line for each cell that has left. One string, so that a checkpoint shares it. */
  output: string;
}

export interface Link {
  cell: number;
  /** The word on the wires. SOC is high with word 0. */
  word: number;
  /** High when the receiver will take a whole cell. */
  tca: boolean;
  /** TCA in the last three cycles, the latest in bit 0. */
  tcaSamples: number;
  /** The cells whose first and last words were on the wires in the cycle before this one. */
  began: number;
  ended: number;
  cellsSent: number;
  /** Cycles in which a cell was ready and TCA held it back. */
  heldCycles: number;
}

export interface Endpoint {
  load: number;
  accept: number;
  controlShare: number;
  readonly streams: Streams;
  /** Cells still to arrive, and cells that have arrived and wait. Each is made only when it can be sent. */
  toCome: number;
  backlog: number;
  made: number;
  /** Words earned toward the next steady arrival. */
  earned: number;
  /** Cells that the user has sent, which go before the backlog. */
  readonly composed: number[];
  /** Words that the sink has been promised and has not yet passed on. */
  fill: number;
  captured: number[];
  received: number;
}

export interface Queued {
  readonly cell: number;
  readonly to: Port;
  /** The cycle of its SOC. */
  readonly since: number;
  isLeaving: boolean;
}

export interface Nid {
  routes: Route[];
  /** A cell has its place from its SOC in until its last word out. */
  readonly queues: Record<Port, Queued[]>;
  /** For each output, the index of the input that it served last. */
  readonly lastServed: Record<Port, number>;
}

export const ARBITER_STATES = ['IDLE', 'GRANT', 'YIELD'] as const;

export interface Slot {
  readonly client: SramClient;
  readonly write: boolean;
  readonly address: number;
  /** For a read, known only in the last slot. */
  data: number;
  /** False for what an idle owner leaves on the bus, which the memory obeys all the same. */
  readonly meant: boolean;
  readonly cell: number;
}

export interface Sram {
  /** In YIELD the grant is low, but the owner keeps the bus until it lowers its request. */
  arbiter: (typeof ARBITER_STATES)[number];
  /** While IDLE, the client that was served last. */
  owner: SramClient;
  readonly pipeline: (Slot | null)[];
  /** d_in. It keeps its value while the last slot is empty. */
  readData: number;
  /** The words that have been written. The rest are zero. */
  readonly memory: Record<number, number>;
  lastAddress: number;
  accesses: number;
}

export interface Access {
  /** An increment writes one more than the last word read, and so waits for it. */
  readonly kind: 'read' | 'write' | 'increment';
  readonly address: number;
  readonly data: number;
}

/** Accesses that are made under one request. */
export interface Transaction {
  readonly cell: number;
  readonly bank: number;
  readonly accesses: readonly Access[];
}

export interface SramWires {
  request: boolean;
  bank: number;
  /** The inverse of rw. */
  write: boolean;
  address: number;
  data: number;
  /** These two are no wires: they tell the monitor and the view what the client has in mind. */
  meant: boolean;
  cell: number;
}

export interface SramPort {
  /** The first is under way. */
  readonly transactions: Transaction[];
  readonly inside: SramWires;
  readonly pins: SramWires;
  readData: number;
  ownsBus: boolean;
  issued: number;
  /** The cycles in which the reads that are still out were issued inside. */
  readonly readsOut: number[];
  /** The last cycle, inside, in which the request must be high. */
  holdUntil: number;
  results: number[];
  /** The age of the read whose data is taken in this cycle, or 0. */
  takenAfter: number;
  /** What the last transaction for a cell has read, until the client collects it. */
  answer: number[] | null;
  waitCycles: number;
}

/** 64 bits, the high half first. */
export type LongWord = [number, number];

/** What a module drives. Null is high impedance. */
export interface SdramPins {
  request: boolean;
  info: number | null;
  data: LongWord | null;
}

export interface Operation {
  readonly module: ModuleName;
  readonly requestedAt: number;
  grant1At: number | null;
  grant2At: number | null;
  address: number;
  write: boolean;
  length: number;
}

export interface Sdram {
  /** In the order of their requests, which is the order of both grants. */
  operations: Operation[];
  grant1: ModuleName | null;
  grant2: ModuleName | null;
  /** What the interface drives on the DataBus. */
  readData: LongWord | null;
  /** The last cycles for which each bus is taken. */
  infoBusyUntil: number;
  dataBusyUntil: number;
  readonly memory: Record<number, LongWord>;
  lastAddress: number;
  bursts: number;
}

export interface Stage {
  /** A cell is in the inbox from its SOC, and in the outbox until its last word has gone. */
  inbox: number[];
  outbox: number[];
  /** The first cell of the inbox waits for an answer from SRAM. */
  awaitsSram: boolean;
  sram: SramPort;
}

export interface Ccp extends Stage {
  /** The command that is being run, and the word of the cell that it came from. */
  running: { readonly at: number; readonly command: Command } | null;
  commandsRun: number;
  replies: number;
}

export interface Transfer extends Pick<Operation, 'grant1At' | 'grant2At' | 'address' | 'write' | 'length'> {
  readonly cell: number;
}

export interface CellBuffer {
  readonly pins: SdramPins;
  /** Requests that are under way, oldest first. */
  readonly transfers: Transfer[];
  /** Cells that are wholly in SDRAM and not yet asked for. */
  readonly stored: { readonly cell: number; readonly address: number }[];
  nextSlot: number;
}

export interface Module extends Stage {
  design: Design;
  readonly bank: number;
  buffer: CellBuffer;
  /** The NID is writing over its logic. */
  isBlank: boolean;
  /** READY_L is low: it may be reconfigured. */
  ready: boolean;
}

export const PHASES = ['IDLE', 'ID2', 'ID1', 'ID0', 'DRAIN', 'LOAD', 'RESET'] as const;

export type Phase = (typeof PHASES)[number];

export interface Reconfiguration {
  /** The NID's side. The first job is under way while `request` is asserted. */
  readonly jobs: { readonly module: ModuleName; readonly design: Design }[];
  request: boolean;
  idWire: number;
  idBitsToSend: number;
  cyclesWritten: number;
  /** The RAD's side. */
  phase: Phase;
  moduleId: number;
  completed: number;
}

export interface Violation {
  readonly rule: Rule;
  readonly time: number;
  readonly culprit: BlockName;
  /** Follows the culprit's name. */
  readonly offence: string;
}

export interface SdramWatch {
  waiting: number;
  grant1At: number[];
  described: { write: boolean; length: number }[];
  bursts: { write: boolean; from: number; to: number }[];
}

export interface Monitor {
  readonly links: Record<LinkName, { socAt: number; tcaHighAt: number }>;
  readonly sram: Record<SramClient, { owns: boolean; readAt: number; yieldingFor: number }>;
  readonly sdram: Record<ModuleName, SdramWatch>;
  readonly modules: Record<ModuleName, { disabledFor: number; flushedFor: number; ready: boolean; reset: boolean }>;
  readonly handshake: { request: boolean; requestAt: number; id: number; acknowledged: boolean };
  readonly counts: Record<Rule, number>;
  total: number;
  /** The first violation, then the latest few. */
  readonly violations: Violation[];
}

export interface FpxState {
  now: number;
  /** The last cycle in which anything moved. */
  activeAt: number;
  fault: Fault;
  readonly ledger: Ledger;
  readonly links: Record<LinkName, Link>;
  readonly sides: Record<Side, Endpoint>;
  readonly nid: Nid;
  readonly ccp: Ccp;
  readonly ingress: Module;
  readonly egress: Module;
  readonly srams: Sram[];
  readonly sdram: Sdram;
  readonly reconfiguration: Reconfiguration;
  readonly monitor: Monitor;
}

/** What every stage of a tick is given. */
export interface Board {
  readonly design: FpxDesign;
  readonly state: FpxState;
  readonly log?: EventLog;
}

export function hasFault({ design, state }: Board, block: string, fault: Fault): boolean {
  return state.fault === fault && design.params.faultyModule === block;
}
