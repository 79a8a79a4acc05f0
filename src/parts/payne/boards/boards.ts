/** A line of Payne's boards. Whatever stands for the chips is outside it.
 *
 *   chip ══ bridge ══ router ── translator ── controller ── DRAM
 *                       ║ link
 *   chip ══ bridge ══ router ── translator ── controller ── DRAM
 *
 * In one instant: `beginInstant`; if the chip's clock rises, the chips use their bridges' ports; then `endInstant`.
 */
import { clockRouter, createRouter, Port, PORTS, type Router } from '../board-router/router';
import { canOffer, clockWay, createWay, offer, peek, take, type Way } from '../bridge/way';
import type { Fifo } from '../fifo/fifo';
import {
  appResponseOf,
  clockController,
  createController,
  runDram,
  type Controller,
} from '../memory-interface/controller';
import { NETWORKS } from '../packets/format';
import { createLedger, NO_FLIT, type Ledger, type Tracker } from '../packets/ledger';
import {
  acceptsFlit,
  appRequestOf,
  clockTranslator,
  createTranslator,
  type Translator,
} from '../translator/translator';
import { MICROSECOND, nextInstant, rises } from './clocks';
import { NO_WAY, wayToChip, type BoardSpec, type BoardsSpec, type FoundFifo } from './spec';

export interface Board {
  readonly router: Router;
  readonly translator: Translator;
  readonly controller: Controller;
}

export interface Boards {
  readonly ledger: Ledger;
  readonly ways: Way[];
  readonly boards: Board[];
}

/** Cycles of the slowest clock for which nothing may move before a run is given up. */
const TIMEOUT_CYCLES = 300;

export function loseCredits({ boards, ways }: Boards, chance: number): void {
  for (const node of boards.keys()) ways[wayToChip(node)].creditLoss = chance;
}

export function createBoards(spec: BoardsSpec, seed: number): Boards {
  const state = {
    ledger: createLedger(),
    ways: spec.ways.map((way) => createWay(way, seed)),
    boards: spec.boards.map(({ translator, controller }) => ({
      router: createRouter(),
      translator: createTranslator(translator),
      controller: createController(controller),
    })),
  };
  loseCredits(state, spec.params.creditLoss);
  state.boards[0].controller.isStalled = spec.params.controllerStalled;
  return state;
}

export function fifoIn({ ways }: Boards, { way, role, network }: FoundFifo): Fifo {
  return role === 'credits' ? ways[way].credits : ways[way].lanes[network][role];
}

/** Whether requests are under way, and none has moved for far longer than any sound wait. */
export function isStuck({ periods }: BoardsSpec, { ledger }: Boards): boolean {
  const timeout = Math.max(2 * MICROSECOND, TIMEOUT_CYCLES * Math.max(periods.chip, periods.link, periods.fpga));
  return ledger.travelling > 0 && ledger.now - ledger.movedAt > timeout;
}

function sampleWays(spec: BoardsSpec, { ways }: Boards, { arriving, leaving }: BoardSpec, { gates }: Router): void {
  for (const port of PORTS) {
    const from = arriving[port];
    const to = leaving[port];
    if (from === NO_WAY) continue;
    for (const network of NETWORKS) {
      gates[port][network].arriving = peek(spec.ways[from], ways[from], network);
      gates[port][network].isOpen = canOffer(spec.ways[to], ways[to], network);
    }
  }
}

function driveWays(spec: BoardsSpec, { ways }: Boards, board: BoardSpec, { gates }: Router, tracker: Tracker): void {
  for (const port of PORTS) {
    const to = board.leaving[port];
    if (to === NO_WAY) continue;
    for (const network of NETWORKS) {
      const { entered, leaving } = gates[port][network];
      if (entered !== NO_FLIT) take(ways[board.arriving[port]], network);
      if (leaving !== NO_FLIT) offer(spec.ways[to], ways[to], network, leaving, tracker);
    }
  }
}

function clockBoard(spec: BoardsSpec, state: Boards, node: number, tracker: Tracker): void {
  const board = spec.boards[node];
  const { router, translator, controller } = state.boards[node];
  const requests = router.gates[Port.memory][spec.requestNetwork];
  const replies = router.gates[Port.memory][spec.replyNetwork];
  const asked = appRequestOf(translator);
  const app = appResponseOf(controller);
  sampleWays(spec, state, board, router);
  requests.isOpen = acceptsFlit(translator);
  replies.arriving = translator.replyFlit;

  clockRouter(board.router, router, tracker);
  driveWays(spec, state, board, router, tracker);
  const inputs = { flit: requests.leaving, isReplyFlitTaken: replies.entered !== NO_FLIT, app };
  clockTranslator(board.translator, translator, inputs, tracker);
  clockController(board.controller, controller, asked, app, tracker);
}

/** Moves to the next edge of any clock, and returns whether the chip's is among them. */
export function beginInstant({ periods }: BoardsSpec, { ledger }: Boards): boolean {
  ledger.now = nextInstant(periods, ledger.now);
  return rises(periods.chip, ledger.now);
}

export function endInstant(spec: BoardsSpec, state: Boards, tracker: Tracker): void {
  const { now } = state.ledger;
  const link = rises(spec.periods.link, now);
  const isBoardEdge = rises(spec.periods.fpga, now);
  for (let node = 0; node < state.boards.length; node++) {
    runDram(spec.boards[node].controller, state.boards[node].controller, tracker);
    if (isBoardEdge) clockBoard(spec, state, node, tracker);
  }
  for (let index = 0; index < state.ways.length; index++) {
    const way = spec.ways[index];
    const edges = { sender: rises(way.from.period, now), link, receiver: rises(way.to.period, now) };
    clockWay(way, state.ways[index], edges, tracker);
  }
}
