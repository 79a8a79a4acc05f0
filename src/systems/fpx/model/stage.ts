// What the CCP and the modules have in common. Each stores a whole cell before it works on it.
//
//   link ──▶ [ inbox ] ──▶ work, with a port to SRAM ──▶ [ outbox ] ──▶ link
import { say } from '../../../engine/sentence';
import { endCell, NO_CELL, noteCell } from './ledger';
import { mayStart, startCell } from './link';
import { bankName, block } from './names';
import { createSramPort } from './sram-port';
import { hasFault, type Access, type Board, type Cell, type FpxState, type Stage } from './state';
import { QUEUE_DEPTH, RAD_LINKS, type SramClient } from './wiring';

export function createStage(bank: number): Stage {
  return { inbox: [], outbox: [], awaitsSram: false, sram: createSramPort(bank) };
}

export function hasRoom(state: FpxState, name: SramClient): boolean {
  return state[name].inbox.length < QUEUE_DEPTH[name];
}

export function receive(board: Board, name: SramClient): void {
  const { state } = board;
  const { input, output } = RAD_LINKS[name];
  if (state.links[output].ended !== NO_CELL) state[name].outbox.shift();
  const { began } = state.links[input];
  if (began === NO_CELL) return;
  if (hasRoom(state, name)) state[name].inbox.push(began);
  else endCell(board, began, 'overrun', name);
}

/** The first cell of the inbox, once all of it has come and the outbox has room for it. */
export function cellInHand(state: FpxState, name: SramClient): Cell | undefined {
  const { inbox, outbox } = state[name];
  const isWhole = inbox.length > 0 && state.links[RAD_LINKS[name].input].cell !== inbox[0];
  return isWhole && outbox.length < QUEUE_DEPTH[name] ? state.ledger.cells[inbox[0]] : undefined;
}

export function askSram(board: Board, name: SramClient, bank: number, accesses: Access[]): void {
  const stage = board.state[name];
  const [cell] = stage.inbox;
  stage.awaitsSram = true;
  stage.sram.transactions.push({ cell, bank, accesses });
  noteCell(board, cell, 'memory', name, () => say`makes ${block(name)} ask for ${block(bankName(bank))}`);
}

export function passOn(board: Board, name: SramClient, cell: number, outcome: string): void {
  board.state[name].outbox.push(cell);
  noteCell(board, cell, 'ready', name, () => say`${outcome} in ${block(name)}`);
}

/** Moves the cell in hand to the outbox. */
export function finishCell(board: Board, name: SramClient, outcome: string): void {
  const stage = board.state[name];
  stage.awaitsSram = false;
  passOn(board, name, stage.inbox.shift() ?? NO_CELL, outcome);
}

export function send(board: Board, name: SramClient): void {
  const { outbox } = board.state[name];
  const { output } = RAD_LINKS[name];
  if (outbox.length > 0 && mayStart(board, output, !hasFault(board, name, 'ignore-tca')))
    startCell(board, output, outbox[0]);
}
