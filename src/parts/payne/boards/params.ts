// The parameters of a line of boards, for every system that has one.
import { choice, flag, integer, real, type Param, type ValuesOf } from '../../../engine/params';
import { inGroup } from '../../../engine/shorthand';

export const PIN_COUNTS = [16, 32, 64];
const MOST_NODES = 8;
const DEEPEST = 4096;

function clock(label: string, help: string, usual: number, group?: string): Param<number> {
  return real({ label, help, group, unit: 'MHz', default: usual, min: 10, max: 2000, slider: [50, 1000, 50] });
}

function pins(label: string, help: string, usual: number, group?: string): Param<number> {
  return integer({ label, help, group, default: usual, min: 16, max: 64, stops: PIN_COUNTS });
}

function depth(label: string, help: string, usual: number): Param<number> {
  return integer({ label, help, unit: 'flits', group: 'Buffers', default: usual, min: 2, max: DEEPEST });
}

function credits(label: string, way: string, usual: number): Param<number> {
  const help = `The most flits that one network may have in flight ${way}. Above the depth of the FIFO there, flits can be dropped.`;
  return integer({ label, help, unit: 'flits', group: 'Buffers', default: usual, min: 1, max: 2 * DEEPEST });
}

export const boardParams = {
  dataPins: pins('Data pins', 'Each way, between a chip and its board. A flit of 64 bits is cut to fit.', 32),
  linkClock: clock('Link clock', 'The clock of the pins, to the chip and between boards.', 200),
  nodes: integer({
    label: 'Nodes',
    help: 'Boards in a line, each with a chip and 512 MB of memory.',
    default: 1,
    min: 1,
    max: MOST_NODES,
    stops: [1, 2, 3, 4],
  }),
  networks: integer({
    label: 'Networks',
    help: 'With three, requests take network 2 and replies network 3. With one they share it, and can lock each other.',
    group: 'Networks',
    default: 3,
    min: 1,
    max: 3,
    stops: [1, 2, 3],
  }),
  boardPins: pins('Pins between boards', 'Data pins each way on the link between two boards.', 16, 'Networks'),
  chipClock: clock('Chip clock', 'The clock of everything on the chip.', 500, 'Clocks'),
  fpgaClock: clock('FPGA clock', 'The clock of the router, the translator and the handshake.', 100, 'Clocks'),
  chipSendDepth: depth('Chip’s send FIFOs', 'The depth of each. A power of two.', 4),
  chipReceiveDepth: depth('Chip’s receive FIFOs', 'The depth of each. A power of two.', 8),
  fpgaDepth: depth('FPGA’s FIFOs', 'The depth of each send and receive FIFO on a board. A power of two.', 512),
  creditsToChip: credits('Credits to the chip', 'from a board to its chip', 7),
  creditsToBoard: credits('Credits to the board', 'from a chip to its board', 255),
  creditsBetweenBoards: credits('Credits between boards', 'from one board to the next', 255),
  routerDepth: depth('Router’s inputs', 'The depth of the FIFO for each port and network.', 4),
  ...inGroup('Memory', {
    ringEntries: integer({
      label: 'Translator’s ring',
      help: 'Its entries. It holds one request fewer.',
      unit: 'entries',
      default: 16,
      min: 2,
      max: 32,
      stops: [2, 4, 8, 16, 32],
    }),
    controllerDelay: integer({
      label: 'Controller’s pipeline',
      help: 'Added to every read. Calibrated, so that the quickest read takes the 80 ns that Payne measured.',
      unit: 'cycles',
      default: 3,
      min: 0,
      max: 100,
    }),
    pagePolicy: choice({
      label: 'Page policy',
      help: 'Whether a DRAM row stays open after an access.',
      default: 'open',
      options: { open: 'Open', closed: 'Closed' },
    }),
    refresh: flag({
      label: 'Refresh',
      help: 'Every 7.8 µs the DRAM is refreshed, and app_rdy is low meanwhile.',
      default: true,
    }),
  }),
  ...inGroup('Faults', {
    creditLoss: real({
      label: 'Credit loss',
      help: 'The chance that a credit from a chip to its board vanishes on its pin.',
      live: true,
      default: 0,
      min: 0,
      max: 1,
      slider: [0, 0.5, 0.01],
    }),
    creditOverrun: flag({
      label: 'Unguarded credit FIFO',
      help: 'As in the listing, it is written at every edge. It fills if the receiver’s clock is faster than the link’s, and then loses the credit of a flit that is read late.',
      default: false,
    }),
    controllerStalled: flag({
      label: 'Stall the controller',
      help: 'Holds app_rdy low on node 0.',
      live: true,
      default: false,
    }),
    wrongLength: integer({
      label: 'Wrong length in request',
      help: 'Counted from 1 at the translator of node 0; 0 for none. A bit of its length flips, so a load looks like a store or a store like a load.',
      default: 0,
      min: 0,
      max: 1_000_000,
    }),
  }),
};

export type BoardParams = ValuesOf<typeof boardParams>;
