// What a user can do to the running board.
import { effectOf, wordField, type ActionTable } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError, quote } from '../../../lib/errors';
import { readHexLine } from '../../../lib/tables/hex-lines';
import { CELL_LINES, LAST_WORD } from './cell';
import { SRAM_WORDS } from './control-cell';
import { readNumber, readRoutes } from './flow-table';
import { bearCell, NO_CELL } from './ledger';
import type { Design, Fault } from './params';
import { beatOf } from './sdram';
import { SRAM_WORD_VALUES } from './sram-port';
import type { Access, FpxState } from './state';
import { MODULES, SIDES } from './wiring';

type Effect = (state: FpxState) => void;

/** Few enough that a transaction never starves another client. */
const MOST_ACCESSES = 32;

function readSet({ key, value }: Action): Effect {
  switch (key) {
    case 'ingress':
    case 'egress':
      return (state) => void state.reconfiguration.jobs.push({ module: key, design: value as Design });
    case 'flows': {
      const routes = readRoutes(String(value));
      return (state) => void (state.nid.routes = routes);
    }
    case 'fault':
      return (state) => void (state.fault = value as Fault);
    case 'controlShare':
      return (state) => void (state.sides.lc.controlShare = Number(value));
    default: {
      const [side, setting] = [
        String(key).startsWith('line') ? 'lc' : 'sw',
        String(key).endsWith('Load') ? 'load' : 'accept',
      ] as const;
      return (state) => void (state.sides[side][setting] = Number(value));
    }
  }
}

function readSend(action: Action): Effect {
  const side = wordField(action, 'port', SIDES, 'lc');
  const words = readHexLine(String(action.words ?? ''), CELL_LINES);
  return (state) => void state.sides[side].composed.push(bearCell(state, side, words));
}

function flipBit(words: number[], index: number, bit: number): void {
  words[index] = (words[index] ^ (1 << bit)) >>> 0;
}

/** A cell in a cell buffer also has copies of its words in SDRAM and on the DataBus. */
function flipCopies(state: FpxState, id: number, word: number, bit: number): void {
  const { sdram } = state;
  const [beat, half] = [word >> 1, word & 1];
  for (const name of MODULES) {
    const { transfers, stored, pins } = state[name].buffer;
    const transfer = transfers.find(({ cell }) => cell === id);
    const place = transfer ?? stored.find(({ cell }) => cell === id);
    const inMemory = place && sdram.memory[place.address + beat];
    const onBus = transfer && beatOf(transfer, state.now) === beat && (transfer.write ? pins.data : sdram.readData);
    if (inMemory) flipBit(inMemory, half, bit);
    if (onBus) flipBit(onBus, half, bit);
  }
}

function readFlip(action: Action): Effect {
  const field = (name: string, most: number): number => readNumber(String(action[name] ?? ''), name, most);
  const [id, word, bit] = [field('cell', 2 ** 31 - 1), field('word', LAST_WORD), field('bit', 31)];
  return (state) => {
    if (state.ledger.cells[id]?.end !== null) return;
    flipBit(state.ledger.cells[id].words, word, bit);
    state.ledger.cells[id].flips++;
    flipCopies(state, id, word, bit);
  };
}

/** `r5` reads address 5, `w5=9` writes 9 to it, and `w5` writes its own address. */
function readAccesses(text: string): Access[] {
  const steps = text.match(/[^\s,;]+/g) ?? [];
  if (steps.length === 0 || steps.length > MOST_ACCESSES)
    throw new InputError(`A transaction has from 1 to ${MOST_ACCESSES} accesses, such as "w5=9 r5".`);
  return steps.map((step) => {
    const parts = /^(?:r([^=]+)|w([^=]+)(?:=(.+))?)$/i.exec(step) as (string | undefined)[] | null;
    if (!parts) throw new InputError(`Write an access as r5, w5 or w5=9, not ${quote(step)}.`);
    const [, read, written, value] = parts;
    const address = readNumber(read ?? written ?? '', 'An address', SRAM_WORDS - 1);
    const data = value === undefined ? address : readNumber(value, 'A word', SRAM_WORD_VALUES - 1);
    return { kind: read === undefined ? 'write' : 'read', address, data };
  });
}

function readTransaction(action: Action): Effect {
  const name = wordField(action, 'module', MODULES);
  const accesses = readAccesses(String(action.accesses ?? ''));
  return (state) => void state[name].sram.transactions.push({ cell: NO_CELL, bank: state[name].bank, accesses });
}

const ACTIONS: ActionTable<FpxState> = {
  set: { fields: ['key', 'value'], read: readSet },
  send: { fields: ['port', 'words'], read: readSend },
  flip: { fields: ['cell', 'word', 'bit'], read: readFlip },
  sram: { fields: ['module', 'accesses'], read: readTransaction },
};

/** Checks an action, and returns what it does to a state. */
export function readAction(action: Action): Effect {
  const effect = effectOf(ACTIONS, action);
  return (state) => {
    effect(state);
    state.activeAt = state.now;
  };
}
