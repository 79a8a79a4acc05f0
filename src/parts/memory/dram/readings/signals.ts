import { bit, featuring, signal, signalsUnder, signalsWith, stateBus } from '../../../../engine/readouts';
import type { Signal } from '../../../../engine/signals';
import type { DramSpec } from '../spec';
import { BUS_USES, COMMAND_FIELDS, DATA, RECENT, type Dram } from '../state';
import { COMMAND_NAMES } from '../timing';
import { namesOf } from './names';

const FEATURED = ['command', 'busUse', 'readsHeld', 'writesHeld'];

/** The command of the cycle just ended, counted from 1; 0 for none. */
function latestCommand({ recent, commandCount, now }: Dram): number {
  const at = ((commandCount - 1) & (RECENT - 1)) * COMMAND_FIELDS;
  return commandCount > 0 && recent[at] === now - 1 ? recent[at + 1] + 1 : 0;
}

function signalsOf(spec: DramSpec): Signal<Dram>[] {
  const names = namesOf(spec);
  const [bus, reads, writes] = [names.bus().thing, names.reads().thing, names.writes().thing];
  const banks = Array.from({ length: spec.banks }, (_, bank) =>
    signalsWith<Dram>({ thing: names.bank(bank).thing }, [
      signal(`bank${bank}Row`, 'The open row, or -1.', (dram) => dram.banks[bank].openRow),
      signal(`bank${bank}Held`, 'Requests in its queue.', (dram) => dram.banks[bank].queue.length),
    ]),
  );
  return featuring<Dram>(FEATURED, [
    ...signalsWith<Dram>({ thing: bus }, [
      stateBus('command', ['NOP', ...COMMAND_NAMES], 'The command just issued.', latestCommand),
      stateBus('busUse', BUS_USES, 'What the data bus was just used for.', (dram) => dram.bus.use),
    ]),
    { ...signal('readsHeld', 'Reads in the read queue.', (dram) => dram.readQueue.length), thing: reads },
    { ...signal('writesHeld', 'Writes in the write buffer.', (dram) => dram.writeBuffer.length), thing: writes },
    { ...bit('draining', 'High while writes drain.', (dram) => dram.draining > 0), thing: writes },
    { ...signal('queued', 'Requests in all bank queues.', (dram) => dram.queued), thing: reads },
    ...signalsWith<Dram>({ thing: bus }, [
      signal('dataCycles', 'Cycles in which the bus has carried data.', (dram) => dram.bus.cycles[DATA]),
      signal('readsAnswered', 'Reads answered so far.', ({ tally }) => tally.reads),
      signal('readCycles', 'The latencies of those reads, summed.', ({ tally }) => tally.readCycles),
      signal('rowHits', 'Accesses so far that found their row open.', ({ tally }) => tally.rowHits),
    ]),
    ...banks.flat(),
  ]);
}

/** Each is named `<path>.<word>`, or just the word if the path is empty. */
export function dramSignals<State>(spec: DramSpec, dramIn: (state: State) => Dram): Signal<State>[] {
  return signalsUnder(spec.path, signalsOf(spec), dramIn);
}
