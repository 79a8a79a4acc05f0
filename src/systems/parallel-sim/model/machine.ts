// A design with its components shared out, and its tick: apply a vector if one is due, run a busy tick, keep accounts.
import { nextFraction } from '../../../engine/random';
import { countWiredLoop } from '../../../engine/wired-loops';
import { setBit } from '../../../lib/bits';
import type { Design } from './design';
import { MASTER, wireHypercube, type BusyTick, type Observer, type RunBusyTick } from './hypercube';
import { NONE } from './messages';
import { partitionOf, qualityOf, type Partition, type Quality } from './partition';
import type { SimState } from './state';
import { wireWorkloads } from './workloads';

export interface Machine extends Design {
  readonly seed: number;
  readonly partition: Partition;
  readonly quality: Quality;
  /** Ticks that show the partitioning, before the simulation begins. */
  readonly shownSteps: number;
  readonly firstEvent: Int32Array;
  readonly runBusyTick: RunBusyTick;
}

export function machineOf(design: Design, seed: number): Machine {
  const partition = partitionOf(design, seed);
  countWiredLoop();
  const workloads = wireWorkloads(design, partition.owner);
  return {
    ...design,
    seed,
    partition,
    quality: qualityOf(design, partition),
    // The last step rests on the finished partition.
    shownSteps: design.params.watchPartition ? partition.steps + 1 : 0,
    firstEvent: workloads.firstEvent,
    runBusyTick: wireHypercube(design, partition.owner, workloads),
  };
}

export function isPartitioning({ shownSteps }: Machine, { step }: SimState): boolean {
  return step < shownSteps;
}

/** The processor for which the others waited. */
export function lastProcessor({ lastMessage, messages }: BusyTick): number {
  return lastMessage === NONE ? MASTER : messages.source[lastMessage];
}

function applyVector({ circuit, wiring, givenVectors }: Machine, { applied, stimulus, vector }: SimState): void {
  circuit.inputs.forEach((net, i) => {
    const { chance = 0.5 } = circuit.components[wiring.driver[net]];
    applied[net] = Number(givenVectors ? givenVectors[vector][i] === '1' : nextFraction(stimulus, 0) < chance);
  });
}

function account({ params: { processors } }: Machine, state: SimState, busyTick: BusyTick): void {
  const { totals } = state;
  const { duration, messages, evaluating, communicating, carrying } = busyTick;
  const most = (times: Float64Array): number => times.reduce((longest, time) => Math.max(longest, time), 0);
  for (let processor = 0; processor < processors; processor++) {
    state.evaluating[processor] += evaluating[processor];
    state.communicating[processor] += communicating[processor];
    totals.sequentialTime += evaluating[processor];
  }
  state.timesLast[lastProcessor(busyTick)]++;
  totals.busyTicks++;
  totals.runTime += duration;
  totals.clockMessages += 2 * (processors - 1);
  totals.dataMessages += messages.count - 2 * (processors - 1);
  totals.mostEvaluating += most(evaluating);
  totals.mostCommunicating += most(communicating);
  totals.mostCarrying += most(carrying);
}

function endVector({ circuit: { outputs }, vectors }: Machine, state: SimState): void {
  if (state.queued.some((events) => events > 0)) {
    state.phase = 'oscillating';
    return;
  }
  outputs.forEach((net, i) => state.netValue[net] && setBit(state.settled, state.vector * outputs.length + i));
  if (++state.vector === vectors) state.phase = 'done';
}

/** Undefined if the tick was a step of the partitioning, or the run is over. */
export function tick(machine: Machine, state: SimState, observer?: Observer): BusyTick | undefined {
  if (state.phase !== 'running') return undefined;
  if (isPartitioning(machine, state)) return void state.step++;
  if (state.next === state.vector * machine.period) applyVector(machine, state);
  const busyTick = machine.runBusyTick(state, observer);
  account(machine, state, busyTick);
  state.now = state.next + 1;
  state.next = busyTick.nextTime;
  if (state.next === (state.vector + 1) * machine.period) endVector(machine, state);
  return busyTick;
}
