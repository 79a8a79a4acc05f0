// A module of the RAD: the standard interface around whichever design is loaded.
import { cellsInSdram, createCellBuffer, driveCellBuffer } from './cell-buffer';
import { isOnControlChannel } from './control-cell';
import { CELL_WORK, type CellWork } from './designs';
import { endCell } from './ledger';
import { IDLE, TCA_DEADLINE } from './link';
import { collectAnswer, createSramPort } from './sram-port';
import { askSram, cellInHand, createStage, finishCell, hasRoom, receive, send } from './stage';
import { hasFault, type Board, type FpxDesign, type Module } from './state';
import { MODULES, RAD_LINKS, type ModuleName } from './wiring';

/** With the fault `late-tca`, TCA falls only with this word. */
const LATE_WORD = 12;

/** ENABLE_L and RESET_L as the module sampled them: true when low. */
export interface Control {
  readonly enable: boolean;
  readonly reset: boolean;
}

export function createModule({ params }: FpxDesign, name: ModuleName): Module {
  const bank = params[`${name}Bank`];
  return { ...createStage(bank), design: params[name], bank, buffer: createCellBuffer(), isBlank: false, ready: false };
}

export function cellsIn({ inbox, outbox, buffer }: Module): number[] {
  return [...outbox, ...cellsInSdram(buffer), ...inbox];
}

export function isFlushed({ inbox, outbox, buffer, sram }: Module): boolean {
  return inbox.length + outbox.length + buffer.stored.length + buffer.transfers.length + sram.transactions.length === 0;
}

/** Whatever is still inside is lost, but for a cell that is already on its way out. */
export function erase(board: Board, name: ModuleName): void {
  const { state } = board;
  const module = state[name];
  const leaving = state.links[RAD_LINKS[name].output].cell;
  for (const cell of cellsIn(module)) if (cell !== leaving) endCell(board, cell, 'erased', name);
  module.inbox = [];
  module.outbox = module.outbox.filter((cell) => cell === leaving);
  module.awaitsSram = false;
  module.sram = { ...createSramPort(module.bank), waitCycles: module.sram.waitCycles };
  module.buffer = createCellBuffer();
  module.isBlank = true;
  state.sdram.operations = state.sdram.operations.filter((operation) => operation.module !== name);
}

function work(board: Board, name: ModuleName, design: CellWork): void {
  const module = board.state[name];
  const cell = cellInHand(board.state, name);
  if (!cell) return;
  if (module.awaitsSram) {
    const answer = collectAnswer(module.sram);
    if (answer) finishCell(board, name, design.finish(cell.words, answer));
  } else if (isOnControlChannel(cell.words)) finishCell(board, name, 'is on the control channel and stays untouched');
  else if (design.accesses) askSram(board, name, module.bank, design.accesses(cell.words, MODULES.indexOf(name)));
  else finishCell(board, name, design.finish(cell.words, []));
}

function driveTca(board: Board, name: ModuleName, enable: boolean): void {
  const link = board.state.links[RAD_LINKS[name].input];
  const wanted = enable && hasRoom(board.state, name);
  // Past the deadline, the promise for the next cell stands.
  const mayFall = hasFault(board, name, 'late-tca')
    ? link.word === IDLE || link.word >= LATE_WORD
    : link.word <= TCA_DEADLINE;
  if (wanted || mayFall) link.tca = wanted;
}

function isReady(board: Board, name: ModuleName): boolean {
  if (hasFault(board, name, 'ready-early')) return true;
  // A sender may act on a TCA that is three cycles old.
  const nothingCanCome = board.state.links[RAD_LINKS[name].input].tcaSamples === 0;
  return nothingCanCome && isFlushed(board.state[name]) && !hasFault(board, name, 'ready-never');
}

export function clockModule(board: Board, name: ModuleName, { enable, reset }: Control): void {
  const module = board.state[name];
  receive(board, name);
  if (module.isBlank) erase(board, name);
  if (reset) module.isBlank = false;
  if (module.design === 'buffer') driveCellBuffer(board, name);
  else work(board, name, CELL_WORK[module.design]);
  send(board, name);
  driveTca(board, name, enable);
  module.ready = !enable && (module.ready || isReady(board, name));
}
