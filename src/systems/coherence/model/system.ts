import { actionsOf, defineAction, indexField } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { integer } from '../../../engine/params';
import { tick } from './cycle';
import { prepare, type Design } from './design';
import { coherenceInputs, coherenceParams, fit, tailor, type CoherenceParams } from './params';
import { frameOf, sceneOf } from './readings/frame';
import { inspect } from './readings/inspect';
import { coherenceMetrics, metricsOf, outputOf } from './readings/metrics';
import { coherenceSignals, IN_FLIGHT, signalsOf, WIDTH } from './readings/signals';
import { audit, isFinished, statusOf } from './readings/status';
import { initialState, type CoherenceState } from './state';

const cycles = integer({ label: 'Cycles', help: 'For how long.', default: 12, min: 1, max: 10_000 });
const SHORTEST_GUESS = 60;

function build(params: CoherenceParams, design: Design): Model<CoherenceState> {
  const heard = new Int32Array(design.trees.feeds.length);
  return {
    scene: sceneOf(design),
    notes: design.notes,
    initial: (seed) => initialState(design, seed),
    tick: (state, log) => tick({ design, state, log }, heard),
    time: ({ routers }) => routers.cycle,
    ...actionsOf<CoherenceState>(coherenceParams, {
      stall: defineAction({ node: indexField('Node', params.nodes), cycles }, ({ nodes, routers }, stall) => {
        nodes[stall.node].stalledUntil = routers.cycle + stall.cycles;
      }),
    }),
    finished: (state) => isFinished(design, state),
    // A program's length cannot be known, so the guess doubles whenever the run reaches it.
    likelyEnd(state) {
      let guess = SHORTEST_GUESS;
      while (guess <= state.routers.cycle) guess *= 2;
      return isFinished(design, state) ? state.routers.cycle : Math.min(params.maxTicks, guess);
    },
    status: (state) => statusOf(design, state),
    frame: (state, _focus, selection) => frameOf(design, state, selection),
    inspect: (state, thing) => inspect(design, state, thing),
    signals: coherenceSignals,
    signalsOf: (thing) => signalsOf(design, thing),
    trends: [
      { ...WIDTH, signal: 'width' },
      { ...IN_FLIGHT, signal: 'inFlight' },
    ],
    metrics: (state) => metricsOf(design, state),
    output: (state) => outputOf(design, state),
    audit: (state) => audit(design, state),
  };
}

export const coherence: System<CoherenceParams, Design, CoherenceState> = {
  id: 'coherence',
  version: 1,
  params: coherenceParams,
  inputs: coherenceInputs,
  metrics: coherenceMetrics,
  output: { label: 'Printed lines and shared words', extension: 'txt' },
  fit,
  tailor,
  prepare,
  build,
};
