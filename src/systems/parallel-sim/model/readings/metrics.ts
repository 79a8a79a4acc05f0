import type { Breakdown, Metrics } from '../../../../engine/readout-types';
import { breakdown, metric } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { sumOf } from '../../../../lib/numbers';
import { assumedImbalance, predict, predictFromData, widthOf, type Prediction } from '../equations';
import type { Machine } from '../machine';
import type { SimState } from '../state';

const MICROSECONDS_IN_MS = 1000;

export const simMetrics = {
  speedup: headline('Speed-up', '×', "One processor's time for the same evaluations, over this machine's."),
  predictedSpeedup: headline(
    'Predicted',
    '×',
    "The speed-up that equations 1 to 8 give for this run's B, E, M, H, α and β.",
  ),
  cutSize: headline('Cut size', 'wires', 'From a component to a pin on another processor.'),
  balance: headline('Balance', '×', 'Components in the largest part, over the mean.'),
  assumedSpeedup: metric('Predicted, α and β assumed', '×', "As Predicted, but with the paper's α and β."),
  paperSpeedup: metric(
    "Predicted, the paper's circuit",
    '×',
    'The speed-up that equations 1 to 11 give for the figures under Equations. No run is needed.',
  ),
  runTime: metric('Run time, R', 'ms', 'Of the hypercube.'),
  components: metric('Components, C', 'components', 'Gates, flip-flops, large parts and inputs.'),
  busyTicks: metric('Busy ticks, B', 'ticks', 'Simulated times that had an event.'),
  evaluations: metric('Evaluations, E', 'evaluations', 'One for each component with an event in a busy tick.'),
  largeShare: metric('Large share, k2', '', 'The share of evaluations that were of large parts.'),
  potentialMessages: metric('Potential messages, M∞', 'messages', 'If every component had its own processor.'),
  messages: metric('Data messages, M', 'messages', 'One for each change that reached a pin on another processor.'),
  clockMessages: metric(
    'Start and done messages',
    'messages',
    'Two in each busy tick for every processor but the master.',
  ),
  hops: metric('Hops, H', 'links', 'The mean over all messages.'),
  alpha: metric(
    'Message imbalance, α',
    '×',
    "The busiest processor's time on messages in each busy tick, over the mean.",
  ),
  beta: metric(
    'Work imbalance, β',
    '×',
    "The busiest processor's time on evaluations in each busy tick, over the mean.",
  ),
  linkImbalance: metric(
    'Link imbalance',
    '×',
    "The busiest link's time in each busy tick, over the mean. Equation 8 takes it to be α.",
  ),
  idleShare: metric('Idle', '%', "The share of all processors' time spent waiting."),
  settledVectors: metric('Vectors', 'vectors', 'Those that have settled.'),
} as const;

/** The equations, fed with what the run has measured so far. */
export function predictionOf({ params, costs }: Machine, { totals, communicating }: SimState): Prediction | undefined {
  const { busyTicks: B, evaluations: E, dataMessages: M, delivered, hops, sequentialTime } = totals;
  if (B === 0) return undefined;
  const P = params.processors;
  const onMessages = sumOf(communicating);
  const alpha = onMessages > 0 ? (P * totals.mostCommunicating) / onMessages : 1;
  const beta = (P * totals.mostEvaluating) / sequentialTime;
  return predict({ P, B, E, k2: totals.largeEvaluations / E, M, H: P > 1 ? hops / delivered : 0, alpha, beta }, costs);
}

function timesOf({ params }: Machine, { totals, communicating }: SimState): [number, number, number] {
  const onMessages = sumOf(communicating);
  const idle = params.processors * totals.runTime - totals.sequentialTime - onMessages;
  return [totals.sequentialTime, onMessages, Math.max(0, idle)];
}

export function metricsOf(machine: Machine, state: SimState): Metrics {
  const { params, costs, quality, wiring } = machine;
  const { totals } = state;
  const P = params.processors;
  const prediction = predictionOf(machine, state);
  const onLinks = totals.hops * costs.tLink;
  return {
    ...(prediction && {
      speedup: totals.sequentialTime / totals.runTime,
      predictedSpeedup: prediction.speedup,
      assumedSpeedup: predict({ ...prediction, ...assumedImbalance(params, P) }, costs).speedup,
      largeShare: prediction.k2,
      hops: prediction.H,
      alpha: prediction.alpha,
      beta: prediction.beta,
      idleShare: (100 * timesOf(machine, state)[2]) / (P * totals.runTime),
    }),
    ...(onLinks > 0 && { linkImbalance: (widthOf(P, costs.links) * totals.mostCarrying) / onLinks }),
    cutSize: quality.cutSize,
    balance: quality.balance,
    paperSpeedup: predictFromData(params).speedup,
    runTime: totals.runTime / MICROSECONDS_IN_MS,
    components: wiring.components,
    busyTicks: totals.busyTicks,
    evaluations: totals.evaluations,
    potentialMessages: totals.potentialMessages,
    messages: totals.dataMessages,
    clockMessages: totals.clockMessages,
    settledVectors: state.vector,
  } satisfies Partial<Record<keyof typeof simMetrics, number>>;
}

export function breakdownsOf(machine: Machine, state: SimState): Breakdown[] {
  if (state.totals.busyTicks === 0) return [];
  const parts = timesOf(machine, state).map((time, i) => ({
    label: ['Evaluating', 'Messages', 'Idle'][i],
    value: time / MICROSECONDS_IN_MS,
  }));
  return [breakdown('Processor time', 'ms', 'Of all processors together.', parts)];
}
