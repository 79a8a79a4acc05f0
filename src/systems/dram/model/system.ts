import type { Model, System } from '../../../engine/contract';
import { auditDram } from '../../../parts/memory/dram/readings/audit';
import { chartRequest } from '../../../parts/memory/dram/readings/events';
import { dramFrame, type DramFrame } from '../../../parts/memory/dram/readings/frame';
import { findRequest } from '../../../parts/memory/dram/readings/holds';
import { inspectDram } from '../../../parts/memory/dram/readings/inspect';
import { namesOf } from '../../../parts/memory/dram/readings/names';
import { dramSignals } from '../../../parts/memory/dram/readings/signals';
import type { DramSpec } from '../../../parts/memory/dram/spec';
import { BURST_CYCLES } from '../../../parts/memory/dram/timing';
import { RANKING_KEY, rankingInput } from '../../../parts/memory/formats/ranking-function';
import { dramActions } from './actions';
import { benchOf, idling, initialState, isFinished, tick, type Bench, type BenchState } from './bench';
import { livesOf, type Life } from './lives';
import { breakdownsOf, dramMetrics, metricsOf, trendsOf } from './metrics';
import { dramParams, fit, tailor, type DramParams } from './params';
import { offeredBandwidth } from './source';
import { statusOf } from './status';

export interface BenchScene {
  readonly spec: DramSpec;
  readonly isByHand: boolean;
}

export interface BenchFrame {
  readonly dram: DramFrame;
  readonly offered?: number;
  /** Of the latest request, once there has been one. */
  readonly lastAddress?: number;
  readonly lives: readonly Life[];
}

/** The cycles that the last requests take, roughly. */
const TAIL = 60;
/** After this many requests, their pace says more than the load does. */
const ENOUGH_TO_JUDGE = 200;

function likelyEnd({ trace, count }: Bench, { dram, source }: BenchState): number {
  const lastDue = trace ? trace.dues[count - 1] : source.arrival + ((count - source.sent) * BURST_CYCLES) / source.load;
  const isBehind = source.sent > ENOUGH_TO_JUDGE && dram.now - source.dueAt > TAIL;
  return Math.ceil(Math.max(dram.now, lastDue, isBehind ? (dram.now * count) / source.sent : 0)) + TAIL;
}

function notesOf({ params, spec, trace }: Bench): string[] {
  if (params.pattern === 'trace' && !trace) return ['There is no trace yet: give a file as trace.'];
  return trace?.addresses.some((address) => address >= spec.capacityBytes)
    ? ["Some addresses lie beyond the channel's capacity. Their high bits pick no row, but still tell lines apart."]
    : [];
}

function build(_: DramParams, bench: Bench): Model<BenchState> {
  const { spec } = bench;
  const isByHand = bench.params.pattern === 'none';
  return {
    scene: { spec, isByHand } satisfies BenchScene,
    notes: [...(bench.notes ?? []), ...notesOf(bench)],
    initial: (seed) => initialState(bench, seed),
    tick: (state, log) => tick(bench, state, log),
    idling,
    time: (state) => state.dram.now,
    ...dramActions,
    finished: isFinished,
    likelyEnd: (state) => likelyEnd(bench, state),
    status: (state) => statusOf(bench, state),
    frame: (state, _focus, selection): BenchFrame => ({
      dram: dramFrame(spec, state.dram, selection),
      offered: offeredBandwidth(bench, state.source),
      lastAddress: state.dram.tally.accepted > 0 ? state.lastAddress : undefined,
      lives: isByHand ? livesOf(spec, state) : [],
    }),
    inspect: (state, id) => inspectDram(spec, state.dram, id),
    signals: dramSignals<BenchState>(spec, (state) => state.dram),
    trends: trendsOf(spec),
    metrics: (state) => metricsOf(bench, state),
    breakdowns: breakdownsOf,
    audit: (state) => auditDram(spec, state.dram),
    journeys: {
      age({ dram }, id) {
        const serial = namesOf(spec).serialIn(id);
        if (serial === undefined) return undefined;
        if (serial >= dram.tally.accepted) return 'unborn';
        return findRequest(dram, serial) ? 'travelling' : 'arrived';
      },
      chart: chartRequest,
    },
  };
}

export const dram: System<DramParams, Bench, BenchState> = {
  id: 'dram',
  version: 2,
  params: dramParams,
  inputs: {
    trace: {
      label: 'Trace',
      help: 'A DRAMsim3 or Ramulator trace, gzipped or not. Its format is told by its content.',
      after: 'pattern',
      marks: { name: /\.trace(\.gz)?$/i, text: /^0x[\da-f]+\W+(read|write|r|w)\b/im },
    },
    [RANKING_KEY]: rankingInput,
  },
  metrics: dramMetrics,
  fit,
  tailor,
  prepare: benchOf,
  build,
};
