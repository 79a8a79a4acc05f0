// Every cell from its birth to its fate. Queues and links hold a cell's number; its words are kept here, once.
import { say, type Sentence } from '../../../engine/sentence';
import { block, cellMention, type BlockName } from './names';
import type { Board, FpxState } from './state';
import type { Side } from './wiring';

export const NO_CELL = 0;
/** How long a cell can still be inspected after its end, in cycles. */
const REMEMBERED = 600;

export const FATES = {
  left: 'has left the board',
  badHec: 'was dropped for its bad HEC',
  badOpcode: 'was dropped, as the CCP does not run its opcode',
  overrun: 'was lost, as its receiver had no room',
  erased: 'was lost when its module was overwritten',
} as const;

export type Fate = keyof typeof FATES;

export interface Cell {
  readonly id: number;
  readonly words: number[];
  readonly origin: Side;
  readonly bornAt: number;
  /** The CCP has turned it into its own reply, which the NID sends back to `origin`. */
  isReply: boolean;
  flips: number;
  end: { readonly fate: Fate; readonly place: BlockName; readonly time: number } | null;
}

export interface Ledger {
  readonly cells: Record<number, Cell>;
  /** Cells that have ended and are still remembered, oldest first. */
  readonly ended: number[];
  readonly fates: Record<Fate, number>;
  born: number;
  inside: number;
  totalLatency: number;
  /** A line for each cell that has left. One string, so that a checkpoint shares it. */
  output: string;
}

export type CellEvent = 'queued' | 'enters' | 'memory' | 'stored' | 'ready' | 'left' | 'dropped' | 'lost';

export function createLedger(): Ledger {
  const fates = { left: 0, badHec: 0, badOpcode: 0, overrun: 0, erased: 0 };
  return { cells: {}, ended: [], fates, born: 0, inside: 0, totalLatency: 0, output: '' };
}

export function bearCell({ ledger, now }: FpxState, origin: Side, words: readonly number[]): number {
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
  log?.record(() => {
    const cell = cellMention(id);
    return { time, kind, subject: cell.thing, place: block(place), text: say`${cell} ${predicate()}.` };
  });
}

export function noteBlock({ state, log }: Board, name: BlockName, kind: string, text: () => Sentence): void {
  const time = state.now;
  log?.record(() => ({ time, kind, subject: name, place: block(name), text: text() }));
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
