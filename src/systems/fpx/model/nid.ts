// The NID's switch: a queue at each input, and a round-robin choice at each output.
import { recordOf } from '../../../lib/records';
import { vciOf } from './cell';
import { outputFor, type Route } from './flow-table';
import { endCell, NO_CELL } from './ledger';
import { mayStart, startCell } from './link';
import type { Board, Nid } from './state';
import { NID_LINKS, PORTS, QUEUE_DEPTH, type Port } from './wiring';

/** From SOC in to SOC out, in cycles, when nothing is in the way. */
export const NID_DELAY = 4;

export function createNid(routes: Route[]): Nid {
  return { routes, queues: recordOf(PORTS, () => []), lastServed: recordOf(PORTS, () => PORTS.length - 1) };
}

function clockInput(board: Board, port: Port): void {
  const { nid, links, ledger, now } = board.state;
  const queue = nid.queues[port];
  const link = links[NID_LINKS[port].input];
  if (queue.length > 0 && queue[0].isLeaving && links[NID_LINKS[queue[0].to].output].ended !== NO_CELL) queue.shift();
  if (link.began !== NO_CELL) {
    const cell = ledger.cells[link.began];
    const to = cell.isReply ? cell.origin : outputFor(nid.routes, port, vciOf(cell.words));
    if (queue.length < QUEUE_DEPTH.nid) queue.push({ cell: cell.id, to, since: now - 1, isLeaving: false });
    else endCell(board, cell.id, 'overrun', `nid/${port}`);
  }
  link.tca = queue.length < QUEUE_DEPTH.nid;
}

function clockOutput(board: Board, port: Port): void {
  const { nid, now } = board.state;
  const { output } = NID_LINKS[port];
  for (let turn = 1; turn <= PORTS.length; turn++) {
    const input = (nid.lastServed[port] + turn) % PORTS.length;
    const head = nid.queues[PORTS[input]].at(0);
    if (head?.to !== port || head.isLeaving || now < head.since + NID_DELAY) continue;
    if (!mayStart(board, output)) return;
    head.isLeaving = true;
    nid.lastServed[port] = input;
    return startCell(board, output, head.cell);
  }
}

export function clockNid(board: Board): void {
  for (const port of PORTS) clockInput(board, port);
  for (const port of PORTS) clockOutput(board, port);
}
