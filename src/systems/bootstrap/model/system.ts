import { actionsOf } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { fitTwoWayNetwork, twoWayNetwork } from '../../../parts/nowatzyk/two-way-networks';
import { inspect } from './inspect';
import { bootstrapParams, type BootstrapParams, type Cluster } from './params';
import { tick } from './protocol';
import {
  audit,
  bootstrapMetrics,
  bootstrapSignals,
  frameOf,
  metricsOf,
  outcomeOf,
  signalsOf,
  statusOf,
} from './readings';
import { initialState, type BootstrapState } from './state';

/** The last king explores what is left one link at a time, each a wait and a round trip. */
function likelyEnd({ params, topology }: Cluster, { now, linkFate }: BootstrapState): number {
  const left = linkFate.filter((fate) => fate === 'unexplored').length;
  const share = now === 0 ? 0.5 : 0.8;
  return Math.min(params.maxTicks, now + Math.ceil(share * left * (params.meanWait + 2 * Math.sqrt(topology.routers))));
}

function build(_: BootstrapParams, cluster: Cluster): Model<BootstrapState> {
  return {
    scene: cluster.topology,
    initial: (seed) => initialState(cluster, seed),
    tick: (state, log) => tick(cluster, state, log),
    time: ({ now }) => now,
    ...actionsOf<BootstrapState>(bootstrapParams, {}),
    finished: (state) => outcomeOf(cluster, state) !== undefined,
    likelyEnd: (state) => likelyEnd(cluster, state),
    status: (state) => statusOf(cluster, state),
    frame: (state) => frameOf(cluster, state),
    inspect: (state, thing) => inspect(cluster, state, thing),
    signals: bootstrapSignals,
    signalsOf: (thing) => signalsOf(cluster, thing),
    trends: bootstrapSignals.map(({ name }) => ({ ...bootstrapMetrics[name], signal: name })),
    metrics: (state) => metricsOf(cluster, state),
    audit: (state) => audit(cluster, state),
  };
}

export const bootstrap: System<BootstrapParams, Cluster, BootstrapState> = {
  id: 'bootstrap',
  version: 1,
  params: bootstrapParams,
  inputs: {},
  metrics: bootstrapMetrics,
  fit: fitTwoWayNetwork,
  tailor: ({ topology }) => (topology === 'random' ? {} : { wiring: false }),
  prepare: (params) => ({ params, topology: twoWayNetwork(params) }),
  build,
};
