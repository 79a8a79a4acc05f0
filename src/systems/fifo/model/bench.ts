// The test bench around the FIFO: two free clocks, a writer and a reader.
import type { EventLog } from '../../../engine/contract';
import { createStreams, nextFraction, type Streams } from '../../../engine/random';
import { InputError, quote } from '../../../lib/errors';
import {
  commitFifo,
  createFifo,
  isEmpty,
  readEdge,
  resetSide,
  writeEdge,
  type Fifo,
} from '../../../parts/payne/fifo/fifo';
import { latestEvents } from '../../../parts/payne/fifo/readings/events';
import { createFifoSpec, SIDES, type FifoSpec, type SideName } from '../../../parts/payne/fifo/spec';
import { needsGray, sideToReset, type FifoParams } from './params';

export interface Bench {
  readonly params: FifoParams;
  readonly spec: FifoSpec;
  readonly patterns: Readonly<Record<SideName, string>>;
}

export interface Client {
  nextEdgeAt: number;
  edges: number;
  chance: number;
  /** Drawn for the next edge whatever the pattern says, so that all designs meet the same enables. */
  draw: number;
  /** Pushes or pops asked for by hand. Each enables one edge. */
  byHand: number;
  readonly random: Streams;
}

export interface BenchState extends Record<SideName, Client> {
  ticks: number;
  hasBeenReset: boolean;
  isResetDue: boolean;
  readonly fifo: Fifo;
}

function picoseconds(nanoseconds: number): number {
  return Math.round(1000 * nanoseconds);
}

function patternOf(params: FifoParams, side: SideName): string {
  const key = `${side}Pattern` as const;
  const pattern = params[key].replace(/[\s_]/g, '');
  if (/^[01]+$/.test(pattern)) return pattern;
  throw new InputError(`${key} must be a string of 0s and 1s, such as 1101, not ${quote(params[key])}.`, key);
}

export function benchOf(params: FifoParams): Bench {
  if (needsGray(params) && params.design !== 'gray')
    throw new InputError(`The fault "${params.fault}" needs design=gray, not ${params.design}.`, 'fault');
  const spec = createFifoSpec({
    design: params.design,
    depth: params.depth,
    periods: { write: picoseconds(params.writePeriod), read: picoseconds(params.readPeriod) },
    stages: params.stages,
    skew: picoseconds(params.skew),
    window: picoseconds(params.metastableWindow),
    settling: picoseconds(params.settlingTime),
    hasWrongFullTest: params.fault === 'full-test',
    encoderSkew: params.fault === 'encoder' ? picoseconds(params.encoderSkew) : 0,
  });
  return { params, spec, patterns: { write: patternOf(params, 'write'), read: patternOf(params, 'read') } };
}

export function initialState({ params, spec }: Bench, seed: number): BenchState {
  const clientOf = (side: SideName): Client => {
    const random = createStreams(seed, `${side} enable`);
    const nextEdgeAt = picoseconds(params[`${side}FirstEdge`]);
    return { nextEdgeAt, edges: 0, chance: params[`${side}Chance`], draw: nextFraction(random, 0), byHand: 0, random };
  };
  return {
    ticks: 0,
    hasBeenReset: false,
    isResetDue: sideToReset(params) !== undefined,
    write: clientOf('write'),
    read: clientOf('read'),
    fifo: createFifo(spec, seed),
  };
}

export function hasWrittenAll({ params }: Bench, { fifo }: BenchState): boolean {
  return params.words > 0 && fifo.scoreboard.written >= params.words;
}

/** The enable that this side's next edge will sample. */
export function isEnabled(bench: Bench, state: BenchState, side: SideName): boolean {
  const { edges, draw, chance, byHand } = state[side];
  const pattern = bench.patterns[side];
  if (byHand > 0) return true;
  return pattern[edges % pattern.length] === '1' && draw < chance && !(side === 'write' && hasWrittenAll(bench, state));
}

/** Words count up from 1, so that a gap or a repeat can be seen. A refused word is offered again. */
export function nextWord({ fifo }: BenchState): number {
  return (fifo.scoreboard.written + 1) % 256;
}

export function nextInstant({ write, read }: BenchState): number {
  return Math.min(write.nextEdgeAt, read.nextEdgeAt);
}

export function reset(state: BenchState, side: SideName): void {
  state.hasBeenReset = true;
  resetSide(state.fifo, side);
}

export function tick(bench: Bench, state: BenchState, log?: EventLog): void {
  const { spec, params } = bench;
  const { fifo } = state;
  const now = nextInstant(state);
  for (const side of SIDES) {
    const client = state[side];
    if (client.nextEdgeAt !== now) continue;
    if (side === 'write') writeEdge(fifo, isEnabled(bench, state, side), nextWord(state));
    else readEdge(fifo, isEnabled(bench, state, side));
    client.nextEdgeAt += spec.periods[side];
    client.edges++;
    client.draw = nextFraction(client.random, 0);
    client.byHand = Math.max(0, client.byHand - 1);
  }
  commitFifo(spec, fifo, now);
  state.ticks++;
  if (log) for (const event of latestEvents(spec, fifo)) log.record(() => event);
  if (state.isResetDue && now >= picoseconds(params.resetAt)) {
    state.isResetDue = false;
    reset(state, sideToReset(params) ?? 'write');
  }
}

export function isFinished(bench: Bench, state: BenchState): boolean {
  if (state.write.byHand > 0 || state.read.byHand > 0) return false;
  if (state.ticks >= bench.params.maxTicks) return true;
  const { fifo } = state;
  return (
    hasWrittenAll(bench, state) && fifo.write.pointer.count === fifo.read.pointer.count && isEmpty(bench.spec, fifo)
  );
}
