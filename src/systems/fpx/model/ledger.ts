// Every cell from its birth to its fate. Queues and links hold a cell's number; its words are kept here, once.
import { logEvent } from '../../../engine/readouts';
import { say, type Sentence } from '../../../engine/sentence';
import { block, cellMention, type BlockName } from './names';
import { FATES, type Board, type Fate, type FpxState, type Ledger } from './state';
import type { Side } from './wiring';

export const NO_CELL = 0;
/** How long a cell can still be inspected after its end, in cycles. */
const REMEMBERED = 600;

export type CellEvent = 'queued' | 'enters' | 'memory' | 'stored' | 'ready' | 'left' | 'dropped' | 'lost';

export function createLedger(): Ledger {
  const fates = { left: 0, badHec: 0, badOpcode: 0, overrun: 0, erased: 0 };
  return { cells: {}, ended: [], fates, born: 0, inside: 0, totalLatency: 0, output: '' };
}

export function createCell({ ledger, now }: FpxState, origin: Side, words: readonly number[]): number {
  const id = ++ledger.born;
  ledger.inside++;
  ledger.cells[id] = { id, words: [...words], origin, bornAt: now, isReply: false, flips: 0, end: null };
  return id;
}

/** `predicate` follows the cell's name, and is called later: it must not read the state. */
export function noteCell(
  { state, log }: Board,
  id: number,
  kind: CellEvent,
  place: BlockName,
  predicate: () => Sentence,
  time = state.now,
): void {
  if (!log) return;
  const cell = cellMention(id);
  logEvent(log, time, kind, cell, block(place), () => say`${cell} ${predicate()}.`);
}

export function noteBlock({ state, log }: Board, name: BlockName, kind: string, text: () => Sentence): void {
  if (log) logEvent(log, state.now, kind, block(name), block(name), text);
}

export function endCell(board: Board, id: number, fate: Fate, place: BlockName): void {
  const { ledger, now } = board.state;
  const cell = ledger.cells[id];
  cell.end = { fate, place, time: now };
  ledger.inside--;
  ledger.fates[fate]++;
  if (fate === 'left') ledger.totalLatency += now - cell.bornAt;
  const kind = fate === 'left' ? 'left' : fate === 'badHec' || fate === 'badOpcode' ? 'dropped' : 'lost';
  noteCell(board, id, kind, place, () => (fate === 'left' ? say`has reached ${block(place)}` : say`${FATES[fate]}`));
  ledger.ended.push(id);
  while ((ledger.cells[ledger.ended[0]].end?.time ?? now) < now - REMEMBERED) {
    delete ledger.cells[ledger.ended[0]];
    ledger.ended.shift();
  }
}
