import type { Inspection, ModelEvent } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { capitalized, listOf, plural, say, type Sentence } from '../../../../engine/sentence';
import { formatCount, formatNumber, range } from '../../../../lib/numbers';
import type { Design } from '../design';
import { isInFrontier } from '../frontier';
import { entriesAfter, entryOf, type Entry } from '../ledger';
import { busyCyclesOf } from '../meters';
import { indexesOn } from '../placement';
import { headOf, lengthOf, messagesIn, READY_AT, SERIAL, TASK } from '../queues';
import { REASONS } from '../scheduler';
import type { TilesState } from '../state';
import {
  COALESCED,
  FILTERED,
  FIRST_INPUT,
  FLUSH,
  MESSAGE_WORDS,
  OUTCOME_NAMES,
  PROXY,
  RAN,
  SLOT_BITS,
  SLOTS,
  T2,
  T3,
  T4,
  TASK_NAMES,
  WAITING,
} from '../tasks';
import { resultsOf } from './answer';
import { energyOf } from './energy';
import {
  argumentsOf,
  messageMention,
  queueMention,
  slotName,
  tileMention,
  valueText,
  vertexMention,
  type Thing,
} from './names';
import { taskAt } from './signals';
import { blockersIn } from './waits';

const MOST_WAITS = 12;
const WITHOUT_MESSAGE: Partial<Record<number, string>> = {
  [T4]: 'takes vertices from its frontier',
  [FLUSH]: 'flushes a P-cache line',
};

const callOf = (design: Design, entry: Entry): string => `${TASK_NAMES[entry.ranAs]}(${argumentsOf(design, entry)})`;

export function isWaitingToBeExplored({ placement }: Design, state: TilesState, index: number): boolean {
  return [state.frontier, state.nextFrontier].some((frontier) =>
    isInFrontier(frontier, placement.owner[index], index % placement.perChunk),
  );
}

/** The queue that holds a message, if any. */
function queueHolding({ queues }: TilesState, serial: number): number | undefined {
  for (let queue = 0; queue < queues.awake.length * SLOTS; queue++) {
    if (headOf(queues.fields, queue) === 0) continue;
    if (messagesIn(queues, queue).some((message) => queues.pool.words[message + SERIAL] === serial)) return queue;
  }
  return undefined;
}

function whyHeadWaits(design: Design, state: TilesState, queue: number): Sentence {
  const { fields, pool } = state.queues;
  const [slot, message] = [queue & (SLOTS - 1), headOf(fields, queue)];
  const blockers = blockersIn(design, state)(queue).map((blocker) => queueMention(design, blocker));
  const head = say`${messageMention(pool.words[message + SERIAL])}, for ${TASK_NAMES[pool.words[message + TASK]]},`;
  if (slot >= FIRST_INPUT) {
    if (blockers.length === 0)
      return say`${head} waits for the processor of ${tileMention(design, queue >> SLOT_BITS)}.`;
    return say`${head} cannot start until the ${blockers[0]} has room for ${plural(design.reserve[slot - FIRST_INPUT], 'message')}: a task must never block.`;
  }
  if (blockers.length > 0) return say`${head} waits for room in the ${listOf(blockers, 'or the')}.`;
  const readyAt = pool.words[message + READY_AT];
  return readyAt > state.now
    ? say`${head} can leave in cycle ${readyAt}.`
    : say`${head} has room ahead, and takes its turn at the port.`;
}

/** The waits that lead on from a queue, to one that can move or back to one already met. */
function chainOfWaits(design: Design, state: TilesState, start: number): Inspection['sections'] {
  const blockersOf = blockersIn(design, state);
  const chain = [start];
  let next = blockersOf(start).at(0);
  for (; next !== undefined && !chain.includes(next); next = blockersOf(next).at(0)) chain.push(next);
  if (chain.length === 1) return [];
  const shown = [...chain.slice(1), ...(next === undefined ? [] : [next])].map((queue, i) =>
    field(`${i + 1}.`, queueMention(design, queue)),
  );
  const fields = shown.length > MOST_WAITS ? [...shown.slice(0, MOST_WAITS - 1), ...shown.slice(-1)] : shown;
  return [section(next === undefined ? 'The waits lead to' : 'The waits run in a circle', fields)];
}

