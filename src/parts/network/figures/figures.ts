// What a topology can do before any router is designed: Nowatzyk's measures (thesis section 2.4).
import { longestRun } from '../../../lib/digraph';
import { maxOf, sumOf } from '../../../lib/numbers';
import type { Topology } from '../topology';
import { channelsOf, terminalCountsOf } from '../topology-indexes';
import { bisectionSteps } from './bisection';
import { flowSteps, type Flow } from './flow';

/** Routers times channels: about a second's work. */
export const MOST_FIGURE_WORK = 100_000_000;
const ROUNDING = 1e-9;

export interface FlowFigures extends Flow {
  readonly diameter: number;
  readonly meanDistance: number;
  /** The channels that carry the most. */
  readonly bottlenecks: number[];
  /** The highest rate at which all terminals can inject, in channel capacities. Infinite if no channel is used. */
  readonly bandwidth: number;
  /** The same two when each node has one unit of pins to share among its channels. */
  readonly pinBandwidth: number;
  readonly pinLatency: number;
}

export interface Figures extends FlowFigures {
  readonly bisection: number;
  /** Whether the flow proves that no split is narrower. */
  readonly bisectionIsExact: boolean;
}

export function finish<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Where every router has one terminal, its pins are shared among its outputs. Elsewhere the thesis charges the
 * bandwidth for the links per terminal, and leaves the latency as it is.
 */
function pinShares(topology: Topology): { bandwidth: number; latency: number } {
  const { count, firstOut } = channelsOf(topology);
  const isDirect = terminalCountsOf(topology).sinks.every((sinks) => sinks === 1);
  if (isDirect) return { bandwidth: longestRun(firstOut), latency: longestRun(firstOut) };
  return { bandwidth: count / (topology.shape.kind === 'butterfly' ? 1 : 2) / topology.terminals, latency: 1 };
}

export function* flowFigureSteps(topology: Topology): Generator<void, FlowFigures> {
  const { loads, distances } = yield* flowSteps(topology);
  const busiest = maxOf(loads);
  const meanDistance = sumOf(distances, (share, hops) => share * hops);
  const shares = pinShares(topology);
  return {
    loads,
    distances,
    meanDistance,
    diameter: distances.length - 1,
    bandwidth: 1 / busiest,
    bottlenecks: [...loads.keys()].filter((channel) => loads[channel] >= busiest * (1 - ROUNDING)),
    pinBandwidth: busiest > 0 ? 1 / busiest / shares.bandwidth : Infinity,
    pinLatency: meanDistance * shares.latency,
  };
}

export function* figureSteps(topology: Topology): Generator<void, Figures> {
  const flow = yield* flowFigureSteps(topology);
  // The traffic between any two halves must fit through the channels between them.
  const half = topology.terminals >> 1;
  const { sources, sinks } = terminalCountsOf(topology);
  const isOnePerRouter = sinks.every((count, node) => count <= 1 && count === sources[node]);
  const across = (flow.bandwidth * half * (topology.terminals - half)) / topology.terminals;
  const least = isOnePerRouter && Number.isFinite(across) ? Math.ceil(across * (1 - ROUNDING)) : 0;
  const bisection = yield* bisectionSteps(topology, least);
  return { ...flow, bisection, bisectionIsExact: bisection <= least };
}

export function figuresOf(topology: Topology): Figures {
  return finish(figureSteps(topology));
}
