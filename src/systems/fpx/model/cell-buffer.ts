// The cell buffer: every cell is written to a ring in SDRAM, and read back when the module's output has room.
import { say, type Sentence } from '../../../engine/sentence';
import { CELL_WORDS } from './cell';
import { noteCell } from './ledger';
import { block } from './names';
import { beatOf, burstDelay, MOST_REQUESTS, WRITE_BIT } from './sdram';
import { passOn } from './stage';
import type { Board, CellBuffer, Transfer } from './state';
import { MODULES, QUEUE_DEPTH, RAD_LINKS, type ModuleName } from './wiring';

const CELL_BURST = CELL_WORDS / 2;
/** In SDRAM words. Each module has half of the memory. */
const SLOT_WORDS = 8;
const MODULE_WORDS = 2 ** 22;

export function createCellBuffer(): CellBuffer {
  return { pins: { request: false, info: null, data: null }, transfers: [], stored: [], nextSlot: 0 };
}

/** The cells that only the SDRAM holds, oldest first. */
export function cellsInSdram({ transfers, stored }: CellBuffer): number[] {
  return [...transfers.filter(({ write }) => !write), ...stored].map(({ cell }) => cell);
}

export function transferText({ write }: Pick<Transfer, 'write'>): Sentence {
  return say`${write ? 'written to' : 'read from'} ${block('sdram')}`;
}

/** Takes in the grants and the read data of the cycle that ends. */
export function sampleCellBuffer({ state }: Board, name: ModuleName): void {
  const { sdram, ledger, now } = state;
  const { transfers } = state[name].buffer;
  const asking = sdram.grant1 === name && transfers.find(({ grant1At }) => grant1At === null);
  if (asking) asking.grant1At = now;
  const due = sdram.grant2 === name && transfers.find(({ grant2At }) => grant2At === null);
  if (due) due.grant2At = now;
  for (const transfer of transfers) {
    const beat = beatOf(transfer, now);
    if (beat !== undefined && !transfer.write && sdram.readData)
      ledger.cells[transfer.cell].words.splice(2 * beat, 2, ...sdram.readData);
  }
}

function retireTransfer(board: Board, name: ModuleName): void {
  const { inbox, buffer } = board.state[name];
  const oldest = buffer.transfers.at(0);
  if (oldest?.grant2At == null || board.state.now < oldest.grant2At + burstDelay(oldest.write) + CELL_BURST) return;
  buffer.transfers.shift();
  if (!oldest.write) return passOn(board, name, oldest.cell, 'is read back');
  inbox.shift();
  buffer.stored.push({ cell: oldest.cell, address: oldest.address });
  noteCell(board, oldest.cell, 'stored', name, () => say`is stored in ${block('sdram')}`);
}

type Request = Pick<Transfer, 'cell' | 'address' | 'write'>;

/** A read comes before a write, so that the ring drains. */
function nextTransfer({ state, design }: Board, name: ModuleName): Request | undefined {
  const { inbox, outbox, buffer } = state[name];
  const { transfers, stored } = buffer;
  if (transfers.filter(({ grant1At }) => grant1At === null).length === MOST_REQUESTS) return undefined;
  const writes = transfers.filter(({ write }) => write).length;
  const oldest = outbox.length + transfers.length - writes < QUEUE_DEPTH[name] ? stored.shift() : undefined;
  if (oldest) return { ...oldest, write: false };
  const cell = inbox.at(writes);
  const isWhole = cell !== undefined && state.links[RAD_LINKS[name].input].cell !== cell;
  if (!isWhole || stored.length + transfers.length >= design.params.bufferCells) return undefined;
  const address = MODULES.indexOf(name) * MODULE_WORDS + buffer.nextSlot * SLOT_WORDS;
  buffer.nextSlot = (buffer.nextSlot + 1) % design.params.bufferCells;
  return { cell, address, write: true };
}

export function driveCellBuffer(board: Board, name: ModuleName): void {
  const { ledger, now } = board.state;
  const { pins, transfers } = board.state[name].buffer;
  retireTransfer(board, name);
  const next = nextTransfer(board, name);
  pins.request = next !== undefined;
  if (next) {
    transfers.push({ ...next, grant1At: null, grant2At: null, length: CELL_BURST });
    noteCell(board, next.cell, 'memory', name, () => say`is to be ${transferText(next)}`);
  }
  pins.info = pins.data = null;
  for (const transfer of transfers) {
    if (transfer.grant1At === now - 1) pins.info = transfer.address;
    if (transfer.grant1At === now - 2) pins.info = (transfer.write ? WRITE_BIT : 0) | transfer.length;
    const beat = beatOf(transfer, now);
    const { words } = ledger.cells[transfer.cell];
    if (beat !== undefined && transfer.write) pins.data = [words[2 * beat], words[2 * beat + 1]];
  }
}
