// The things that can be selected: tile/5, tile/5/queue/28, vertex/3 and message/17.
import { plural, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import { formatNumber } from '../../../../lib/numbers';
import { idOf } from '../../graphs/graph';
import type { Design } from '../design';
import type { Entry } from '../ledger';
import { FIRST_INPUT, LOCAL, PORT_NAMES, PORTS, SLOT_BITS, SLOTS, T1, T2, TASK_NAMES } from '../tasks';

/** In characters. A longer one would not fit in a tile. */
const LONGEST_RANGE = 10;

export interface Thing {
  readonly kind: 'tile' | 'queue' | 'vertex' | 'message';
  readonly number: number;
}

export function parseThing({ grid, graph, capacity }: Design, id: ThingId | undefined): Thing | undefined {
  const match = /^(tile|vertex|message)\/(\d{1,10})(?:\/queue\/(\d\d?))?$/.exec(id ?? '');
  if (!match) return undefined;
  const [kind, number, slot] = [match[1] as 'tile' | 'vertex' | 'message', Number(match[2]), Number(match[3])];
  if (number >= { tile: grid.tiles, vertex: graph.vertices, message: 2 ** 31 }[kind]) return undefined;
  if (match[3] === undefined) return { kind, number };
  return kind === 'tile' && capacity[slot] > 0 ? { kind: 'queue', number: (number << SLOT_BITS) + slot } : undefined;
}

export function tileName(tile: number, width: number): string {
  return `${tile % width},${Math.floor(tile / width)}`;
}

export function tileMention({ grid }: Design, tile: number): Mention {
  return { thing: `tile/${tile}`, text: `tile ${tileName(tile, grid.width)}` };
}

export function slotName({ params }: Design, slot: number): string {
  if (slot >= FIRST_INPUT) return `${TASK_NAMES[slot - FIRST_INPUT]} input queue`;
  const [channel, port] = [TASK_NAMES[T2 + Math.floor(slot / PORTS)], slot % PORTS];
  if (port === LOCAL) return `${channel} channel queue`;
  return `${PORT_NAMES[port]}bound ${params.sharedChannel ? '' : `${channel} `}buffer`;
}

export function queueMention(design: Design, queue: number): Mention {
  const [tile, slot] = [queue >> SLOT_BITS, queue & (SLOTS - 1)];
  return {
    thing: `tile/${tile}/queue/${slot}`,
    text: `${slotName(design, slot)} of ${tileName(tile, design.grid.width)}`,
  };
}

/** A vertex has the colour of the tile that owns it. */
export function vertexMention({ graph, placement }: Design, index: number): Mention {
  const vertex = placement.vertexAt[index];
  return { thing: `vertex/${vertex}`, text: idOf(graph, vertex), identity: placement.owner[index] };
}

/** Undefined for an application that has no root. */
export function rootSentence(design: Design): Sentence | undefined {
  const { app, params, placement, root } = design;
  if (app.start !== 'root') return undefined;
  const reason = params.root === '' ? ', which has the most out-edges' : '';
  return say`The root is vertex ${vertexMention(design, placement.indexOf[root])}${reason}.`;
}

export function messageMention(serial: number): Mention {
  return { thing: `message/${serial}`, text: `#${serial}` };
}

export function valueText({ params, graph }: Design, value: number): string {
  if (value === Infinity) return '∞';
  return params.app === 'wcc' ? idOf(graph, value) : formatNumber(value);
}

/** A message's parameters, in a few characters. */
export function argumentsOf(
  design: Design,
  { task, index, count, value }: Pick<Entry, 'task' | 'index' | 'count' | 'value'>,
): string {
  const range = count === 1 ? `e${index}` : `e${index}–${index + count - 1}`;
  const edges = range.length > LONGEST_RANGE ? plural(count, 'edge') : range;
  if (task === T2 || (task === T1 && design.app.start === 'edges')) return count === 0 ? 'edges' : edges;
  if (task === T1) return design.app.start === 'rows' ? 'columns' : vertexMention(design, index).text;
  return `${vertexMention(design, index).text}${design.app.reduction === 'min' ? '=' : '+'}${valueText(design, value)}`;
}
