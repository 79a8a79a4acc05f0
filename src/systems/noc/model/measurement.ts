/** BookSim's way of measuring, with a bounded drain.
 *
 *   warming ──▶ measuring ──▶ draining ──▶ over
 */
import { addSample, createHistogram, type Histogram } from '../../../engine/histogram';
import type { NetworkState } from '../../../parts/network/state';
import { NEVER } from './arrivals';
import type { NocDesign } from './design';
import { sourceLags, type Sources } from './sources';

export const STEADY_PERIODS = 3;
/** The share of the window by which one source, or the average source, must fall behind to count as overloaded. */
const WORST_LAG_SHARE = 0.1;
const MEAN_LAG_SHARE = 0.02;

/** Sums over the measured packets that have arrived. */
export interface Tally {
  packets: number;
  flits: number;
  latency: number;
  networkLatency: number;
  hops: number;
  wireCycles: number;
  worstLatency: number;
  readonly latencies: Histogram;
}

/** The network's counters at one end of the window. */
export interface Mark {
  readonly time: number;
  readonly packetsMade: number;
  readonly flitsInjected: number;
  readonly flitsDelivered: number;
  readonly flitsSent: Uint32Array;
  readonly lags: Int32Array;
}

export interface Measurement {
  phase: 'warming' | 'measuring' | 'draining' | 'over';
  /** How it ended. */
  ending: 'steady' | 'unsettled' | 'backlog' | 'latency-limit' | 'drain-limit';
  nextLook: number;
  periods: number;
  steadyPeriods: number;
  lastLatency: number;
  lastRate: number;
  start: Mark;
  end: Mark | null;
  tally: Tally;
}

function createTally(): Tally {
  return {
    packets: 0,
    flits: 0,
    latency: 0,
    networkLatency: 0,
    hops: 0,
    wireCycles: 0,
    worstLatency: 0,
    latencies: createHistogram(),
  };
}

function markOf(state: NetworkState): Mark {
  const { now, packets, flitsInjected, flitsDelivered, outputs } = state;
  return {
    time: now,
    packetsMade: packets.made,
    flitsInjected,
    flitsDelivered,
    flitsSent: outputs.flitsSent.slice(),
    lags: sourceLags(state),
  };
}

/** Scripted traffic is measured whole, with no warm-up. */
export function createMeasurement({ params }: NocDesign, state: NetworkState): Measurement {
  const scripted = params.traffic === 'scripted';
  return {
    phase: scripted ? 'measuring' : 'warming',
    ending: 'steady',
    nextLook: scripted ? NEVER : params.samplePeriod,
    periods: 0,
    steadyPeriods: 0,
    lastLatency: 0,
    lastRate: 0,
    start: markOf(state),
    end: null,
    tally: createTally(),
  };
}

function isMeasured({ start, end, phase }: Measurement, { packets }: NetworkState, packet: number): boolean {
  if (phase === 'warming') return true;
  return packets.serial[packet] > start.packetsMade && (end === null || packets.createdAt[packet] < end.time);
}

export function countDelivery(measurement: Measurement, state: NetworkState, packet: number): void {
  if (measurement.phase === 'over' || !isMeasured(measurement, state, packet)) return;
  const { tally } = measurement;
  const { packets, now } = state;
  const latency = now - packets.createdAt[packet];
  tally.packets++;
  tally.flits += packets.size[packet];
  tally.latency += latency;
  tally.networkLatency += now - packets.injectedAt[packet];
  tally.hops += packets.hops[packet];
  tally.wireCycles += packets.wireCycles[packet];
  if (latency > tally.worstLatency) tally.worstLatency = latency;
  addSample(tally.latencies, latency);
}

/** Whether the sources have fallen further behind since `start` than chance explains. */
export function isOverloaded({ workload }: NocDesign, start: Mark, state: NetworkState): boolean {
  const window = state.now - start.time;
  const chance = 100 + 10 * Math.max(...workload.sizes.values) + 8 * workload.meanSize * (workload.burst?.length ?? 0);
  const growth = sourceLags(state).map((lag, source) => lag - start.lags[source]);
  const mean = growth.reduce((sum, cycles) => sum + cycles, 0) / growth.length;
  return (
    mean > Math.max(chance / 2, MEAN_LAG_SHARE * window) ||
    growth.some((cycles) => cycles > Math.max(chance, WORST_LAG_SHARE * window))
  );
}

