// The whole port, and its clock.
import { recordOf } from '../../../lib/records';
import { clockCcp, createCcp } from './ccp';
import { sampleCellBuffer } from './cell-buffer';
import { clockSink, clockSource, createEndpoint, hasMoreToSend, sampleSink } from './endpoints';
import { readRoutes } from './flow-table';
import { createLedger } from './ledger';
import { clockLink, createLink, IDLE } from './link';
import { clockModule, createModule } from './module';
import { createMonitor, watch } from './monitor';
import { clockNid, createNid } from './nid';
import { clockReconfiguration, controlOf, createReconfiguration } from './reconfiguration';
import { createSdram, driveSdram, sampleSdram } from './sdram';
import { clockSram, createSram } from './sram';
import { driveSramPort } from './sram-port';
import type { Board, FpxDesign, FpxState } from './state';
import { BANKS, LINK_NAMES, MODULES, SIDES, SRAM_CLIENTS } from './wiring';

/** A board with work left that has been still for this many cycles is stalled. */
const STALL_CYCLES = 200;
/** Long enough for the pipelines to empty. */
const SETTLING_CYCLES = 8;

export function initialState(design: FpxDesign, seed: number): FpxState {
  return {
    now: 0,
    activeAt: 0,
    fault: design.params.fault,
    ledger: createLedger(),
    links: recordOf(LINK_NAMES, createLink),
    sides: recordOf(SIDES, (side) => createEndpoint(design, side, seed)),
    nid: createNid(readRoutes(design.params.flows)),
    ccp: createCcp(),
    ingress: createModule(design, 'ingress'),
    egress: createModule(design, 'egress'),
    srams: BANKS.map(createSram),
    sdram: createSdram(),
    reconfiguration: createReconfiguration(),
    monitor: createMonitor(),
  };
}

/** The SRAM interfaces and their clients' flip-flops each take what the other drove. */
function clockSrams(board: Board): void {
  const { state } = board;
  for (const client of SRAM_CLIENTS) state[client].sram.readData = state.srams[state[client].sram.pins.bank].readData;
  for (const bank of BANKS) clockSram(board, bank);
  for (const client of SRAM_CLIENTS) Object.assign(state[client].sram.pins, state[client].sram.inside);
}

/** One clock edge: everything samples the cycle that ends, and then drives the next. */
export function clockBoard(board: Board): void {
  const { state } = board;
  const controls = MODULES.map((name) => controlOf(state.reconfiguration, name));
  const ready = MODULES.map((name) => state[name].ready);
  for (const side of SIDES) sampleSink(board, side);
  for (const name of MODULES) sampleCellBuffer(board, name);
  sampleSdram(board);

  state.now++;
  for (const name of LINK_NAMES) {
    if (state.links[name].word !== IDLE) state.activeAt = state.now;
    clockLink(state.links[name]);
  }
  clockSrams(board);
  for (const side of SIDES) clockSink(board, side);
  for (const side of SIDES) clockSource(board, side);
  clockNid(board);
  clockCcp(board);
  for (const [number, name] of MODULES.entries()) clockModule(board, name, controls[number]);
  clockReconfiguration(board, ready);
  for (const client of SRAM_CLIENTS) driveSramPort(board, client);
  driveSdram(board);
}

export function tick(board: Board): void {
  clockBoard(board);
  watch(board);
}

function hasWorkLeft(state: FpxState): boolean {
  const usesSram = SRAM_CLIENTS.some((client) => state[client].sram.transactions.length > 0);
  return state.ledger.inside > 0 || usesSram || state.reconfiguration.jobs.length > 0;
}

export function isDone(state: FpxState): boolean {
  if (state.now - state.activeAt < SETTLING_CYCLES || hasWorkLeft(state)) return false;
  return !SIDES.some((side) => hasMoreToSend(state.sides[side]));
}

/** Nothing moves, and no cell that is still to come could enter. */
export function isStalled(state: FpxState): boolean {
  if (state.now - state.activeAt < STALL_CYCLES || !hasWorkLeft(state)) return false;
  return !SIDES.some((side) => hasMoreToSend(state.sides[side]) && state.links[`${side}In`].tca);
}
