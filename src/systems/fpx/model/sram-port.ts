// A client's side of an SRAM interface. Its signals pass a flip-flop each way, so a read takes 1 + 4 + 1 cycles.
//
//   logic ──▶ inside ──▶ [ff] ──▶ pins ──▶ SRAM interface ──▶ d_in ──▶ [ff] ──▶ readData
import { NO_CELL } from './ledger';
import { isGranted, SRAM_LATENCY } from './sram';
import { hasFault, type Board, type SramPort, type SramWires, type Transaction } from './state';
import type { SramClient } from './wiring';

export const INSIDE_LATENCY = SRAM_LATENCY + 2;
export const SRAM_WORD_VALUES = 2 ** 36;

export function createSramPort(bank: number): SramPort {
  const wires = (): SramWires => ({
    request: false,
    bank,
    write: false,
    address: 0,
    data: 0,
    meant: false,
    cell: NO_CELL,
  });
  return {
    transactions: [],
    inside: wires(),
    pins: wires(),
    readData: 0,
    ownsBus: false,
    issued: 0,
    readsOut: [],
    holdUntil: 0,
    results: [],
    takenAfter: 0,
    answer: null,
    waitCycles: 0,
  };
}

export function collectAnswer(port: SramPort): number[] | null {
  const { answer } = port;
  port.answer = null;
  return answer;
}

function issueNext(port: SramPort, { accesses, cell }: Transaction, now: number): void {
  const access = accesses.at(port.issued);
  if (!access || (access.kind === 'increment' && port.readsOut.length > 0)) return;
  const { inside } = port;
  port.issued++;
  inside.meant = true;
  inside.cell = cell;
  inside.write = access.kind !== 'read';
  inside.address = access.address;
  if (access.kind === 'read') port.readsOut.push(now);
  else inside.data = access.kind === 'write' ? access.data : ((port.results.at(-1) ?? 0) + 1) % SRAM_WORD_VALUES;
  port.holdUntil = Math.max(port.holdUntil, now + (inside.write ? 0 : SRAM_LATENCY));
}

/** The logic between the flip-flops, once the arbiters have set this cycle's grants. */
export function driveSramPort(board: Board, client: SramClient): void {
  const { state } = board;
  const { now } = state;
  const port = state[client].sram;
  const { inside, pins, readsOut } = port;
  const latency = hasFault(board, client, 'early-read') ? SRAM_LATENCY : INSIDE_LATENCY;
  port.takenAfter = readsOut.length > 0 && now - readsOut[0] >= latency ? now - readsOut[0] : 0;
  if (port.takenAfter > 0) {
    readsOut.shift();
    port.results.push(port.readData);
  }
  port.ownsBus = pins.request && (port.ownsBus || isGranted(state.srams[pins.bank], client));
  if (pins.request && !port.ownsBus) port.waitCycles++;
  inside.meant = false;
  inside.write = hasFault(board, client, 'rw-low');

  const transaction = port.transactions.at(0);
  if (transaction && port.ownsBus) issueNext(port, transaction, now);
  const needsBus = transaction !== undefined && (port.issued < transaction.accesses.length || now <= port.holdUntil);
  inside.request = needsBus || (port.ownsBus && hasFault(board, client, 'hold-request'));
  if (transaction) inside.bank = transaction.bank;
  if (inside.meant || readsOut.length > 0) state.activeAt = now;
  if (!transaction || needsBus || readsOut.length > 0) return;
  if (transaction.cell !== NO_CELL) port.answer = port.results;
  port.transactions.shift();
  port.results = [];
  port.issued = 0;
}