function isPastLatencyLimit(design: NocDesign, measurement: Measurement, state: NetworkState): boolean {
  const { measure, latencyLimit } = design.params;
  if (measure !== 'latency' || latencyLimit === 0) return false;
  let { latency, packets: count } = measurement.tally;
  for (let packet = 0; packet < state.packets.slots; packet++) {
    if (state.packets.size[packet] === 0) continue;
    latency += state.now - state.packets.createdAt[packet];
    count++;
  }
  return latency > latencyLimit * count && isOverloaded(design, measurement.start, state);
}

/** Whether latency and throughput have changed little since the last look. */
function hasSettled({ params }: NocDesign, measurement: Measurement, state: NetworkState): boolean {
  const { tally, start, lastLatency, lastRate } = measurement;
  const isNear = (value: number, last: number): boolean => Math.abs(value - last) <= params.tolerance * value;
  measurement.lastLatency = tally.latency / Math.max(1, tally.packets);
  measurement.lastRate = (state.flitsDelivered - start.flitsDelivered) / (state.now - start.time);
  const latencySettled = params.measure === 'throughput' || isNear(measurement.lastLatency, lastLatency);
  return params.tolerance > 0 && latencySettled && isNear(measurement.lastRate, lastRate);
}

function stop(measurement: Measurement, state: NetworkState, ending: Measurement['ending']): void {
  measurement.end ??= markOf(state);
  measurement.phase = 'over';
  measurement.ending = ending;
  measurement.nextLook = NEVER;
}

function endPeriod(design: NocDesign, measurement: Measurement, state: NetworkState): void {
  const { warmupPeriods, maxPeriods, measure } = design.params;
  const settled = hasSettled(design, measurement, state);
  const periods = ++measurement.periods;
  if (measurement.phase === 'measuring') measurement.steadyPeriods = settled ? measurement.steadyPeriods + 1 : 0;
  if (periods >= maxPeriods || measurement.steadyPeriods >= STEADY_PERIODS) {
    const steady =
      measurement.phase === 'measuring' &&
      (settled || design.params.tolerance === 0 || measurement.periods === warmupPeriods + 1);
    measurement.ending = isOverloaded(design, measurement.start, state) ? 'backlog' : steady ? 'steady' : 'unsettled';
    measurement.end = markOf(state);
    measurement.phase = 'draining';
    if (measure === 'throughput') stop(measurement, state, measurement.ending);
  } else if (measurement.phase === 'warming') {
    if (warmupPeriods > 0 ? periods >= warmupPeriods : settled) measurement.phase = 'measuring';
    else if (periods % 2 === 1) return;
    measurement.start = markOf(state);
    measurement.tally = createTally();
  }
}

function hasDrained(measurement: Measurement, end: Mark, state: NetworkState, sources: Sources): boolean {
  for (let packet = 0; packet < state.packets.slots; packet++) {
    if (state.packets.size[packet] > 0 && isMeasured(measurement, state, packet)) return false;
  }
  return sources.dueAt.every((time) => time >= end.time);
}

/** Called once a cycle, before that cycle's packets are made. */
export function advanceMeasurement(
  design: NocDesign,
  measurement: Measurement,
  state: NetworkState,
  sources: Sources,
): void {
  if (state.now === measurement.nextLook) {
    measurement.nextLook += design.params.samplePeriod;
    if (isPastLatencyLimit(design, measurement, state)) stop(measurement, state, 'latency-limit');
    else if (measurement.phase !== 'draining') endPeriod(design, measurement, state);
  }
  const { end } = measurement;
  if (end === null || measurement.phase !== 'draining') return;
  if (hasDrained(measurement, end, state, sources)) stop(measurement, state, measurement.ending);
  else if (state.now - end.time >= design.params.drainLimit) stop(measurement, state, 'drain-limit');
}
