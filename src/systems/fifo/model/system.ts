import type { Model, System } from '../../../engine/contract';
import { auditFifo } from '../../../parts/payne/fifo/readings/audit';
import { inspectFifo } from '../../../parts/payne/fifo/readings/inspect';
import { CLIENT } from '../../../parts/payne/fifo/readings/names';
import { fifoSignals } from '../../../parts/payne/fifo/readings/signals';
import { SIDES } from '../../../parts/payne/fifo/spec';
import { fifoActions } from './actions';
import { benchOf, initialState, isFinished, tick, type Bench, type BenchState } from './bench';
import { clientSignals, frameOf, inspectClient } from './clients';
import { fifoMetrics, fifoTrends, metricsOf } from './metrics';
import { fifoParams, fit, tailor, type FifoParams } from './params';
import { statusOf } from './status';

/** Until the pace is known: each word takes an edge of each clock. */
const TICKS_PER_WORD = 2;

function likelyEnd({ params }: Bench, { ticks, fifo }: BenchState): number {
  const { delivered } = fifo.scoreboard.counts;
  const pace = delivered > 0 ? ticks / delivered : TICKS_PER_WORD;
  return Math.max(ticks, Math.min(params.maxTicks, params.words > 0 ? Math.ceil(pace * params.words) : Infinity));
}

function build(params: FifoParams, bench: Bench): Model<BenchState> {
  const { spec } = bench;
  return {
    scene: spec,
    timeUnit: 'ps',
    initial: (seed) => initialState(bench, seed),
    tick: (state, log) => tick(bench, state, log),
    time: (state) => state.fifo.now,
    ...fifoActions,
    finished: (state) => isFinished(bench, state),
    likelyEnd: (state) => likelyEnd(bench, state),
    status: (state) => statusOf(bench, state),
    frame: (state) => frameOf(bench, state),
    inspect: (state, id) => {
      const side = SIDES.find((each) => CLIENT[each] === id);
      return side ? inspectClient(bench, state, side) : inspectFifo(spec, state.fifo, id);
    },
    signals: [...fifoSignals<BenchState>(spec, (state) => state.fifo), ...clientSignals(bench)],
    trends: fifoTrends,
    metrics: (state) => metricsOf(bench, state),
    audit: (state) => auditFifo(spec, state.fifo, params.expectMishaps),
  };
}

export const fifo: System<FifoParams, Bench, BenchState> = {
  id: 'fifo',
  version: 2,
  params: fifoParams,
  inputs: {},
  metrics: fifoMetrics,
  fit,
  tailor,
  prepare: benchOf,
  build,
};
