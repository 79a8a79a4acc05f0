// dφᵢ/dt = ωᵢ + K · lowpass(Σⱼ limit(φⱼ + dᵢⱼ − φᵢ)), in radians of the nominal clock, whose own turning is left out.
import type { EventLog } from '../../../engine/contract';
import { createStreams, nextFraction } from '../../../engine/random';
import { logEvent } from '../../../engine/readouts';
import type { Mention } from '../../../engine/sentence';
import { longestRun } from '../../../lib/digraph';
import { sumOf } from '../../../lib/numbers';
import { CYCLES_PER_TICK, PPM, type ClockNetwork } from './params';

export const DEGREES = 180 / Math.PI;
/** Locked means that all rates lie within this of one another. */
export const LOCKED_SPREAD = PPM;
/** The traces hold this many samples of the whole run. */
export const SAMPLES = 200;
const TICK_RADIANS = 2 * Math.PI * CYCLES_PER_TICK;
/** A step of the integration is this share of the loop's fastest time constant, at most. */
const STEP_SHARE = 0.05;

export interface ClockState {
  now: number;
  readonly live: { gain: number };
  readonly phase: Float64Array;
  readonly freeRate: Float64Array;
  /** The filter's output, and the comparators' sum that feeds it. */
  readonly control: Float64Array;
  readonly error: Float64Array;
  /** At 2 × link + end: the delay of the clock that this end receives. */
  readonly delay: Float64Array;
  readonly isCut: Uint8Array;
  /** When the rates last came together, or -1 while they are apart. */
  lockedAt: number;
  firstLockedAt: number;
  readonly phaseTrace: Float32Array;
  readonly rateTrace: Float32Array;
}

export function clockMention(node: number): Mention {
  return { thing: `clock/${node}`, text: `clock ${node}` };
}

export function meanOf(values: Float64Array): number {
  return sumOf(values) / values.length;
}

export function ratesOf({ freeRate, control, live }: ClockState): Float64Array {
  return freeRate.map((rate, node) => rate + live.gain * PPM * control[node]);
}

/** Each clock's phase from the mean, in degrees. */
export function phasesOf({ phase }: ClockState): Float64Array {
  const mean = meanOf(phase);
  return phase.map((each) => (each - mean) * DEGREES);
}

export function spreadOf(values: Float64Array): number {
  return Math.max(...values) - Math.min(...values);
}

/** Equation 3.8. */
export function predictedRate({ freeRate, delay, isCut, live }: ClockState): number {
  const delays = sumOf(delay, (each, input) => (isCut[input >> 1] ? 0 : each));
  return meanOf(freeRate) + (live.gain * PPM * delays) / freeRate.length;
}

/** What the comparator at one end of a link would report, were it not limited. */
export function phaseError({ links }: ClockNetwork, { phase, delay }: ClockState, link: number, end: number): number {
  const { routers } = links[link];
  return phase[routers[1 - end]] + delay[2 * link + end] - phase[routers[end]];
}

export function ticksPerSample({ params }: ClockNetwork): number {
  return Math.ceil(params.maxTicks / SAMPLES);
}

function sample(network: ClockNetwork, state: ClockState): void {
  const index = state.now / ticksPerSample(network);
  if (!Number.isInteger(index) || index > SAMPLES) return;
  const rates = ratesOf(state).map((rate) => rate / PPM);
  state.phaseTrace.set(phasesOf(state), index * network.topology.routers);
  state.rateTrace.set(rates, index * network.topology.routers);
}

export function initialState(network: ClockNetwork, seed: number): ClockState {
  const { params, topology, links } = network;
  const streams = createStreams(seed, 'clock-sync');
  const within = (length: number, most: number): Float64Array =>
    Float64Array.from({ length }, () => most * (2 * nextFraction(streams, 0) - 1));
  const state = {
    now: 0,
    live: { gain: params.gain },
    phase: within(topology.routers, Math.PI),
    freeRate: within(topology.routers, params.tolerance * PPM),
    control: new Float64Array(topology.routers),
    error: new Float64Array(topology.routers),
    delay: within(2 * links.length, params.delays / DEGREES),
    isCut: new Uint8Array(links.length),
    lockedAt: -1,
    firstLockedAt: -1,
    phaseTrace: new Float32Array((SAMPLES + 1) * topology.routers),
    rateTrace: new Float32Array((SAMPLES + 1) * topology.routers),
  };
  sample(network, state);
  return state;
}

function integrate(network: ClockNetwork, state: ClockState, step: number): void {
  const { params, topology, links } = network;
  const { phase, freeRate, control, error, isCut, live } = state;
  const limit = params.limited ? Math.PI : Infinity;
  error.fill(0);
  for (let link = 0; link < links.length; link++) {
    for (let end = 0; end < 2 && !isCut[link]; end++) {
      error[links[link].routers[end]] += Math.max(-limit, Math.min(limit, phaseError(network, state, link, end)));
    }
  }
  for (let node = 0; node < topology.routers; node++) {
    control[node] += step * params.corner * PPM * (error[node] - control[node]);
    phase[node] += step * (freeRate[node] + live.gain * PPM * control[node]);
  }
}

function watchLock(state: ClockState, log?: EventLog): void {
  const isLocked = spreadOf(ratesOf(state)) < LOCKED_SPREAD;
  const time = state.now;
  if (isLocked === state.lockedAt >= 0 && time > 1) return;
  state.lockedAt = isLocked ? time : -1;
  if (state.firstLockedAt < 0) state.firstLockedAt = state.lockedAt;
  if (!log) return;
  const text = isLocked ? 'All rates are within 1 ppm of one another.' : 'The rates are more than 1 ppm apart.';
  const network = { thing: 'network', text: 'network' };
  logEvent(log, time, isLocked ? 'locked' : 'unlocked', network, network, () => text);
}

export function tick(network: ClockNetwork, state: ClockState, log?: EventLog): void {
  const { corner } = network.params;
  const fastest =
    Math.max(corner, Math.sqrt(corner * state.live.gain * 2 * longestRun(network.topology.firstPort))) * PPM;
  const steps = Math.ceil((TICK_RADIANS * fastest) / STEP_SHARE);
  for (let step = 0; step < steps; step++) integrate(network, state, TICK_RADIANS / steps);
  state.now++;
  watchLock(state, log);
  sample(network, state);
}
