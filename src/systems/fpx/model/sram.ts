// One SRAM interface: the request and grant arbiter, the pipeline, and the memory behind it.
//
//   owner's rw, addr, d_out ──▶ [1] ──▶ [2] ──▶ [3] ──▶ [4] ──▶ memory, d_in
import { opening, say, type Sentence } from '../../../engine/sentence';
import { noteBlock } from './ledger';
import { bankName, block } from './names';
import type { Board, FpxState, Slot, Sram } from './state';
import { SRAM_CLIENTS, type SramClient } from './wiring';

export const SRAM_LATENCY = 4;

export function createSram(): Sram {
  const pipeline = new Array<Slot | null>(SRAM_LATENCY).fill(null);
  return { arbiter: 'IDLE', owner: 'ccp', pipeline, readData: 0, memory: {}, lastAddress: 0, accesses: 0 };
}

export function isRequesting(state: FpxState, client: SramClient, bank: number): boolean {
  const { pins } = state[client].sram;
  return pins.request && pins.bank === bank;
}

export function isGranted({ arbiter, owner }: Sram, client: SramClient): boolean {
  return arbiter === 'GRANT' && owner === client;
}

/** The access that the owner has on the bus in this cycle. */
export function accessOnBus(state: FpxState, bank: number): Slot | null {
  const { arbiter, owner } = state.srams[bank];
  if (arbiter === 'IDLE' || !isRequesting(state, owner, bank)) return null;
  const { write, address, data, meant, cell } = state[owner].sram.pins;
  return { client: owner, write, address, data, meant, cell };
}

function clockPipeline(sram: Sram, entering: Slot | null): void {
  sram.pipeline.pop();
  sram.pipeline.unshift(entering);
  const slot = sram.pipeline[SRAM_LATENCY - 1];
  if (!slot) return;
  if (!slot.write) slot.data = sram.memory[slot.address] ?? 0;
  else sram.memory[slot.address] = slot.data;
  sram.readData = slot.data;
  if (slot.meant || slot.write) sram.lastAddress = slot.address;
  if (slot.meant) sram.accesses++;
}

/** The first client after the owner, in turn, whose request is high. It may be the owner itself. */
function nextInTurn(state: FpxState, bank: number): SramClient | undefined {
  const last = SRAM_CLIENTS.indexOf(state.srams[bank].owner);
  for (let turn = 1; turn <= SRAM_CLIENTS.length; turn++) {
    const client = SRAM_CLIENTS[(last + turn) % SRAM_CLIENTS.length];
    if (isRequesting(state, client, bank)) return client;
  }
  return undefined;
}

function clockArbiter(board: Board, bank: number): void {
  const sram = board.state.srams[bank];
  const { owner } = sram;
  const name = bankName(bank);
  const next = nextInTurn(board.state, bank);
  if (next === undefined) sram.arbiter = 'IDLE';
  else if (sram.arbiter === 'IDLE' || !isRequesting(board.state, owner, bank)) {
    sram.arbiter = 'GRANT';
    sram.owner = next;
    noteBlock(board, name, 'grant', () => say`${block(name)} is granted to ${block(next)}.`);
  } else if (sram.arbiter === 'GRANT' && next !== owner) {
    sram.arbiter = 'YIELD';
    const text = (): Sentence =>
      say`${opening(block(owner))} loses its grant, as ${block(next)} asks for ${block(name)}.`;
    noteBlock(board, name, 'yield', text);
  }
}

export function clockSram(board: Board, bank: number): void {
  clockPipeline(board.state.srams[bank], accessOnBus(board.state, bank));
  clockArbiter(board, bank);
}
