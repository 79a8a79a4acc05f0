// The control cell processor. It checks every HEC, runs the commands of its own cells, and turns each into its reply.
import { fieldOf, FIRST_PAYLOAD_WORD, hasGoodHec, withField } from './cell';
import {
  COMMAND,
  commandAt,
  isForCcp,
  OPCODE,
  setCommandData,
  SRAM_OPCODE,
  SRAM_REPLY_OPCODE,
  SRAM_WORDS,
  type Command,
} from './control-cell';
import { endCell } from './ledger';
import { collectAnswer } from './sram-port';
import { askSram, cellInHand, createStage, finishCell, hasRoom, receive, send } from './stage';
import type { Access, Board, Ccp, Cell } from './state';

export function createCcp(): Ccp {
  return { ...createStage(0), running: null, commandsRun: 0, replies: 0 };
}

function accessesOf({ read, address, data }: Command): Access[] {
  return data.map((value, i) => ({ kind: read ? 'read' : 'write', address: (address + i) % SRAM_WORDS, data: value }));
}

/** Starts the command in word `at` or, if there is none, the reply. */
function runFrom(board: Board, cell: Cell, at: number): void {
  const { ccp } = board.state;
  const { words } = cell;
  const command = commandAt(words, at);
  if (typeof command !== 'string') {
    ccp.running = { at, command };
    return askSram(board, 'ccp', command.bank, accessesOf(command));
  }
  if (command === 'overlong') words[at] = withField(words[at], COMMAND.valid, 0);
  words[1] = withField(words[1], OPCODE, SRAM_REPLY_OPCODE);
  cell.isReply = true;
  ccp.running = null;
  ccp.replies++;
  finishCell(board, 'ccp', 'becomes its own reply');
}

function examine(board: Board, cell: Cell): void {
  const isIntact = hasGoodHec(cell.words);
  if (isIntact && !isForCcp(cell.words)) return finishCell(board, 'ccp', 'passes the HEC check');
  if (isIntact && fieldOf(cell.words[1], OPCODE) === SRAM_OPCODE) return runFrom(board, cell, FIRST_PAYLOAD_WORD);
  board.state.ccp.inbox.shift();
  endCell(board, cell.id, isIntact ? 'badOpcode' : 'badHec', 'ccp');
}

function work(board: Board, cell: Cell): void {
  const { ccp } = board.state;
  if (!ccp.running) return examine(board, cell);
  const answer = collectAnswer(ccp.sram);
  if (!answer) return;
  const { at, command } = ccp.running;
  const data = command.wide ? answer : answer.map((value) => value % 2 ** 32);
  if (command.read) setCommandData(cell.words, at, data);
  ccp.commandsRun++;
  runFrom(board, cell, at + 1 + command.data.length);
}

export function clockCcp(board: Board): void {
  const { state } = board;
  receive(board, 'ccp');
  const cell = cellInHand(state, 'ccp');
  if (cell) work(board, cell);
  send(board, 'ccp');
  state.links.ccpIn.tca = hasRoom(state, 'ccp');
}
