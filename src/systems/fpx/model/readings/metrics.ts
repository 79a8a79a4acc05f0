import type { Metrics, Trend } from '../../../../engine/readout-types';
import { metric, trend } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { sumOf } from '../../../../lib/numbers';
import { LINE_BYTES } from '../cell';
import type { FpxState } from '../state';
import { LINK_NAMES, SRAM_CLIENTS } from '../wiring';

/** The clock runs at 100 MHz. */
export const CYCLE_NS = 10;
/** In Gb/s, for one cell in every cycle. */
const CELL_RATE = (8 * LINE_BYTES) / CYCLE_NS;

export const fpxMetrics = {
  cellsIn: headline(
    'Cells in',
    'cells',
    'Cells that the line card and the switch have begun to send, or were handed to send.',
  ),
  cellsOut: headline(
    'Cells out',
    'cells',
    'Cells whose last word has reached the line card or the switch. A reply counts in place of its request.',
  ),
  cellsLost: headline('Lost', 'cells', 'Cells that met a full receiver or were overwritten with their module.'),
  violations: headline('Rules broken', 'in all', 'Reports of the protocol monitor.'),
  cellsInside: metric('Cells inside', 'cells', 'Cells that have come in and have not yet met their fate.'),
  lostToOverrun: metric('Lost to a full receiver', 'cells', 'Cells that were sent to a receiver with no room.'),
  lostToReconfiguration: metric(
    'Lost to reconfiguration',
    'cells',
    'Cells that were in a module when it was overwritten.',
  ),
  droppedForHec: metric(
    'Dropped for HEC',
    'cells',
    'Cells that the CCP dropped because the header did not match its HEC.',
  ),
  droppedForOpcode: metric('Dropped for opcode', 'cells', 'Control cells for the CCP with an opcode other than 0x14.'),
  replies: metric('Replies', 'cells', 'Control cells that the CCP has answered.'),
  latency: metric(
    'Latency',
    'cycles',
    'From a cell’s coming in to the end of its last word out: the mean over cells that have left.',
  ),
  throughput: metric('Throughput', 'Gb/s', 'Cells out on both sides since the start, at 53 bytes each and 100 MHz.'),
  tcaWaitCycles: metric(
    'Held by TCA',
    'cycles',
    'Cycles in which a cell was ready and TCA held it back, summed over the links.',
  ),
  sramWaitCycles: metric(
    'Waited for SRAM',
    'cycles',
    'Cycles with a request high and no grant yet, summed over the clients.',
  ),
  sramAccesses: metric('SRAM accesses', 'words', 'Reads and writes that the two SRAMs have finished.'),
  sdramBursts: metric('SDRAM bursts', 'bursts', 'Operations that have had their Grant2.'),
  reconfigurations: metric('Reconfigurations', 'times', 'Handshakes that have run to their end.'),
};

export function cellsLost({ ledger }: FpxState): number {
  return ledger.fates.overrun + ledger.fates.erased;
}

export function metricsOf(state: FpxState): Metrics {
  const { born, inside, fates, totalLatency } = state.ledger;
  return {
    cellsIn: born,
    cellsOut: fates.left,
    cellsLost: cellsLost(state),
    violations: state.monitor.total,
    cellsInside: inside,
    lostToOverrun: fates.overrun,
    lostToReconfiguration: fates.erased,
    droppedForHec: fates.badHec,
    droppedForOpcode: fates.badOpcode,
    replies: state.ccp.replies,
    ...(fates.left > 0 && { latency: totalLatency / fates.left, throughput: (CELL_RATE * fates.left) / state.now }),
    tcaWaitCycles: sumOf(LINK_NAMES, (name) => state.links[name].heldCycles),
    sramWaitCycles: sumOf(SRAM_CLIENTS, (client) => state[client].sram.waitCycles),
    sramAccesses: sumOf(state.srams, (sram) => sram.accesses),
    sdramBursts: state.sdram.bursts,
    reconfigurations: state.reconfiguration.completed,
  };
}

export const fpxTrends: readonly Trend[] = [
  trend('Cells inside', 'cells', fpxMetrics.cellsInside.definition, 'cellsInside'),
  trend('Cells out', 'cells', fpxMetrics.cellsOut.definition, 'cellsOut'),
];
