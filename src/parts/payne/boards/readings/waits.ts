// Who waits for whom across the parts. The inspector, the drawing and the deadlock detector all ask here.
import { opening, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import type { WaitGraph } from '../../../../engine/wait-graph';
import { NOBODY, Port, PORTS } from '../../board-router/router';
import { headOf, type Fifo } from '../../fifo/fifo';
import type { FifoSpec } from '../../fifo/spec';
import { NETWORKS } from '../../packets/format';
import { NO_FLIT, type Flit } from '../../packets/ledger';
import { lastFreeEntry } from '../../translator/translator';
import type { Boards } from '../boards';
import { NO_WAY, type BoardsSpec } from '../spec';

/** It holds until `on` moves: a flag that is merely stale, or a credit on its way, is no wait. */
export interface Wait {
  readonly on: Mention;
  /** The words between the waiter and what it waits for. */
  readonly reason: string;
}

/** Somewhere that flits queue. */
export interface Holder {
  readonly name: Mention;
  readonly front: Flit;
  readonly wait: Wait | undefined;
}

function frontOf(spec: FifoSpec, fifo: Fifo): Flit {
  return fifo.scoreboard.unread > 0 ? headOf(spec, fifo) : NO_FLIT;
}

function holder(name: Mention, front: Flit, wait: () => Wait | undefined): Holder {
  return { name, front, wait: front === NO_FLIT ? undefined : wait() };
}

function roomInRouter(spec: BoardsSpec, state: Boards, node: number, port: number, network: number): Wait | undefined {
  const { depth, inputs } = spec.boards[node].router;
  const isFull = state.boards[node].router.gates[port][network].flits.length >= depth;
  return isFull ? { on: inputs[port][network], reason: 'finds no room in' } : undefined;
}

/** What a flit that is offered to this way would wait for. */
export function roomInWay(spec: BoardsSpec, state: Boards, way: number, network: number): Wait | undefined {
  const { name, spec: fifo } = spec.ways[way].send[network];
  const isFull = state.ways[way].lanes[network].send.scoreboard.unread >= fifo.depth;
  return isFull ? { on: name, reason: 'finds no room in' } : undefined;
}

function holdersOfWay(spec: BoardsSpec, state: Boards, way: number): Holder[] {
  const { send, receive, limit } = spec.ways[way];
  const node = spec.boards.findIndex(({ arriving }) => arriving.includes(way));
  return NETWORKS.flatMap((network) => {
    const lane = state.ways[way].lanes[network];
    const { unread } = lane.receive.scoreboard;
    const hasNoCredit = unread > 0 && unread + lane.creditsLost + lane.dropped >= limit;
    return [
      holder(send[network].name, frontOf(send[network].spec, lane.send), () =>
        hasNoCredit ? { on: receive[network].name, reason: 'has no credit for' } : undefined,
      ),
      // A chip takes every flit in the end.
      holder(receive[network].name, frontOf(receive[network].spec, lane.receive), () =>
        node < 0 ? undefined : roomInRouter(spec, state, node, spec.boards[node].arriving.indexOf(way), network),
      ),
    ];
  });
}

function waitOfInput(spec: BoardsSpec, state: Boards, node: number, port: number, network: number): Wait | undefined {
  const board = spec.boards[node];
  const { router, translator } = state.boards[node];
  const { route } = router.gates[port][network];
  if (route < 0) return undefined;
  const rival = router.gates[route][network].holder;
  if (rival !== NOBODY && rival !== port)
    return { on: board.router.inputs[rival][network], reason: 'needs an output that is held by' };
  if (route !== Port.memory) return roomInWay(spec, state, board.leaving[route], network);
  const isFull = translator.pointers.fill > lastFreeEntry(translator);
  return isFull ? { on: board.translator.name, reason: 'finds no free entry in' } : undefined;
}

function holdersOfBoard(spec: BoardsSpec, state: Boards, node: number): Holder[] {
  const board = spec.boards[node];
  const { router, translator } = state.boards[node];
  const inputs = PORTS.filter((port) => port === Port.memory || board.arriving[port] !== NO_WAY).flatMap((port) =>
    NETWORKS.map((network) =>
      holder(board.router.inputs[port][network], router.gates[port][network].flits.at(0) ?? NO_FLIT, () =>
        waitOfInput(spec, state, node, port, network),
      ),
    ),
  );
  const replying = holder(board.translator.name, translator.replyFlit, () => {
    const wait = roomInRouter(spec, state, node, Port.memory, spec.replyNetwork);
    return wait && { ...wait, reason: 'cannot put its reply into' };
  });
  return [...inputs, replying];
}

/** Always the same ones, in the same order. */
export function holdersOf(spec: BoardsSpec, state: Boards): Holder[] {
  return [
    ...spec.boards.flatMap((_, node) => holdersOfBoard(spec, state, node)),
    ...spec.ways.flatMap((_, way) => holdersOfWay(spec, state, way)),
  ];
}

/** Call it first, so that a knot's lowest nodes are the holders' places in their list. */
export function drawHolders(holders: readonly Holder[], graph: WaitGraph): void {
  graph.reserve(holders.length);
  const nodes = new Map(holders.map(({ name }, node) => [name.thing, node]));
  for (const [node, { wait }] of holders.entries()) {
    const other = wait && nodes.get(wait.on.thing);
    if (other !== undefined) graph.waitsForAny(node, other);
  }
}

/** What this place waits for, and where that chain of waits ends. Empty if it does not wait. */
export function explainWait(holders: readonly Holder[], thing: ThingId): Sentence {
  const at = (id: ThingId): Holder | undefined => holders.find(({ name }) => name.thing === id);
  const start = at(thing);
  if (!start?.wait) return [];
  const first = say`${opening(start.name)} ${start.wait.reason} ${start.wait.on}.`;
  const passed = new Set([thing]);
  let end = start.wait.on;
  for (let wait = at(end.thing)?.wait; wait; wait = at(end.thing)?.wait) {
    if (passed.has(end.thing)) return say`${first} The waits lead round in a circle, through ${end}.`;
    passed.add(end.thing);
    end = wait.on;
  }
  return end === start.wait.on ? first : say`${first} The queue has its head at ${end}.`;
}
