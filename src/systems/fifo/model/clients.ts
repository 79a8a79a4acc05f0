// The writer and the reader, as the inspector, the waveforms and the drawing see them.
import type { Inspection } from '../../../engine/readout-types';
import { bit, bus, field, section } from '../../../engine/readouts';
import { say } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { recordOf } from '../../../lib/records';
import { fifoFrame, type FifoFrame } from '../../../parts/payne/fifo/readings/frame';
import { explainFlag, page } from '../../../parts/payne/fifo/readings/inspect-crossing';
import { CLIENT, IDENTITY, namesOf } from '../../../parts/payne/fifo/readings/names';
import { nanoseconds, SIDES, type SideName } from '../../../parts/payne/fifo/spec';
import { isEnabled, nextInstant, nextWord, type Bench, type BenchState } from './bench';

export interface BenchFrame {
  readonly fifo: FifoFrame;
  readonly clients: Readonly<Record<SideName, { readonly isEnabled: boolean; readonly byHand: number }>>;
  readonly nextWord: number;
}

export function frameOf(bench: Bench, state: BenchState): BenchFrame {
  const risesNext = recordOf(SIDES, (side) => state[side].nextEdgeAt === nextInstant(state));
  return {
    fifo: fifoFrame(bench.spec, state.fifo, risesNext),
    clients: recordOf(SIDES, (side) => ({ isEnabled: isEnabled(bench, state, side), byHand: state[side].byHand })),
    nextWord: nextWord(state),
  };
}

export function inspectClient(bench: Bench, state: BenchState, side: SideName): Inspection {
  const { nextEdgeAt, chance, byHand } = state[side];
  const clock = namesOf(bench.spec).clock(side);
  const explanation = isEnabled(bench, state, side)
    ? say`It will try to ${side} at the next edge of ${clock}. ${explainFlag(bench.spec, state.fifo, side)}`
    : say`It is not enabled for the next edge of ${clock}.`;
  const pattern = bench.patterns[side];
  const fields = [
    field('Pattern', pattern.length > 16 ? `${pattern.slice(0, 15)}…` : pattern),
    field('Chance', String(chance)),
    field('Next edge', nanoseconds(nextEdgeAt)),
    field('Asked by hand', byHand, 'Each enables one edge, and is spent even if the flag refuses it.'),
    field('Refused', state.fifo[side].refusals),
  ];
  return page('Test bench', CLIENT[side], explanation, section('Enable', fields));
}

export function clientSignals(bench: Bench): Signal<BenchState>[] {
  const enables = SIDES.map((side) => {
    const definition = `The enable that the next ${side} edge will sample.`;
    const enable = bit<BenchState>(`${side[0]}en`, definition, (state) => isEnabled(bench, state, side));
    return { ...enable, identity: IDENTITY[side], thing: CLIENT[side] };
  });
  const data = bus('wdata', bench.spec.wordBits, 'The word that the writer offers.', nextWord);
  return [...enables, { ...data, identity: IDENTITY.word, thing: CLIENT.write }];
}
