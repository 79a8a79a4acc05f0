import type { Metrics, Status } from '../../../engine/readout-types';
import { bit, level, metric, numberOf, running, signalsOn, status } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { formatCount, formatNumber } from '../../../lib/numbers';
import {
  DEGREES,
  meanOf,
  phaseError,
  phasesOf,
  predictedRate,
  ratesOf,
  SAMPLES,
  spreadOf,
  ticksPerSample,
  type ClockState,
} from './oscillators';
import { CYCLES_PER_TICK, PPM, type ClockNetwork } from './params';

export interface ClockFrame {
  /** Degrees from the mean phase, and ppm from the mean rate. */
  readonly phases: Float64Array;
  readonly drifts: Float64Array;
  readonly links: readonly ('fine' | 'limited' | 'cut')[];
  readonly phaseTrace: Float32Array;
  readonly rateTrace: Float32Array;
  readonly predictedRate: number;
}

export const clockMetrics = {
  rateSpread: headline(
    'Rate spread',
    'ppm',
    'The fastest clock’s rate less the slowest one’s. Under 1 ppm counts as locked.',
  ),
  meanRate: headline('Mean rate', 'ppm', 'The mean rate, from the nominal one.'),
  predictedRate: headline(
    'Equation 3.8',
    'ppm',
    'The common rate that the linear analysis predicts, for unlimited comparators.',
  ),
  lockTime: headline('Locked after', 'cycles', 'When the rates first came within 1 ppm of one another.'),
  phaseSpread: metric('Phase spread', 'degrees', 'The leading clock’s phase less the last one’s.'),
  limitedLinks: metric('Links at the limit', 'links', 'Links with a comparator whose error is beyond half a turn.'),
};

function conditionOf(network: ClockNetwork, state: ClockState, link: number): ClockFrame['links'][number] {
  if (state.isCut[link]) return 'cut';
  const isBeyond = [0, 1].some((end) => Math.abs(phaseError(network, state, link, end)) > Math.PI);
  return isBeyond && network.params.limited ? 'limited' : 'fine';
}

export function metricsOf(network: ClockNetwork, state: ClockState): Metrics {
  const rates = ratesOf(state);
  return {
    rateSpread: +(spreadOf(rates) / PPM).toFixed(6),
    meanRate: meanOf(rates) / PPM,
    predictedRate: predictedRate(state) / PPM,
    ...(state.firstLockedAt >= 0 && { lockTime: state.firstLockedAt * CYCLES_PER_TICK }),
    phaseSpread: spreadOf(state.phase) * DEGREES,
    limitedLinks: network.links.filter((_, link) => conditionOf(network, state, link) === 'limited').length,
  };
}

function metricSignal(name: keyof typeof clockMetrics, read: (state: ClockState) => number): Signal<ClockState> {
  return { name, ...clockMetrics[name], fractional: true, read };
}

export const clockSignals: readonly Signal<ClockState>[] = [
  metricSignal('rateSpread', (state) => spreadOf(ratesOf(state)) / PPM),
  metricSignal('phaseSpread', ({ phase }) => spreadOf(phase) * DEGREES),
  bit('locked', 'All rates are within 1 ppm.', ({ lockedAt }) => lockedAt >= 0),
];

export function signalsOf({ topology }: ClockNetwork, thing: ThingId): Signal<ClockState>[] {
  const node = numberOf(thing, 'clock', topology.routers);
  if (node === undefined) return [];
  const phase = (state: ClockState): number => phasesOf(state)[node];
  const rate = ({ freeRate, control, live }: ClockState): number => freeRate[node] / PPM + live.gain * control[node];
  return signalsOn(thing, [
    { ...level('phase', 'degrees', 'Its phase, from the mean.', phase), fractional: true },
    { ...level('rate', 'ppm', 'Its rate, from the nominal one.', rate), fractional: true },
  ]);
}

export function statusOf(network: ClockNetwork, state: ClockState): Status {
  const { rateSpread, meanRate, limitedLinks } = metricsOf(network, state);
  const isOver = state.now >= network.params.maxTicks;
  if (state.lockedAt >= 0) {
    const detail = `Since cycle ${formatCount(state.lockedAt * CYCLES_PER_TICK)} all clocks run at ${formatNumber(meanRate)} ppm from nominal, each at its own fixed phase.`;
    return status(isOver ? 'done' : 'running', 'good', 'Locked', detail);
  }
  const limited = limitedLinks > 0 ? ` Links at their limit: ${limitedLinks}.` : '';
  const detail = `The rates are ${formatNumber(rateSpread)} ppm apart.${limited}`;
  if (!isOver) return running('Pulling together', detail);
  const offers = state.live.gain < 50 ? [{ label: 'Raise the gain', edit: { params: { gain: 50 } } }] : [];
  return status('unlocked', 'warning', 'Not locked', detail, { offers });
}

export function frameOf(network: ClockNetwork, state: ClockState): ClockFrame {
  const rates = ratesOf(state);
  const meanRate = meanOf(rates);
  const traced = (Math.min(SAMPLES, Math.floor(state.now / ticksPerSample(network))) + 1) * network.topology.routers;
  return {
    phases: phasesOf(state),
    drifts: rates.map((rate) => (rate - meanRate) / PPM),
    links: network.links.map((_, link) => conditionOf(network, state, link)),
    phaseTrace: state.phaseTrace.slice(0, traced),
    rateTrace: state.rateTrace.slice(0, traced),
    predictedRate: predictedRate(state) / PPM,
  };
}
