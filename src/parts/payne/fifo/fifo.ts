/** The dual-clock FIFO of Payne's Appendix H, with the two designs that he rejects on the way to it.
 *
 *   writeEdge ─▶ [ write pointer ] ──▶ [ synchronizer ] ─▶ (=) ─▶ isEmpty
 *                     └──▶ [ memory ] ──▶ headOf            │
 *   isFull ◀─ (=) ◀─ [ synchronizer ] ◀── [ read pointer ] ◀┴─ readEdge
 *
 * In one instant: read the outputs, call `writeEdge` and `readEdge` for the clocks that rise, then `commitFifo`.
 * Outputs change only in `commitFifo`, so the order of everything before it cannot matter.
 */
import { createStreams, type Streams } from '../../../engine/random';
import {
  clockSynchronizer,
  createPointer,
  createSynchronizer,
  lastStage,
  movePointer,
  NEVER,
  tossed,
  type Pointer,
  type Synchronizer,
} from './crossing';
import { createScoreboard, noteSkipped, noteStored, noteTaken, noteUnstored, type Scoreboard } from './scoreboard';
import { encode, OTHER, type FifoSpec, type SideName } from './spec';

export interface Side {
  readonly pointer: Pointer;
  /** It holds the other side's pointer. */
  readonly synchronizer: Synchronizer;
  isRising: boolean;
  /** High from a reset's start until this side's next edge. Both flags are high meanwhile. */
  isResetting: boolean;

  // The latest edge.
  edgeAt: number;
  enable: boolean;
  /** The word offered, or the word at the head. */
  word: number;
  /** Whether the client saw its word go. */
  accepted: boolean;
  /** Whether the pointer counted it. The two differ only when the flag was metastable. */
  moved: boolean;
  wasReset: boolean;

  refusals: number;
}

export interface Fifo {
  now: number;
  readonly memory: Float64Array;
  readonly write: Side;
  readonly read: Side;
  readonly scoreboard: Scoreboard;
  readonly random: Streams;
}

export function createFifo(spec: FifoSpec, seed: number): Fifo {
  const random = createStreams(seed, `fifo ${spec.path}`);
  const side = (): Side => ({
    pointer: createPointer(spec, random),
    synchronizer: createSynchronizer(spec),
    isRising: false,
    isResetting: false,
    edgeAt: NEVER,
    enable: false,
    word: 0,
    accepted: false,
    moved: false,
    wasReset: false,
    refusals: 0,
  });
  const scoreboard = createScoreboard(spec.depth);
  return { now: 0, memory: new Float64Array(spec.depth), write: side(), read: side(), scoreboard, random };
}

/** The other side's pointer as this side's flag logic has it. */
export function seenCode(spec: FifoSpec, fifo: Fifo, name: SideName): number {
  return spec.stages === 0 ? encode(spec, fifo[OTHER[name]].pointer.count) : lastStage(fifo[name].synchronizer).code;
}

/** The bits in which the two pointers must differ for this side's flag to rise. */
export function flagMask(spec: FifoSpec, name: SideName): number {
  return name === 'write' ? spec.fullMask : 0;
}

/** Full for the write side, and empty for the read side. */
export function flagOf(spec: FifoSpec, fifo: Fifo, name: SideName, seen = seenCode(spec, fifo, name)): boolean {
  const difference = encode(spec, fifo[name].pointer.count) ^ seen;
  return difference === flagMask(spec, name) || fifo.write.isResetting || fifo.read.isResetting;
}

export function isFull(spec: FifoSpec, fifo: Fifo): boolean {
  return flagOf(spec, fifo, 'write');
}

export function isEmpty(spec: FifoSpec, fifo: Fifo): boolean {
  return flagOf(spec, fifo, 'read');
}

export function slotOf({ depth }: FifoSpec, count: number): number {
  return count & (depth - 1);
}

/** Meaningless while the FIFO is empty. */
export function headOf(spec: FifoSpec, fifo: Fifo): number {
  return fifo.memory[slotOf(spec, fifo.read.pointer.count)];
}

