import type { Model, System } from '../../../engine/contract';
import { NETWORK_FORMATS } from '../../../parts/network/formats/network-writer';
import { auditNetwork } from '../../../parts/network/readings/audit';
import { frameOf, sceneOf, type LoadedFrame, type NetworkFocus } from '../../../parts/network/readings/frame';
import { packetJourneys } from '../../../parts/network/readings/journey';
import { networkSignals } from '../../../parts/network/readings/signals';
import { drawWaits } from '../../../parts/network/readings/waits';
import { fitFor } from '../chiplets';
import { changesLinks, packetSentBy, nocActions } from './actions';
import { designOf, type NocDesign } from './design';
import { paramsFromFlows } from './flows';
import { fit, tailor } from './form';
import { inspect } from './inspect';
import { explainKnot } from './knot-report';
import { likelyLastLook } from './measurement';
import { breakdownsOf, linkLoadTable, metricsOf, nocMetrics, trendsOf } from './metrics';
import { migrate } from './migrate';
import { networkFileOf } from './network-export';
import { nocInputs, nocParams, type NocParams } from './params';
import { drawEndpointWaits } from './protocol';
import { TOTALS } from './signals';
import { initialState, isFinished, recentLoad, tick, type NocState } from './state';
import { statusOf } from './status';

const NO_FOCUS: NetworkFocus = { routers: [], inside: false };
/** About what a few scripted packets need, in cycles. */
const SHORT_RUN = 50;

function likelyEnd(design: NocDesign, { network, measurement }: NocState): number {
  if (design.params.traffic === 'scripted') return Math.max(network.now, design.workload.lastTraceTime + SHORT_RUN);
  return Math.max(network.now, likelyLastLook(design, measurement));
}

export interface NocModel extends Model<NocState> {
  readonly design: NocDesign;
}

function build(_params: NocParams, design: NocDesign): NocModel {
  const { network, names } = design;
  return {
    design,
    scene: sceneOf(network),
    notes: design.notes,
    paramsFromFiles: paramsFromFlows(design),
    initial: (seed) => initialState(design, seed),
    tick: (state, log) => tick(design, state, log),
    time: (state) => state.network.now,
    ...nocActions(design),
    sentBy: (state, action) => packetSentBy(design, state, action),
    finished: (state) => isFinished(design, state),
    likelyEnd: (state) => likelyEnd(design, state),
    status: (state) => statusOf(design, state),
    frame: (state, focus, selection, knot): LoadedFrame => ({
      ...frameOf(network, state.network, (focus as NetworkFocus | undefined) ?? NO_FOCUS, names.parse(selection), knot),
      load: recentLoad(design, state),
    }),
    inspect: (state, id) => inspect(design, state, id),
    signals: TOTALS,
    signalsOf: networkSignals(network, names, (state) => state.network),
    trends: trendsOf(design),
    metrics: (state) => metricsOf(design, state),
    measuredWindow: ({ measurement: { start, end } }) => ({ from: start.time, to: end?.time }),
    breakdowns: (state) => breakdownsOf(design, state),
    output: (state) => linkLoadTable(design, state),
    networkFile: (extension) => networkFileOf(design, extension),
    audit: (state) => auditNetwork(network, state.network, names),
    journeys: packetJourneys(network.design, names, (state) => state.network),
    waits: {
      draw({ network: state, endpoints }, graph) {
        const firstEndpoint = state.packets.slots;
        drawWaits(network, state, graph, (terminal) => firstEndpoint + terminal);
        drawEndpointWaits(design, endpoints, state, graph, graph.reserve(network.topology.terminals));
      },
      mayUntie: changesLinks,
      explain: (state, knot) => explainKnot(design, state, knot),
    },
  };
}

export const noc: System<NocParams, NocDesign, NocState> = {
  id: 'noc',
  version: 2,
  migrate,
  params: nocParams,
  inputs: nocInputs,
  metrics: nocMetrics,
  output: { label: 'Link loads', extension: 'csv' },
  networkFormats: NETWORK_FORMATS,
  fit,
  fitFor,
  tailor,
  prepare: designOf,
  build,
};
