import { plural, type ThingId } from '../../../engine/sentence';
import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { range } from '../../../lib/numbers';
import { createRouterSpec, type RouterSpec } from '../board-router/router';
import { createBridgeSpec, type BridgeSpec, type EndOptions, type NamedFifo, type WaySpec } from '../bridge/spec';
import { createControllerSpec, type ControllerSpec } from '../memory-interface/spec';
import { isWithin } from '../packets/names';
import { createTranslatorSpec, type TranslatorSpec } from '../translator/translator';
import type { Periods } from './clocks';
import { PIN_COUNTS, type BoardParams } from './params';

export const NO_WAY = -1;

export interface BoardSpec {
  readonly router: RouterSpec;
  readonly translator: TranslatorSpec;
  readonly controller: ControllerSpec;
  /** For each port of the router: the way by which flits come, and the way by which they go. */
  readonly arriving: readonly number[];
  readonly leaving: readonly number[];
}

/** All that never changes in a line of boards. Plain data, so it is also the scene of a drawing. */
export interface BoardsSpec {
  readonly params: BoardParams;
  readonly periods: Periods;
  readonly requestNetwork: number;
  readonly replyNetwork: number;
  readonly boards: readonly BoardSpec[];
  /** Each node's chip bridge, and then the links between boards. */
  readonly bridges: readonly BridgeSpec[];
  /** Two for each bridge, in the same order. */
  readonly ways: readonly WaySpec[];
}

export function wayFromChip(node: number): number {
  return 2 * node;
}

export function wayToChip(node: number): number {
  return 2 * node + 1;
}

function check(params: BoardParams): void {
  for (const key of ['dataPins', 'boardPins'] as const) {
    if (PIN_COUNTS.includes(params[key])) continue;
    throw new InputError(`${key} must be 16, 32 or 64, not ${params[key]}: a flit is cut into equal pieces.`, key);
  }
  for (const key of ['chipSendDepth', 'chipReceiveDepth', 'fpgaDepth'] as const) {
    if (isPowerOfTwo(params[key])) continue;
    const above = 1 << bitsFor(params[key]);
    const problem = `${key} must be a power of two, such as ${above / 2} or ${above}, not ${params[key]}`;
    throw new InputError(`${problem}: a Gray pointer needs that.`, key);
  }
}

function bridgesOf(params: BoardParams, periods: Periods): BridgeSpec[] {
  const { nodes, fpgaDepth } = params;
  const shared = { linkPeriod: periods.link, overrunsCredits: params.creditOverrun };
  const board = (node: number, limit: number): EndOptions => ({
    title: `board ${node}`,
    period: periods.fpga,
    sendDepth: fpgaDepth,
    receiveDepth: fpgaDepth,
    limit,
  });
  const chip = (node: number): EndOptions => ({
    title: `chip ${node}`,
    period: periods.chip,
    sendDepth: params.chipSendDepth,
    receiveDepth: params.chipReceiveDepth,
    limit: params.creditsToChip,
  });
  const chipBridge = (node: number): BridgeSpec =>
    createBridgeSpec({
      ...shared,
      name: { thing: `node${node}/bridge`, text: `chip bridge ${node}` },
      wayWords: ['out', 'in'],
      ends: [chip(node), board(node, params.creditsToBoard)],
      dataPins: params.dataPins,
    });
  const link = (lower: number): BridgeSpec =>
    createBridgeSpec({
      ...shared,
      name: { thing: `link${lower}`, text: `the link between boards ${lower} and ${lower + 1}` },
      wayWords: ['up', 'down'],
      ends: [board(lower, params.creditsBetweenBoards), board(lower + 1, params.creditsBetweenBoards)],
      dataPins: params.boardPins,
    });
  return [...range(nodes).map(chipBridge), ...range(nodes - 1).map(link)];
}

/** Throws `InputError`. */
export function createBoardsSpec(params: BoardParams): BoardsSpec {
  check(params);
  const { nodes, networks, pagePolicy } = params;
  const period = (megahertz: number): number => Math.round(1e6 / megahertz);
  const periods = { chip: period(params.chipClock), link: period(params.linkClock), fpga: period(params.fpgaClock) };
  const requestNetwork = Math.max(0, networks - 2);
  const bridges = bridgesOf(params, periods);
  const linkWay = (lower: number, isDown: boolean): number =>
    lower >= 0 && lower < nodes - 1 ? 2 * (nodes + lower) + Number(isDown) : NO_WAY;
  const boardOf = (node: number): BoardSpec => ({
    router: createRouterSpec({ node, nodes, depth: params.routerDepth, requestNetwork }),
    translator: createTranslatorSpec(node, params.ringEntries, node === 0 ? params.wrongLength : 0),
    controller: createControllerSpec({
      node,
      pagePolicy,
      period: periods.fpga,
      delay: params.controllerDelay,
      hasRefresh: params.refresh,
    }),
    arriving: [wayFromChip(node), NO_WAY, linkWay(node - 1, false), linkWay(node, true)],
    leaving: [wayToChip(node), NO_WAY, linkWay(node - 1, true), linkWay(node, false)],
  });
  return {
    params,
    periods,
    requestNetwork,
    bridges,
    replyNetwork: networks - 1,
    boards: range(nodes).map(boardOf),
    ways: bridges.flatMap(({ ways }) => ways),
  };
}

/** A warning for each credit limit that the FIFO behind it cannot honour. */
export function notesOn({ params }: BoardsSpec): string[] {
  const pairs = [
    ['creditsToChip', 'chipReceiveDepth'],
    ['creditsToBoard', 'fpgaDepth'],
    ['creditsBetweenBoards', 'fpgaDepth'],
  ] as const;
  return pairs
    .filter(([limit, depth]) => params[limit] > params[depth] && (limit !== 'creditsBetweenBoards' || params.nodes > 1))
    .map(
      ([limit, depth]) =>
        `${limit} is ${params[limit]}, but that FIFO holds ${plural(params[depth], 'flit')}: a slow receiver will drop some.`,
    );
}

export interface FoundFifo extends NamedFifo {
  readonly way: number;
  readonly role: 'send' | 'receive' | 'credits';
  readonly network: number;
}

/** The dual-clock FIFO that is this thing, or holds it. */
export function findFifo({ ways }: BoardsSpec, id: ThingId | undefined): FoundFifo | undefined {
  const way = ways.findIndex(({ name }) => isWithin(id, name.thing));
  if (way < 0) return undefined;
  for (const role of ['send', 'receive', 'credits'] as const) {
    const fifos = [ways[way][role]].flat();
    const network = fifos.findIndex(({ name }) => isWithin(id, name.thing));
    if (network >= 0) return { ...fifos[network], way, role, network };
  }
  return undefined;
}
