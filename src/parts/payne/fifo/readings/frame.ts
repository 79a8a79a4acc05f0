// What a drawing needs of one instant.
import type { Stage } from '../crossing';
import { flagMask, flagOf, hasJustRisen, seenCode, slotOf, type Fifo } from '../fifo';
import { Holds, type Fate, type Mark } from '../scoreboard';
import { decode, encode, lead, OTHER, type FifoSpec, type SideName } from '../spec';

/** A deeper ring is drawn as arcs, without its words. */
const MOST_SLOTS_DRAWN = 64;

export interface SideFrame {
  readonly count: number;
  readonly code: number;
  /** The pointer before this instant. */
  readonly countBefore: number;
  readonly codeBefore: number;
  readonly hasRisen: boolean;
  readonly risesNext: boolean;
  readonly accepted: boolean;
  readonly word: number;
  readonly stages: readonly (Stage & { readonly count: number })[];
  /** The other side's pointer as the flag logic has it, and had it before this instant. */
  readonly seenCount: number;
  readonly seenCountBefore: number;
  /** The two pointers XORed, and the value of that which raises the flag. */
  readonly difference: number;
  readonly flagMask: number;
  readonly flag: boolean;
  readonly isFlagUnsettled: boolean;
  readonly isResetting: boolean;
  /** How many words this side believes the ring to hold. */
  readonly believes: number;
}

export interface SlotFrame {
  readonly word: number;
  readonly serial: number;
  /** `unseen`: written, but the reader does not know yet. `unfreed`: read, but the writer does not know yet. */
  readonly state: 'free' | 'unseen' | 'ready' | 'unfreed';
  /** A mishap of this instant. */
  readonly hasMishap: boolean;
}

export interface FifoFrame extends Readonly<Record<SideName, SideFrame>> {
  readonly held: number;
  readonly slots: readonly SlotFrame[];
  readonly marks: readonly Mark[];
  readonly counts: Readonly<Record<Fate, number>>;
}

export function seenCount(spec: FifoSpec, fifo: Fifo, name: SideName): number {
  return decode(spec, seenCode(spec, fifo, name));
}

export function believedHeld(spec: FifoSpec, fifo: Fifo, name: SideName): number {
  const [own, seen] = [fifo[name].pointer.count, seenCount(spec, fifo, name)];
  return name === 'write' ? lead(spec, own, seen) : lead(spec, seen, own);
}

export function slotState(spec: FifoSpec, fifo: Fifo, slot: number): SlotFrame['state'] {
  const read = fifo.read.pointer.count;
  const holds = fifo.scoreboard.holds[slot];
  if (holds === Holds.unread || holds === Holds.spare)
    return slotOf(spec, slot - read) < believedHeld(spec, fifo, 'read') ? 'ready' : 'unseen';
  const lag = lead(spec, read, seenCount(spec, fifo, 'write'));
  return holds !== Holds.nothing && lag <= spec.depth && slotOf(spec, read - 1 - slot) < lag ? 'unfreed' : 'free';
}

function countBefore({ now, ...fifo }: Fifo, name: SideName): number {
  const { pointer } = fifo[name];
  return pointer.movedAt === now ? pointer.previous : pointer.count;
}

function sideFrame(spec: FifoSpec, fifo: Fifo, name: SideName, risesNext: boolean): SideFrame {
  const { pointer, synchronizer, accepted, word } = fifo[name];
  const hasRisen = hasJustRisen(fifo, name);
  const stages = synchronizer.stages.slice(0, spec.stages).map((stage) => ({
    ...stage,
    before: hasRisen ? stage.before : stage.code,
    count: decode(spec, stage.code),
  }));
  const [code, seen] = [encode(spec, pointer.count), seenCode(spec, fifo, name)];
  const difference = code ^ seen;
  const last = stages.at(-1);
  const doubt = last?.unsettled ?? 0;
  return {
    count: pointer.count,
    code,
    countBefore: countBefore(fifo, name),
    codeBefore: encode(spec, countBefore(fifo, name)),
    hasRisen,
    risesNext,
    accepted: hasRisen && accepted,
    word,
    stages,
    seenCount: decode(spec, seen),
    seenCountBefore: last ? decode(spec, last.before) : countBefore(fifo, OTHER[name]),
    difference,
    flagMask: flagMask(spec, name),
    flag: flagOf(spec, fifo, name),
    isFlagUnsettled: doubt !== 0 && ((difference ^ flagMask(spec, name)) & ~doubt) === 0,
    isResetting: fifo.write.isResetting || fifo.read.isResetting,
    believes: believedHeld(spec, fifo, name),
  };
}

/** `risesNext` tells which clocks have an edge at the next instant. */
export function fifoFrame(spec: FifoSpec, fifo: Fifo, risesNext: Readonly<Record<SideName, boolean>>): FifoFrame {
  const { serials, unread, marks, mishaps, counts } = fifo.scoreboard;
  return {
    write: sideFrame(spec, fifo, 'write', risesNext.write),
    read: sideFrame(spec, fifo, 'read', risesNext.read),
    held: unread,
    slots: Array.from({ length: spec.depth <= MOST_SLOTS_DRAWN ? spec.depth : 0 }, (_, slot) => ({
      word: fifo.memory[slot],
      serial: serials[slot],
      state: slotState(spec, fifo, slot),
      hasMishap: mishaps.some((mark) => mark.slot === slot && mark.time === fifo.now),
    })),
    marks: [...marks],
    counts: { ...counts },
  };
}
