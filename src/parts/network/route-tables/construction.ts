// Steps 4 and 8 of Nowatzyk's construction: go down the agenda, and accept whatever closes no cycle of dependencies.
import { NONE } from '../topology';
import { turnChannels, type Agenda } from './agenda';
import { addDependency, createClosure, leadsTo, type DependencyClosure } from './dependency-closure';
import { laneOf } from './tables';

const PAIRS = 4;
const SETTLED = 0xff;

export type Phase = 'fixed routes' | 'extra routes' | 'built' | 'failed';

/** What became of one entry of the agenda. */
export interface Attempt {
  readonly kind: 'turn' | 'option';
  readonly destination: number;
  /** A turn's two lanes, or an option's one. */
  readonly lanes: number[];
  /** A `conflict` disagrees with a virtual channel that was settled earlier. */
  readonly outcome: 'accepted' | 'conflict' | 'cycle';
  /** For a cycle: the chain of new dependencies whose last lane already leads back to its first. */
  readonly closing: number[];
}

/** Plain data, so that a construction can be stepped and rewound. */
export interface Construction {
  phase: Phase;
  /** The next entry of the present phase. */
  cursor: number;
  /** As in `RouteTables`. */
  readonly vc: Int8Array;
  /** For each turn: how many of its pairs were refused, or SETTLED. */
  readonly refusals: Uint8Array;
  readonly dependencies: DependencyClosure;
  turnsSettled: number;
  extraRoutes: number;
}

export function startConstruction({ nodes, channels }: Agenda): Construction {
  return {
    phase: 'fixed routes',
    cursor: 0,
    vc: new Int8Array(nodes * channels.count).fill(NONE),
    refusals: new Uint8Array(nodes * nodes),
    dependencies: createClosure(2 * channels.count),
    turnsSettled: 0,
    extraRoutes: 0,
  };
}

function tryTurn(agenda: Agenda, work: Construction, entry: number): Attempt {
  const { nodes, channels } = agenda;
  const turn = entry >> 2;
  const destination = Math.floor(turn / nodes);
  const row = destination * channels.count;
  const [first, second] = turnChannels(agenda, turn);
  const lanes = [laneOf(first, (entry >> 1) & 1), laneOf(second, entry & 1)];
  const conflicts = lanes.some((lane) => work.vc[row + (lane >> 1)] === 1 - (lane & 1));
  const outcome = conflicts ? 'conflict' : leadsTo(work.dependencies, lanes[1], lanes[0]) ? 'cycle' : 'accepted';
  if (outcome === 'accepted') {
    addDependency(work.dependencies, lanes[0], lanes[1]);
    for (const lane of lanes) work.vc[row + (lane >> 1)] = lane & 1;
    work.refusals[turn] = SETTLED;
    work.turnsSettled++;
  } else if (++work.refusals[turn] === PAIRS) work.phase = 'failed';
  return { kind: 'turn', destination, lanes, outcome, closing: outcome === 'cycle' ? [...lanes] : [] };
}

/** The lanes that already carry packets for `destination` into a channel, and onward from it. */
function lanesAround({ channels }: Agenda, vc: Int8Array, destination: number, channel: number): [number[], number[]] {
  const { inbound, firstOut, tail, head } = channels;
  const row = destination * channels.count;
  const [before, after]: number[][] = [[], []];
  for (let edge = inbound.first[tail[channel]]; edge < inbound.first[tail[channel] + 1]; edge++) {
    const other = inbound.targets[edge];
    if (vc[row + other] !== NONE) before.push(laneOf(other, vc[row + other]));
  }
  for (let other = firstOut[head[channel]]; other < firstOut[head[channel] + 1]; other++) {
    if (vc[row + other] !== NONE) after.push(laneOf(other, vc[row + other]));
  }
  return [before, after];
}

function closingChain(dependencies: DependencyClosure, before: number[], lane: number, after: number[]): number[] {
  for (const earlier of before) if (leadsTo(dependencies, lane, earlier)) return [earlier, lane];
  for (const later of after) {
    if (leadsTo(dependencies, later, lane)) return [lane, later];
    for (const earlier of before) if (leadsTo(dependencies, later, earlier)) return [earlier, lane, later];
  }
  return [];
}

function tryOption(agenda: Agenda, work: Construction, entry: number): Attempt {
  const channels = agenda.channels.count;
  const route = entry >> 1;
  const [destination, channel] = [Math.floor(route / channels), route % channels];
  const lane = laneOf(channel, entry & 1);
  const [before, after] = lanesAround(agenda, work.vc, destination, channel);
  const closing = closingChain(work.dependencies, before, lane, after);
  if (closing.length === 0) {
    for (const earlier of before) addDependency(work.dependencies, earlier, lane);
    for (const later of after) addDependency(work.dependencies, lane, later);
    work.vc[route] = entry & 1;
    work.extraRoutes++;
  }
  return { kind: 'option', destination, lanes: [lane], outcome: closing.length > 0 ? 'cycle' : 'accepted', closing };
}

/** Passes over entries that are already settled, and on to the next phase when none is left. */
function seekOpenEntry({ nodes, channels, shortest, turns, options }: Agenda, work: Construction): void {
  if (work.phase === 'fixed routes') {
    while (work.cursor < turns.length && work.refusals[turns[work.cursor] >> 2] === SETTLED) work.cursor++;
    if (work.cursor < turns.length) return;
    shortest.fixed.forEach((channel, at) => {
      const route = Math.floor(at / nodes) * channels.count + channel;
      if (channel !== NONE && work.vc[route] === NONE) work.vc[route] = 0;
    });
    work.phase = 'extra routes';
    work.cursor = 0;
  }
  if (work.phase !== 'extra routes') return;
  while (work.cursor < options.length && work.vc[options[work.cursor] >> 1] !== NONE) work.cursor++;
  if (work.cursor === options.length) work.phase = 'built';
}

export function isOver({ phase }: Construction): boolean {
  return phase === 'built' || phase === 'failed';
}

/** Tries the next open entry, if there is one. */
export function stepConstruction(agenda: Agenda, work: Construction): Attempt | undefined {
  seekOpenEntry(agenda, work);
  if (isOver(work)) return undefined;
  const attempt =
    work.phase === 'fixed routes'
      ? tryTurn(agenda, work, agenda.turns[work.cursor++])
      : tryOption(agenda, work, agenda.options[work.cursor++]);
  seekOpenEntry(agenda, work);
  return attempt;
}
