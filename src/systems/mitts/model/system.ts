import { actionsOf, defineSetting, type Setting } from '../../../engine/action-kinds';
import type { InputInfo, Model, System } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { auditTags } from '../../../parts/memory/cache/readings';
import { auditCore, missAge, missNumber } from '../../../parts/memory/core/readings';
import { NO_MISS } from '../../../parts/memory/core/state';
import { auditDram } from '../../../parts/memory/dram/readings/audit';
import { RANKING_KEY, rankingInput } from '../../../parts/memory/formats/ranking-function';
import { auditShaper } from '../../../parts/memory/shaper/readings';
import { phaseLength, searchLength } from '../search/online';
import { slowdownsFor } from './alone';
import { tick } from './cycle';
import type { Design } from './design';
import { initialState } from './initial-state';
import { fit, mittsParams, tailor, type MittsParams } from './params';
import { prepareDesign } from './prepare';
import { setAllowances } from './price';
import { rankingFor } from './ranking';
import { chartMiss } from './readings/events';
import { frameOf, sceneOf } from './readings/frame';
import { inspect } from './readings/inspect';
import { breakdownsOf, metricsOf, mittsMetrics, mittsTrends, signalsOf } from './readings/metrics';
import { isFinished, statusOf } from './readings/status';
import type { MittsState } from './state';
import { readAllowances, TRACE_KEYS, type Allowances } from './workload';

/** The credits are the only live parameter. */
function allowancesOf({ params, shapers }: Design, { value }: Setting): Allowances {
  if (params.throttle !== 'mitts') throw new InputError('Credits need throttle=mitts.', 'credits');
  return readAllowances(String(value), shapers.length, params.bins);
}

function notesOf(design: Design): string[] {
  const [needed, length] = [searchLength(design), phaseLength(design.params)];
  if (!design.searchesOnline || needed <= length) return [];
  const what = design.params.search === 'phased' ? 'a phase' : 'the run';
  return [
    `The online search takes ${formatCount(needed)} cycles, but ${what} has only ${formatCount(length)}. Lengthen the run.`,
  ];
}

function audit(design: Design, state: MittsState): string[] {
  const { cores, cache, gated, toMemory, readsInside } = state;
  const sent = cores.reduce((sum, { inFlight, offered }) => sum + inFlight - (offered === NO_MISS ? 0 : 1), 0);
  const found = cache.pipeline.length + gated.flat().length + toMemory.length + readsInside;
  return [
    ...(sent === found ? [] : [`The cores have sent ${sent} misses, but ${found} are on their way.`]),
    ...design.tiles.flatMap(({ core }, index) => auditCore(core, cores[index])),
    ...design.shapers.flatMap((spec, index) => auditShaper(spec, state.shapers[index])),
    ...auditTags(design.cache, cache.tags),
    ...auditDram(design.dram, state.dram),
  ];
}

function build(params: MittsParams, design: Design): Model<MittsState> {
  const slowdownsOf = slowdownsFor(design);
  let wired: { state: MittsState; ranking: ReturnType<typeof rankingFor> } | undefined;
  return {
    scene: sceneOf(design),
    notes: [...(design.traceNotes ?? []), ...notesOf(design)],
    initial: (seed) => initialState(design, seed),
    tick(state, log) {
      if (wired?.state !== state) wired = { state, ranking: rankingFor(design, state) };
      tick(design, state, wired.ranking, log);
    },
    time: (state) => state.now,
    ...actionsOf<MittsState>(mittsParams, {
      set: defineSetting(
        mittsParams,
        (state, setting) => setAllowances(design, state, allowancesOf(design, setting)),
        (setting) => allowancesOf(design, setting),
      ),
    }),
    finished: (state) => isFinished(design, state),
    likelyEnd: () => params.cycles,
    status: (state) => statusOf(design, state, slowdownsOf(state)),
    frame: (state, focus, selection) => frameOf(design, state, slowdownsOf(state), focus, selection),
    inspect: (state, id) => inspect(design, state, id, () => slowdownsOf(state)),
    signals: signalsOf(design),
    trends: mittsTrends,
    metrics: (state) => metricsOf(design, state, slowdownsOf(state)),
    breakdowns: (state) => breakdownsOf(design, state),
    audit: (state) => audit(design, state),
    journeys: {
      age(state, id) {
        const serials = design.tiles.map(({ core }) => missNumber(core, id));
        const core = serials.findIndex((serial) => serial !== undefined);
        return core < 0 ? undefined : missAge(state.cores[core], serials[core] as number);
      },
      chart: (events, time) => chartMiss(design, events, time),
    },
  };
}

const traceInputs = TRACE_KEYS.map((key, index): [string, InputInfo] => [
  key,
  {
    label: `Trace ${index + 1}`,
    help: `A Ramulator CPU trace, gzipped or not. In the list of programs it is "${key}".`,
    after: index === 0 ? 'programs' : TRACE_KEYS[index - 1],
    marks: { name: /\.trace(\.gz)?$/i },
  },
]);

export const mitts: System<MittsParams, Design, MittsState> = {
  id: 'mitts',
  version: 2,
  params: mittsParams,
  inputs: { ...Object.fromEntries(traceInputs), [RANKING_KEY]: rankingInput },
  metrics: mittsMetrics,
  fit,
  tailor,
  prepare: prepareDesign,
  build,
};
