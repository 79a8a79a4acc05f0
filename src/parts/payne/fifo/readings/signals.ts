import type { Signal } from '../../../../engine/signals';
import { flagOf, hasJustRisen, headOf, isEmpty, seenCode, type Fifo } from '../fifo';
import { toGray } from '../gray';
import { mishapCount } from '../scoreboard';
import { OTHER, SIDES, type FifoSpec, type SideName } from '../spec';
import { FLAG, IDENTITY, namesOf } from './names';

/** `wsync2` and `rsync2` exist in every design. */
const USUAL_STAGES = 2;

/** Named as in Payne's Verilog: `wsync` holds the write pointer, on the read clock. */
function stageSignals(spec: FifoSpec, pointer: SideName): Signal<Fifo>[] {
  const domain = OTHER[pointer];
  return Array.from({ length: Math.max(USUAL_STAGES, spec.stages) }, (_, index) => ({
    name: `${pointer[0]}sync${index + 1}`,
    definition:
      index < spec.stages
        ? `The ${pointer} pointer after flip-flop ${index + 1} on the ${domain} clock.`
        : `The ${pointer} pointer as the ${FLAG[domain]} flag sees it: this design has no flip-flop ${index + 1}.`,
    kind: 'bus',
    bits: spec.pointerBits,
    identity: IDENTITY[pointer],
    thing: namesOf(spec).stage(domain, index).thing,
    featured: index === USUAL_STAGES - 1,
    read: (fifo) => (index < spec.stages ? fifo[domain].synchronizer.stages[index].code : seenCode(spec, fifo, domain)),
  }));
}

function sideSignals(spec: FifoSpec, side: SideName): Signal<Fifo>[] {
  const names = namesOf(spec);
  const identity = IDENTITY[side];
  const pointer = { kind: 'bus', bits: spec.pointerBits, identity, thing: names.pointer(side).thing } as const;
  return [
    {
      name: `${side[0]}clk`,
      definition: `The ${side} clock.`,
      kind: 'clock',
      identity,
      thing: names.clock(side).thing,
      featured: true,
      read: (fifo) => Number(hasJustRisen(fifo, side)),
      period: () => spec.periods[side],
    },
    {
      ...pointer,
      name: `${side[0]}ptr`,
      definition: `The ${side} pointer in binary.`,
      read: (fifo) => fifo[side].pointer.count,
    },
    {
      ...pointer,
      name: `${side[0]}ptrGray`,
      definition: `The ${side} pointer in Gray code.`,
      featured: true,
      read: (fifo) => toGray(fifo[side].pointer.count),
    },
    ...stageSignals(spec, side),
    {
      name: FLAG[side],
      definition: `High while the ${side} side must wait.`,
      kind: 'bit',
      identity,
      thing: names.flag(side).thing,
      featured: true,
      read: (fifo) => Number(flagOf(spec, fifo, side)),
    },
  ];
}

function contentSignals(spec: FifoSpec): Signal<Fifo>[] {
  const names = namesOf(spec);
  const total = (name: string, definition: string, read: (fifo: Fifo) => number): Signal<Fifo> => ({
    name,
    definition,
    thing: names.scoreboard().thing,
    read,
  });
  return [
    {
      name: 'rdata',
      definition: 'The word at the read pointer. It has no value while the FIFO is empty.',
      kind: 'bus',
      bits: spec.wordBits,
      identity: IDENTITY.word,
      thing: names.ring().thing,
      read: (fifo) => (isEmpty(spec, fifo) ? NaN : headOf(spec, fifo)),
    },
    {
      name: 'held',
      definition: 'Words in the ring that have not been read.',
      unit: 'words',
      identity: IDENTITY.word,
      thing: names.ring().thing,
      read: ({ scoreboard }) => scoreboard.unread,
    },
    total('written', 'Words that the writer has handed over.', ({ scoreboard }) => scoreboard.written),
    total('delivered', 'Words read once and in order.', ({ scoreboard }) => scoreboard.counts.delivered),
    total('mishaps', 'Words lost, repeated, reordered or corrupted.', ({ scoreboard }) => mishapCount(scoreboard)),
    total('falseSamples', 'Samples that were neither the old value of a pointer nor the new.', ({ write, read }) => {
      return write.synchronizer.falseSamples + read.synchronizer.falseSamples;
    }),
    total('metastableBits', 'Bits caught in mid-change.', ({ write, read }) => {
      return write.synchronizer.metastableBits + read.synchronizer.metastableBits;
    }),
  ];
}

/** Each is named `<path>.<word>`, or just the word if the path is empty. */
export function fifoSignals<State>(spec: FifoSpec, fifoIn: (state: State) => Fifo): Signal<State>[] {
  return [...SIDES.flatMap((side) => sideSignals(spec, side)), ...contentSignals(spec)].map((signal) => ({
    ...signal,
    name: namesOf(spec).signal(signal.name),
    read: (state) => signal.read(fifoIn(state)),
    period: signal.period && ((state) => signal.period?.(fifoIn(state)) ?? NaN),
  }));
}
