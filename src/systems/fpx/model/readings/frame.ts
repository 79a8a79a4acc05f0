// What the view is told of one cycle.
import type { ThingId } from '../../../../engine/sentence';
import { copyData } from '../../../../lib/plain-data';
import { recordOf } from '../../../../lib/records';
import { cellsInSdram } from '../cell-buffer';
import type { Route } from '../flow-table';
import type { Control } from '../module';
import { cellIdOf } from '../names';
import type { FpxParams } from '../params';
import { controlOf, isAcknowledged } from '../reconfiguration';
import { accessOnBus } from '../sram';
import type { Cell, FpxState, LongWord, Module, Monitor, Queued, Reconfiguration, Sdram, Slot, Sram } from '../state';
import { MODULES, SIDES, type ModuleName, type Port, type Side } from '../wiring';
import { dataBusOf, infoBusOf } from './signals';

/** More than the tallest table has room for. */
const MEMORY_ROWS = 24;
const CELLS_LISTED = 8;
/** How long a cell that was dropped or lost stays marked where it ended, in cycles. */
const MARKED_CYCLES = 28;

export type FpxScene = Pick<FpxParams, 'loadCycles' | 'bufferCells'>;

export interface FpxFocus {
  /** The block or cell that is open. */
  readonly opened?: ThingId;
  /** Where its memory is looked at. Without this, around the last access. */
  readonly address?: number;
}

export interface ModuleFrame extends Module, Control {
  /** The oldest of its cells in SDRAM, and how many there are. */
  readonly inSdram: readonly number[];
  readonly sdramCount: number;
}

export interface SramFrame extends Omit<Sram, 'memory'> {
  readonly onBus: Slot | null;
}

/** The words of the open memory that have been written: their number, and those near the one that is looked at. */
interface MemoryWindow {
  readonly words: number;
  readonly rows: readonly (readonly [number, number | LongWord])[];
  /** The row that is looked at. */
  readonly middle: number;
}

export interface FpxFrame extends Record<ModuleName, ModuleFrame>, Pick<FpxState, 'now' | 'links' | 'ccp'> {
  readonly sides: Record<Side, { readonly waiting: number; readonly received: number }>;
  readonly routes: readonly Route[];
  readonly queues: Record<Port, readonly Queued[]>;
  readonly srams: readonly SramFrame[];
  readonly sdram: Omit<Sdram, 'memory'> & { readonly infoBus: number | null; readonly dataBus: LongWord | null };
  readonly reconfiguration: Reconfiguration & { readonly acknowledged: boolean };
  readonly monitor: Pick<Monitor, 'counts' | 'total' | 'violations'>;
  readonly replies: readonly number[];
  readonly casualties: readonly Cell[];
  /** The cell that is open, or that the open CCP is working on. */
  readonly cell: Cell | undefined;
  readonly memory: MemoryWindow | undefined;
}

function memoryWindow({ memory, lastAddress }: Sram | Sdram, address: number | undefined): MemoryWindow {
  const addresses = Object.keys(memory).map(Number);
  const found = addresses.findIndex((used) => used >= (address ?? lastAddress));
  const wanted = found < 0 ? addresses.length : found;
  const first = Math.max(0, Math.min(wanted - MEMORY_ROWS / 2, addresses.length - MEMORY_ROWS));
  return {
    words: addresses.length,
    rows: addresses.slice(first, first + MEMORY_ROWS).map((used) => [used, memory[used]]),
    middle: wanted - first,
  };
}

function moduleFrame(state: FpxState, name: ModuleName): ModuleFrame {
  const module = state[name];
  const inSdram = cellsInSdram(module.buffer);
  return {
    ...module,
    ...controlOf(state.reconfiguration, name),
    buffer: { ...module.buffer, stored: [] },
    inSdram: inSdram.slice(0, CELLS_LISTED),
    sdramCount: inSdram.length,
  };
}

function withoutMemory<Device extends Sram | Sdram>(device: Device): Omit<Device, 'memory'> {
  return { ...device, memory: undefined };
}

export function frameOf(state: FpxState, { opened, address }: FpxFocus = {}): FpxFrame {
  const { ledger, now, reconfiguration, monitor } = state;
  const cells = Object.values(ledger.cells);
  const openMemory = opened === 'sdram' ? state.sdram : state.srams.find((_, bank) => opened === `sram/${bank}`);
  return copyData({
    now,
    links: state.links,
    sides: recordOf(SIDES, (side) => {
      const { backlog, composed, received } = state.sides[side];
      return { waiting: backlog + composed.length, received };
    }),
    routes: state.nid.routes,
    queues: state.nid.queues,
    ccp: state.ccp,
    ...recordOf(MODULES, (name) => moduleFrame(state, name)),
    srams: state.srams.map((sram, bank) => ({ ...withoutMemory(sram), onBus: accessOnBus(state, bank) })),
    sdram: { ...withoutMemory(state.sdram), infoBus: infoBusOf(state), dataBus: dataBusOf(state) },
    reconfiguration: { ...reconfiguration, acknowledged: isAcknowledged(reconfiguration) },
    monitor: { counts: monitor.counts, total: monitor.total, violations: monitor.violations },
    replies: cells.filter(({ isReply }) => isReply).map(({ id }) => id),
    casualties: cells
      .filter(({ end }) => end && end.fate !== 'left' && now - end.time < MARKED_CYCLES)
      .slice(-CELLS_LISTED),
    cell: ledger.cells[(opened === 'ccp' ? (state.ccp.inbox.at(0) ?? state.ccp.outbox.at(-1)) : cellIdOf(opened)) ?? 0],
    memory: openMemory && memoryWindow(openMemory, address),
  });
}