/** The write clock rises at this instant. Call it at every edge: the synchronizer runs whether or not it is enabled. */
export function writeEdge({ write }: Fifo, enable: boolean, word: number): void {
  write.isRising = true;
  write.enable = enable;
  write.word = word;
}

export function readEdge({ read }: Fifo, enable: boolean): void {
  read.isRising = true;
  read.enable = enable;
}

export function resetSide(fifo: Fifo, name: SideName): void {
  fifo[name].isResetting = true;
}

/** Whether this side's clock rose at the latest instant. */
export function hasJustRisen(fifo: Fifo, name: SideName): boolean {
  return fifo[name].edgeAt === fifo.now;
}

/** Decides, and clocks the synchronizer. It changes nothing that the other side can see. */
function sample(spec: FifoSpec, fifo: Fifo, name: SideName): void {
  const side = fifo[name];
  const { synchronizer } = side;
  const { pointer } = fifo[OTHER[name]];
  const isDirect = spec.stages === 0;
  if (isDirect) clockSynchronizer(spec, synchronizer, pointer, fifo.now, spec.periods[name], fifo.random);
  const { code, unsettled } = lastStage(synchronizer);
  side.moved = side.enable && !flagOf(spec, fifo, name, code);
  // A level between 0 and 1 may be read one way by the pointer and the other way by the client.
  side.accepted = side.enable && !flagOf(spec, fifo, name, tossed(code, unsettled, fifo.random));
  if (!isDirect) clockSynchronizer(spec, synchronizer, pointer, fifo.now, spec.periods[name], fifo.random);
}

function readMemory(spec: FifoSpec, { read, memory, scoreboard, now }: Fifo): void {
  const slot = slotOf(spec, read.pointer.count);
  read.word = memory[slot];
  if (read.accepted) noteTaken(scoreboard, slot, read.word, now);
  else if (read.moved) noteSkipped(scoreboard, slot, read.word, now);
}

function writeMemory(spec: FifoSpec, { write, memory, scoreboard, now }: Fifo): void {
  const slot = slotOf(spec, write.pointer.count);
  if (write.moved) {
    noteStored(scoreboard, slot, memory[slot], write.accepted, now);
    memory[slot] = write.word;
  } else if (write.accepted) noteUnstored(scoreboard, slot, write.word, now);
}

function commitSide(spec: FifoSpec, side: Side, now: number): void {
  if (side.isResetting) movePointer(spec, side.pointer, 0, now);
  else if (side.moved) movePointer(spec, side.pointer, side.pointer.count + 1, now);
  if (side.enable && !side.accepted) side.refusals++;
  side.wasReset = side.isResetting;
  side.isResetting = false;
  side.isRising = false;
  side.edgeAt = now;
}

/** Ends an instant. Call it at every instant of the machine, so that its readings know the time. */
export function commitFifo(spec: FifoSpec, fifo: Fifo, now: number): void {
  const { write, read } = fifo;
  fifo.now = now;
  if (write.isRising) sample(spec, fifo, 'write');
  if (read.isRising) sample(spec, fifo, 'read');
  if (read.isRising) readMemory(spec, fifo);
  if (write.isRising) writeMemory(spec, fifo);
  if (write.isRising) commitSide(spec, write, now);
  if (read.isRising) commitSide(spec, read, now);
}

function passEdge(side: Side, now: number): void {
  if (side.isRising) side.edgeAt = now;
  side.isRising = false;
}

/** As `commitFifo`, but quick while nobody uses it. It needs ideal wires, no resets, and clocks that never pause. */
export function commitSteadyFifo(spec: FifoSpec, fifo: Fifo, now: number): void {
  const { write, read } = fifo;
  const settling = (spec.stages + 1) * Math.max(spec.periods.write, spec.periods.read);
  if (write.enable || read.enable || now - Math.max(write.pointer.movedAt, read.pointer.movedAt) <= settling)
    return commitFifo(spec, fifo, now);
  fifo.now = now;
  passEdge(write, now);
  passEdge(read, now);
}
