// One cell interface: SOC and 32 data wires from the sender, and TCA back from the receiver.
import { say } from '../../../engine/sentence';
import { LAST_WORD } from './cell';
import { NO_CELL, noteCell } from './ledger';
import { block } from './names';
import type { Board, FpxState, Link } from './state';
import { LINKS, type LinkName } from './wiring';

export const IDLE = -1;
/** TCA must be valid by this word: 6 cycles before the last. */
export const TCA_DEADLINE = LAST_WORD - 6;
export const OLDEST_TCA_SAMPLE = 3;
const ALL_SAMPLES = (1 << OLDEST_TCA_SAMPLE) - 1;

export function createLink(): Link {
  return {
    cell: NO_CELL,
    word: IDLE,
    tca: true,
    tcaSamples: ALL_SAMPLES,
    began: NO_CELL,
    ended: NO_CELL,
    cellsSent: 0,
    heldCycles: 0,
  };
}

export function dataOn({ ledger }: FpxState, link: Link): number {
  return link.word === IDLE ? 0 : ledger.cells[link.cell].words[link.word];
}

/** Both ends read only what is latched here, so the order in which blocks run cannot matter. */
export function clockLink(link: Link): void {
  link.tcaSamples = ((link.tcaSamples << 1) | Number(link.tca)) & ALL_SAMPLES;
  link.began = link.word === 0 ? link.cell : NO_CELL;
  link.ended = link.word === LAST_WORD ? link.cell : NO_CELL;
  if (link.word === LAST_WORD) {
    link.cell = NO_CELL;
    link.word = IDLE;
  } else if (link.word !== IDLE) link.word++;
}

/** Asked by a sender that has a cell ready. */
export function mayStart({ design, state }: Board, name: LinkName, heedsTca = true): boolean {
  const link = state.links[name];
  if (link.word !== IDLE) return false;
  if (!heedsTca || (link.tcaSamples >> (design.params.tcaAge - 1)) & 1) return true;
  link.heldCycles++;
  return false;
}

export function startCell(board: Board, name: LinkName, id: number): void {
  const link = board.state.links[name];
  const { from, to } = LINKS[name];
  link.cell = id;
  link.word = 0;
  link.cellsSent++;
  noteCell(board, id, 'enters', to, () => say`starts from ${block(from)} to ${block(to)}`);
}
