// What the view draws. A frame shows the cycle just past: the tasks that ran in it and the messages that moved.
import type { Knot } from '../../../../engine/wait-graph';
import { range } from '../../../../lib/numbers';
import type { Design } from '../design';
import { entryOf } from '../ledger';
import { indexesOn } from '../placement';
import { EMPTY_LINE } from '../proxies';
import { COUNT, DESTINATION, INDEX, lengthOf, MESSAGE_BITS, messagesIn, READY_AT, SERIAL, TASK } from '../queues';
import { PORT_OF_SLOT, tileOfPlace } from '../routing';
import { REASONS, wireScheduler } from '../scheduler';
import type { TilesState } from '../state';
import { FIRST_INPUT, LOCAL, PORTS, SLOT_BITS, SLOTS, T1, T2, T3, PROXY } from '../tasks';
import { resultsOf } from './answer';
import { answerSummary, type AnswerQuery, type AnswerSummary } from './answer-summary';
import { cascadeOf, type Cascade, type TreeKind } from './cascade';
import { heatMapOf, type Heat, type HeatMap } from './heat';
import { isWaitingToBeExplored } from './inspect';
import { argumentsOf, valueText, vertexMention, type Thing } from './names';
import { MOST_DRAWN_VERTICES } from './scene';
import { taskAt } from './signals';

const MOST_SHOWN_MESSAGES = 2;
const MOST_SHOWN_CELLS = 8;

export interface TilesFocus {
  readonly heats: readonly Heat[];
  /** The tiles to draw one by one. */
  readonly tiles: readonly number[];
  readonly inside?: number;
  readonly tree: TreeKind;
  readonly answer?: AnswerQuery;
}

export interface MessageFrame {
  readonly serial: number;
  readonly task: number;
  readonly label: string;
  /** The tile whose colour it has: the owner of its vertex or edges. */
  readonly owner: number;
}

export interface TileFrame {
  readonly tile: number;
  readonly running?: {
    readonly task: number;
    readonly serial: number;
    readonly label: string;
    readonly outcome: number;
    readonly from: number;
    readonly to: number;
  };
  /** Messages in each slot. */
  readonly lengths: readonly number[];
  /** Those on the links that lead here. A slow link takes `cycles`, of which `left` remain. */
  readonly arriving: readonly (MessageFrame & {
    readonly port: number;
    readonly left: number;
    readonly cycles: number;
  })[];
}

/** An element of the scratchpad or the P-cache. */
export interface Cell {
  readonly vertex: number;
  readonly name: string;
  readonly value: string;
  readonly owner: number;
  readonly isWaiting: boolean;
}

export interface TileDetail extends TileFrame {
  readonly heads: readonly (readonly MessageFrame[])[];
  readonly verdicts: readonly ('empty' | 'ready' | 'no room')[];
  readonly reason: string;
  readonly cells: readonly Cell[];
  readonly vertices: number;
  readonly lines: readonly Cell[];
  readonly validLines: number;
}

export interface TilesFrame {
  readonly now: number;
  readonly isDone: boolean;
  readonly heats: readonly HeatMap[];
  readonly tiles: readonly TileFrame[];
  readonly inside?: TileDetail;
  readonly vertices: readonly Cell[];
  readonly cascade?: Cascade;
  readonly answer?: AnswerSummary;
  /** A cycle of queues, each of which waits for the next. */
  readonly locked: readonly number[];
}

function messageFrameOf(design: Design, { queues: { pool } }: TilesState, message: number): MessageFrame {
  const [task, index, count] = [TASK, INDEX, COUNT].map((field) => pool.words[message + field]);
  const label = argumentsOf(design, { task, index, count, value: pool.values[message >> MESSAGE_BITS] });
  const owner =
    task >= T3 ? design.placement.owner[index] : tileOfPlace(pool.words[message + DESTINATION], design.grid.width);
  return { serial: pool.words[message + SERIAL], task, label, owner };
}

