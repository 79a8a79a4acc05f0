import { signalsUnder } from '../../../../engine/readouts';
import type { Signal } from '../../../../engine/signals';
import type { DramSpec } from '../spec';
import { BUS_USES, COMMAND_FIELDS, DATA, RECENT, type Dram } from '../state';
import { COMMAND_NAMES } from '../timing';
import { namesOf } from './names';

/** The command of the cycle just ended, counted from 1; 0 for none. */
function latestCommand({ recent, commandCount, now }: Dram): number {
  const at = ((commandCount - 1) & (RECENT - 1)) * COMMAND_FIELDS;
  return commandCount > 0 && recent[at] === now - 1 ? recent[at + 1] + 1 : 0;
}

function signalsOf(spec: DramSpec): Signal<Dram>[] {
  const names = namesOf(spec);
  const level = (name: string, definition: string, thing: string, read: (dram: Dram) => number): Signal<Dram> => ({
    name,
    definition,
    thing,
    read,
  });
  const [bus, reads, writes] = [names.bus().thing, names.reads().thing, names.writes().thing];
  const state = { kind: 'bus', bits: 3, featured: true } as const;
  return [
    {
      ...level('command', 'The command just issued.', bus, latestCommand),
      ...state,
      states: ['NOP', ...COMMAND_NAMES],
    },
    {
      ...level('busUse', 'What the data bus was just used for.', bus, (dram) => dram.bus.use),
      ...state,
      states: BUS_USES,
    },
    { ...level('readsHeld', 'Reads in the read queue.', reads, (dram) => dram.readQueue.length), featured: true },
    {
      ...level('writesHeld', 'Writes in the write buffer.', writes, (dram) => dram.writeBuffer.length),
      featured: true,
    },
    { ...level('draining', 'High while writes drain.', writes, (dram) => Number(dram.draining > 0)), kind: 'bit' },
    level('queued', 'Requests in all bank queues.', reads, (dram) => dram.queued),
    level('dataCycles', 'Cycles in which the bus has carried data.', bus, (dram) => dram.bus.cycles[DATA]),
    level('readsAnswered', 'Reads answered so far.', bus, ({ tally }) => tally.reads),
    level('readCycles', 'The latencies of those reads, summed.', bus, ({ tally }) => tally.readCycles),
    level('rowHits', 'Accesses so far that found their row open.', bus, ({ tally }) => tally.rowHits),
    ...Array.from({ length: spec.banks }, (_, bank) => [
      level(`bank${bank}Row`, 'The open row, or -1.', names.bank(bank).thing, (dram) => dram.banks[bank].openRow),
      level(
        `bank${bank}Held`,
        'Requests in its queue.',
        names.bank(bank).thing,
        (dram) => dram.banks[bank].queue.length,
      ),
    ]).flat(),
  ];
}

/** Each is named `<path>.<word>`, or just the word if the path is empty. */
export function dramSignals<State>(spec: DramSpec, dramIn: (state: State) => Dram): Signal<State>[] {
  return signalsUnder(spec.path, signalsOf(spec), dramIn);
}
