import { actionsOf } from '../../../engine/action-kinds';
import type { EventLog, Model, System } from '../../../engine/contract';
import { hasBit } from '../../../lib/bits';
import { designOf, type Design } from './design';
import { isPartitioning, machineOf, tick, type Machine } from './machine';
import { fit, simInputs, simParams, tailor, type SimParams } from './params';
import { audit } from './readings/audit';
import { logBusyTick, logStep } from './readings/events';
import { frameOf, sceneOf, type SimFocus } from './readings/frame';
import { inspect } from './readings/inspect';
import { breakdownsOf, metricsOf, simMetrics } from './readings/metrics';
import { recordedTick } from './readings/schedule';
import { signalSourceOf, trends } from './readings/signals';
import { statusOf } from './readings/status';
import { initialState, type SimState } from './state';

function loggedTick(machine: Machine, state: SimState, log: EventLog): void {
  if (isPartitioning(machine, state)) {
    tick(machine, state);
    logStep(machine, state, log);
  } else if (state.phase === 'running') logBusyTick(machine, recordedTick(machine, state), log);
}

function likelyEnd({ shownSteps, vectors, wiring }: Machine, { vector, totals: { busyTicks } }: SimState): number {
  const perVector = vector > 0 ? busyTicks / (vector + 0.5) : 2 + 0.7 * wiring.depth;
  return shownSteps + busyTicks + Math.ceil((vectors - vector - (vector < vectors ? 0.5 : 0)) * perVector);
}

function settledOutputs({ circuit: { outputs } }: Design, { vector, settled }: SimState): string {
  const lineOf = (row: number): string =>
    outputs.map((_, i) => Number(hasBit(settled, row * outputs.length + i))).join('');
  return Array.from({ length: vector }, (_, row) => `${lineOf(row)}\n`).join('');
}

function build(_params: SimParams, design: Design): Model<SimState> {
  // The partition never changes in a run, but it follows from the seed, which only a state knows.
  let latest: Machine | undefined;
  const machineFor = ({ seed }: SimState): Machine =>
    latest?.seed === seed ? latest : (latest = machineOf(design, seed));
  return {
    scene: sceneOf(design),
    notes: design.notes,
    initial: (seed) => initialState(design, seed),
    tick: (state, log) => (log ? loggedTick(machineFor(state), state, log) : void tick(machineFor(state), state)),
    time: ({ step, now }) => step + now,
    ...actionsOf(simParams, {}),
    finished: ({ phase }) => phase !== 'running',
    likelyEnd: (state) => likelyEnd(machineFor(state), state),
    status: (state) => statusOf(machineFor(state), state),
    frame: (state, focus) => frameOf(machineFor(state), state, focus as SimFocus | undefined),
    inspect: (state, thing) => inspect(machineFor(state), state, thing),
    ...signalSourceOf(design),
    trends,
    metrics: (state) => metricsOf(machineFor(state), state),
    breakdowns: (state) => breakdownsOf(machineFor(state), state),
    output: (state) => settledOutputs(design, state),
    audit: (state) => audit(machineFor(state), state),
  };
}

export const parallelSim: System<SimParams, Design, SimState> = {
  id: 'parallel-sim',
  version: 2,
  params: simParams,
  inputs: simInputs,
  metrics: simMetrics,
  output: { label: 'Settled outputs', extension: 'txt' },
  fit,
  tailor,
  prepare: designOf,
  build,
};