function inspectQueue(design: Design, state: TilesState, queue: number): Inspection {
  const { queues } = state;
  const [slot, length] = [queue & (SLOTS - 1), lengthOf(queues.fields, queue)];
  const first = messagesIn(queues, queue, 4).map((message) => messageMention(queues.pool.words[message + SERIAL]));
  const fields = [
    field('Holds', `${formatCount(length)} of ${plural(design.capacity[slot], 'message')}`),
    field('In', tileMention(design, queue >> SLOT_BITS)),
    length > 0 && field('First', listOf(first)),
  ];
  const explanation = length === 0 ? say`It is empty.` : whyHeadWaits(design, state, queue);
  const title = capitalized(queueMention(design, queue).text);
  return inspection('Queue', title, explanation, [...chainOfWaits(design, state, queue), section('Queue', fields)]);
}

function whatTileDoes(design: Design, state: TilesState, tile: number): Sentence {
  const { processors, queues, ledger, frontier } = state;
  const task = taskAt(state, tile);
  if (task >= 0) {
    const entry = entryOf(ledger, processors.serial[tile]);
    const call = entry ? say`${callOf(design, entry)} for ${messageMention(entry.serial)}` : TASK_NAMES[task];
    return say`It runs ${call} until cycle ${processors.busyUntil[tile]}. The scheduler chose that because ${REASONS[processors.reason[tile]]}.`;
  }
  const inputs = range(SLOTS, tile << SLOT_BITS).slice(FIRST_INPUT);
  const waiting = inputs.find((queue) => lengthOf(queues.fields, queue) > 0);
  if (waiting !== undefined) return whyHeadWaits(design, state, waiting);
  if (frontier.blocks[tile] > 0)
    return say`It has vertices to explore. T4 will take them once its queues and router have been quiet for ${plural(design.params.frontierDelay, 'cycle')}.`;
  return say`It is idle: no input queue holds a message.`;
}

function inspectTile(design: Design, state: TilesState, tile: number): Inspection {
  const { tileOfChunk, firstEdgeOfChunk } = design.placement;
  const chunk = tileOfChunk[tile];
  const indexes = indexesOn(design.placement, tile);
  const shown = indexes.slice(0, 3).map((index) => vertexMention(design, index));
  const more = indexes.length > shown.length ? ` and ${formatCount(indexes.length - shown.length)} more` : '';
  const queues = range(SLOTS, tile << SLOT_BITS)
    .filter((queue) => lengthOf(state.queues.fields, queue) > 0)
    .map((queue) => {
      const text = `${lengthOf(state.queues.fields, queue)} of ${design.capacity[queue % SLOTS]}`;
      return field(capitalized(slotName(design, queue % SLOTS)), { ...queueMention(design, queue), text });
    });
  const inward = 'Each makes an update that this tile must reduce, unless a proxy does.';
  const fields = [
    field('Vertices', shown.length === 0 ? 'none' : say`${shown.flatMap((vertex) => [' ', vertex])}${more}`),
    field('Edges stored', firstEdgeOfChunk[chunk + 1] - firstEdgeOfChunk[chunk]),
    field('Edges that point here', design.edgesInto[tile], inward),
    field('Processor use', `${formatNumber((100 * busyCyclesOf(state, tile)) / Math.max(1, state.now))}%`),
    field('Energy', `${formatNumber(energyOf(design, state, tile, tile + 1).total / 1000)} nJ`),
  ];
  return inspection('Tile', capitalized(tileMention(design, tile).text), whatTileDoes(design, state, tile), [
    section('Share of the work', fields),
    section('Messages waiting', queues),
  ]);
}

function inspectVertex(design: Design, state: TilesState, vertex: number): Inspection {
  const { indexOf, owner, firstEdge } = design.placement;
  const index = indexOf[vertex];
  const cause = state.cause[index];
  const change = cause === 0 ? 'No update has changed it.' : say`${messageMention(cause)} changed it last.`;
  const frontier = isWaitingToBeExplored(design, state, index) ? ' It waits in the frontier.' : '';
  const fields = [
    field('Value', valueText(design, resultsOf(design, state)[index])),
    state.rank.length > 0 && field('Residual', state.value[index]),
    field('Edges stored for it', firstEdge[index + 1] - firstEdge[index]),
  ];
  const explanation = say`Only ${tileMention(design, owner[index])} reads and writes it. ${change}${frontier}`;
  const title = say`Vertex ${vertexMention(design, index)}`;
  return inspection('Vertex', title, explanation, [section('In the scratchpad', fields)]);
}

