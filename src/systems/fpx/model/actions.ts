// What a user can do to the running board.
import {
  actionsOf,
  defineAction,
  defineSetting,
  textField,
  wholeField,
  wordField,
  type ActionKind,
  type Setting,
} from '../../../engine/action-kinds';
import { InputError, quote } from '../../../lib/errors';
import { readHexLine } from '../../../lib/tables/hex-lines';
import { CELL_LINES, LAST_WORD } from './cell';
import { SRAM_WORDS } from './control-cell';
import { readNumber, readRoutes } from './flow-table';
import { createCell, NO_CELL } from './ledger';
import { fpxParams, type Design, type Fault } from './params';
import { beatOf } from './sdram';
import { SRAM_WORD_VALUES } from './sram-port';
import type { Access, FpxState } from './state';
import { MODULES, SIDES } from './wiring';

/** Few enough that a transaction never starves another client. */
const MOST_ACCESSES = 32;

const CELL = { port: wordField(SIDES, 'lc'), words: textField((text) => readHexLine(text, CELL_LINES)) };
const CELL_BIT = { cell: wholeField(0, 2 ** 31 - 1), word: wholeField(0, LAST_WORD), bit: wholeField(0, 31) };

function set(state: FpxState, { key, value }: Setting): void {
  if (key === 'ingress' || key === 'egress') state.reconfiguration.jobs.push({ module: key, design: value as Design });
  else if (key === 'flows') state.nid.routes = readRoutes(String(value));
  else if (key === 'fault') state.fault = value as Fault;
  else if (key === 'controlShare') state.sides.lc.controlShare = Number(value);
  else state.sides[key.startsWith('line') ? 'lc' : 'sw'][key.endsWith('Load') ? 'load' : 'accept'] = Number(value);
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

function flip(state: FpxState, { cell: id, word, bit }: Record<keyof typeof CELL_BIT, number>): void {
  if (state.ledger.cells[id]?.end !== null) return;
  flipBit(state.ledger.cells[id].words, word, bit);
  state.ledger.cells[id].flips++;
  flipCopies(state, id, word, bit);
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

const KINDS: Record<string, ActionKind<FpxState>> = {
  set: defineSetting(fpxParams, set, ({ key, value }) => key === 'flows' && readRoutes(String(value))),
  send: defineAction(CELL, (state, { port, words }) => state.sides[port].composed.push(createCell(state, port, words))),
  flip: defineAction(CELL_BIT, flip),
  sram: defineAction({ module: wordField(MODULES), accesses: textField(readAccesses) }, (state, { module, accesses }) =>
    state[module].sram.transactions.push({ cell: NO_CELL, bank: state[module].bank, accesses }),
  ),
};

export const fpxActions = actionsOf(fpxParams, KINDS, (state) => (state.activeAt = state.now));
