// What each loadable design does to a cell. The cell buffer, which is not one cell at a time, has a file of its own.
import { fieldOf, HEADER, HEC, hecOf, payloadOf, setPayload, vciOf, vciText, withField } from './cell';
import type { Design } from './params';
import type { Access } from './state';

/** Each module's counters, and the lookup table, have a word for every VCI. */
const COUNTER_STRIDE = 0x10000;
const LOOKUP_TABLE = 0x20000;

export interface CellWork {
  /** What it needs from SRAM first. */
  accesses?(words: readonly number[], moduleNumber: number): Access[];
  /** Changes the cell, given what was read, and says what was done. */
  finish(words: number[], read: readonly number[]): string;
}

const toUpperCase = (byte: number): number => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte);

export const CELL_WORK: Readonly<Record<Exclude<Design, 'buffer'>, CellWork>> = {
  'pass-through': { finish: () => 'is left as it is' },
  rewriter: {
    finish(words) {
      setPayload(words, payloadOf(words).map(toUpperCase));
      return 'has its payload put in capitals';
    },
  },
  counter: {
    accesses(words, moduleNumber) {
      const address = moduleNumber * COUNTER_STRIDE + vciOf(words);
      return [
        { kind: 'read', address, data: 0 },
        { kind: 'increment', address, data: 0 },
      ];
    },
    finish: (_, [count]) => `is counted as number ${count + 1} of its flow`,
  },
  lookup: {
    accesses: (words) => [{ kind: 'read', address: LOOKUP_TABLE + vciOf(words), data: 0 }],
    finish(words, [entry]) {
      const vci = entry % 0x10000;
      if (vci === 0) return 'finds no entry for its VCI';
      const header = withField(words[0], HEADER.vci, vci);
      // The HEC is adjusted and not made afresh, so that a damaged header stays detectable.
      words[1] = withField(words[1], HEC, fieldOf(words[1], HEC) ^ hecOf(words[0]) ^ hecOf(header));
      words[0] = header;
      return `is given VCI ${vciText(vci)}`;
    },
  },
};