function tileFrameOf(design: Design, state: TilesState, tile: number): TileFrame {
  const { now, queues, processors, ledger } = state;
  const { upstream, crossesChips } = design.grid;
  const lengths = range(SLOTS, tile << SLOT_BITS).map((queue) => lengthOf(queues.fields, queue));
  const arriving = lengths.flatMap((length, slot) => {
    const port = PORT_OF_SLOT[slot];
    if (length === 0 || port === LOCAL) return [];
    const cycles = crossesChips[upstream[tile * PORTS + port] * PORTS + port] ? design.params.chipLatency : 1;
    return messagesIn(queues, (tile << SLOT_BITS) + slot)
      .filter((message) => queues.pool.words[message + READY_AT] >= now)
      .map((message) => ({
        ...messageFrameOf(design, state, message),
        port,
        cycles,
        left: Math.min(cycles, queues.pool.words[message + READY_AT] - now + 1),
      }));
  });
  const task = taskAt(state, tile);
  if (task < 0) return { tile, lengths, arriving };
  const [serial, outcome] = [processors.serial[tile], processors.outcome[tile]];
  const entry = entryOf(ledger, serial);
  const running = {
    task,
    serial,
    outcome,
    label: entry ? argumentsOf(design, entry) : '',
    from: processors.startedAt[tile],
    to: processors.busyUntil[tile],
  };
  return { tile, lengths, arriving, running };
}

function cellOf(design: Design, index: number, value: number, isWaiting: boolean): Cell {
  const { vertexAt, owner } = design.placement;
  return {
    vertex: vertexAt[index],
    name: vertexMention(design, index).text,
    value: valueText(design, value),
    owner: owner[index],
    isWaiting,
  };
}

function ownedCell(design: Design, state: TilesState, index: number): Cell {
  return cellOf(design, index, resultsOf(design, state)[index], isWaitingToBeExplored(design, state, index));
}

function tileDetail(design: Design, state: TilesState, tile: number): TileDetail {
  const { caches, queues, processors } = state;
  const tileFrame = tileFrameOf(design, state, tile);
  const { hasOutputRoom } = wireScheduler(design, state);
  const owned = indexesOn(design.placement, tile);
  const { lines: perTile } = design.footprint;
  const lines = range(perTile, tile * perTile).filter((at) => caches.tag[at] !== EMPTY_LINE);
  // Those that were changed last are the ones worth the room.
  const latest = (places: number[], cause: Int32Array): number[] =>
    places
      .toSorted((a, b) => cause[b] - cause[a])
      .slice(0, MOST_SHOWN_CELLS)
      .sort((a, b) => a - b);
  return {
    ...tileFrame,
    heads: range(SLOTS, tile << SLOT_BITS).map((queue) =>
      messagesIn(queues, queue, MOST_SHOWN_MESSAGES).map((message) => messageFrameOf(design, state, message)),
    ),
    verdicts: [T1, T2, T3, PROXY].map((task) =>
      tileFrame.lengths[FIRST_INPUT + task] === 0 ? 'empty' : hasOutputRoom(tile, task) ? 'ready' : 'no room',
    ),
    reason: tileFrame.running ? REASONS[processors.reason[tile]] : '',
    cells: latest(owned, state.cause).map((index) => ownedCell(design, state, index)),
    vertices: owned.length,
    lines: latest(lines, caches.cause).map((at) => cellOf(design, caches.tag[at], caches.value[at], design.writesBack)),
    validLines: lines.length,
  };
}

export function frameOf(
  design: Design,
  state: TilesState,
  focus: TilesFocus | undefined,
  selected: Thing | undefined,
  knot: Knot | undefined,
): TilesFrame {
  const { grid, graph, placement } = design;
  const { heats = [], tiles = [], inside = grid.tiles, tree = 'caused' } = focus ?? {};
  return {
    now: state.now,
    isDone: state.phase === 'done',
    heats: heats.map((kind) => heatMapOf(design, state, kind)),
    tiles: tiles.filter((tile) => tile < grid.tiles).map((tile) => tileFrameOf(design, state, tile)),
    inside: inside < grid.tiles ? tileDetail(design, state, inside) : undefined,
    vertices:
      graph.vertices <= MOST_DRAWN_VERTICES
        ? Array.from(placement.indexOf, (index) => ownedCell(design, state, index))
        : [],
    cascade: cascadeOf(design, state.ledger, selected, tree),
    answer: focus?.answer && answerSummary(design, state, focus.answer),
    locked: knot?.cycle ?? [],
  };
}