function explainOutcome(design: Design, { task, ranAs, tile, outcome, met, index, value }: Entry): Sentence {
  const place = say`${ranAs === PROXY ? 'The proxy on' : ranAs === T3 ? 'The owner,' : 'It ran on'} ${tileMention(design, tile)}`;
  if (ranAs < T3) return say`${place}.`;
  const who = say`${place}${ranAs === T3 ? ',' : ''}${task === ranAs ? '' : ' captured it on its way and'}`;
  const vertex = vertexMention(design, index);
  if (outcome === COALESCED)
    return say`${who} coalesced it with ${messageMention(met)}, so one message will carry both.`;
  if (outcome === FILTERED)
    return say`${who} filtered it: ${met === 0 ? 'the first value' : messageMention(met)} was at least as good for ${vertex}.`;
  if (ranAs === PROXY)
    return say`${who} ${design.writesBack ? 'kept it in a P-cache line' : 'noted it and passed it on'}.`;
  return design.app.reduction === 'min'
    ? say`${who} lowered ${vertex} to ${valueText(design, value)}.`
    : say`${who} added ${valueText(design, value)} to ${vertex}.`;
}

function inspectMessage(design: Design, state: TilesState, serial: number): Inspection {
  const entry = entryOf(state.ledger, serial);
  const queue =
    serial > state.ledger.latest || (entry && entry.outcome !== WAITING) ? undefined : queueHolding(state, serial);
  const whereabouts =
    queue !== undefined &&
    say`It is in the ${queueMention(design, queue)}. At its head, ${whyHeadWaits(design, state, queue)}`;
  if (!entry) {
    const absence =
      serial > state.ledger.latest
        ? 'It has not been sent yet.'
        : `Only the last ${formatCount(state.ledger.values.length)} messages are remembered. Go back in time to see this one.`;
    return inspection('Message', say`#${serial}`, whereabouts || [absence]);
  }
  const { task, parent, source, tile, sentAt, ranAt, endedAt, outcome } = entry;
  const children = [...entriesAfter(state.ledger, serial, (_task, _index, cause) => cause === serial)].map((child) =>
    messageMention(child.serial),
  );
  const size = plural(MESSAGE_WORDS[task], 'word');
  const fields = [
    field('From', tileMention(design, source)),
    field(outcome === WAITING ? 'Bound for' : 'Ran on', tileMention(design, tile)),
    field('Size', size, 'There is no header: the first word is an index, which also names the tile.'),
    field('Sent', `cycle ${formatCount(sentAt)}`),
    outcome !== WAITING && field('Task', `cycles ${formatCount(ranAt)} to ${formatCount(endedAt - 1)}`),
    parent > 0 && field('Caused by', messageMention(parent)),
    children.length > 0 && field('Caused', listOf(children)),
  ];
  const explanation = whereabouts || explainOutcome(design, entry);
  return inspection(task > T2 ? 'Update' : 'Task invocation', say`#${serial} ${callOf(design, entry)}`, explanation, [
    ...(queue === undefined ? [] : chainOfWaits(design, state, queue)),
    section('Message', fields),
  ]);
}

export function inspect(design: Design, state: TilesState, { kind, number }: Thing): Inspection {
  const inspectors = { tile: inspectTile, queue: inspectQueue, vertex: inspectVertex, message: inspectMessage };
  return inspectors[kind](design, state, number);
}

/** Reads the state now, and words the task that has just started only when asked. */
export function startEvent(design: Design, { now, processors, ledger }: TilesState, tile: number): () => ModelEvent {
  const [task, entry] = [processors.task[tile], entryOf(ledger, processors.serial[tile])];
  return () => {
    const place = tileMention(design, tile);
    const event = { time: now, kind: TASK_NAMES[task], place };
    if (!entry)
      return {
        ...event,
        subject: place.thing,
        text: say`${place} ${WITHOUT_MESSAGE[task] ?? `runs ${TASK_NAMES[task]}`}`,
      };
    const message = messageMention(entry.serial);
    const result = entry.outcome > RAN ? `: ${OUTCOME_NAMES[entry.outcome]}` : '';
    return {
      ...event,
      subject: message.thing,
      text: say`${message} runs ${callOf(design, entry)} on ${place}${result}`,
    };
  };
}
