import { bit, bus, level, signal, signalsUnder, signalsWith } from '../../../../engine/readouts';
import type { Signal } from '../../../../engine/signals';
import { flagOf, hasJustRisen, headOf, isEmpty, seenCode, type Fifo } from '../fifo';
import { toGray } from '../gray';
import { mishapCount } from '../scoreboard';
import { OTHER, SIDES, type FifoSpec, type SideName } from '../spec';
import { FLAG, IDENTITY, namesOf } from './names';
import { onBothSides } from './reliability';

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
  const clock = bit<Fifo>(`${side[0]}clk`, `The ${side} clock.`, (fifo) => hasJustRisen(fifo, side));
  const flag = bit<Fifo>(FLAG[side], `High while the ${side} side must wait.`, (fifo) => flagOf(spec, fifo, side));
  const count = (fifo: Fifo): number => fifo[side].pointer.count;
  const gray = (fifo: Fifo): number => toGray(count(fifo));
  return signalsWith<Fifo>({ identity: IDENTITY[side], thing: names.pointer(side).thing }, [
    { ...clock, kind: 'clock', thing: names.clock(side).thing, featured: true, period: () => spec.periods[side] },
    bus(`${side[0]}ptr`, spec.pointerBits, `The ${side} pointer in binary.`, count),
    { ...bus(`${side[0]}ptrGray`, spec.pointerBits, `The ${side} pointer in Gray code.`, gray), featured: true },
    ...stageSignals(spec, side),
    { ...flag, thing: names.flag(side).thing, featured: true },
  ]);
}

function contentSignals(spec: FifoSpec): Signal<Fifo>[] {
  const names = namesOf(spec);
  const head = (fifo: Fifo): number => (isEmpty(spec, fifo) ? NaN : headOf(spec, fifo));
  const falseSamples = (fifo: Fifo): number => onBothSides(fifo, 'falseSamples');
  return [
    ...signalsWith<Fifo>({ identity: IDENTITY.word, thing: names.ring().thing }, [
      bus('rdata', spec.wordBits, 'The word at the read pointer. It has no value while the FIFO is empty.', head),
      level('held', 'words', 'Words in the ring that have not been read.', ({ scoreboard }) => scoreboard.unread),
    ]),
    ...signalsWith<Fifo>({ thing: names.scoreboard().thing }, [
      signal('written', 'Words that the writer has handed over.', ({ scoreboard }) => scoreboard.written),
      signal('delivered', 'Words read once and in order.', ({ scoreboard }) => scoreboard.counts.delivered),
      signal('mishaps', 'Words lost, repeated, reordered or corrupted.', ({ scoreboard }) => mishapCount(scoreboard)),
      signal('falseSamples', 'Samples that were neither the old value of a pointer nor the new.', falseSamples),
      signal('metastableBits', 'Bits caught in mid-change.', (fifo) => onBothSides(fifo, 'metastableBits')),
    ]),
  ];
}

/** Each is named `<path>.<word>`, or just the word if the path is empty. */
export function fifoSignals<State>(spec: FifoSpec, fifoIn: (state: State) => Fifo): Signal<State>[] {
  const signals = [...SIDES.flatMap((side) => sideSignals(spec, side)), ...contentSignals(spec)];
  return signalsUnder(spec.path, signals, fifoIn);
}
