import { actionsOf, defineAction, indexField } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { real } from '../../../engine/params';
import { fixedLength } from '../../../engine/shorthand';
import { linksOf } from '../../../parts/network/topology-indexes';
import { fitTwoWayNetwork, twoWayNetwork } from '../../../parts/nowatzyk/two-way-networks';
import { inspect } from './inspect';
import { DEGREES, initialState, tick, type ClockState } from './oscillators';
import { clockParams, type ClockNetwork, type ClockParams } from './params';
import { clockMetrics, clockSignals, frameOf, metricsOf, signalsOf, statusOf } from './readings';

const degrees = real({ label: 'Degrees', help: 'The jump in phase.', default: 180, min: -3600, max: 3600 });

function build(params: ClockParams, network: ClockNetwork): Model<ClockState> {
  const [clock, link] = [indexField('Clock', network.topology.routers), indexField('Link', network.links.length)];
  return {
    scene: network,
    initial: (seed) => initialState(network, seed),
    tick: (state, log) => tick(network, state, log),
    ...fixedLength(params.maxTicks),
    ...actionsOf<ClockState>(clockParams, {
      kick: defineAction({ clock, degrees }, ({ phase }, kick) => (phase[kick.clock] += kick.degrees / DEGREES)),
      cut: defineAction({ link }, ({ isCut }, at) => (isCut[at.link] = 1)),
      mend: defineAction({ link }, ({ isCut }, at) => (isCut[at.link] = 0)),
    }),
    status: (state) => statusOf(network, state),
    frame: (state) => frameOf(network, state),
    inspect: (state, thing) => inspect(network, state, thing),
    signals: clockSignals,
    signalsOf: (thing) => signalsOf(network, thing),
    trends: (['rateSpread', 'phaseSpread'] as const).map((signal) => ({ ...clockMetrics[signal], signal })),
    metrics: (state) => metricsOf(network, state),
    audit: ({ phase }) => (phase.every(Number.isFinite) ? [] : ['The integration has diverged.']),
  };
}

export const clockSync: System<ClockParams, ClockNetwork, ClockState> = {
  id: 'clock-sync',
  version: 1,
  params: clockParams,
  inputs: {},
  metrics: clockMetrics,
  fit: fitTwoWayNetwork,
  tailor: ({ topology }) => (topology === 'random' ? {} : { wiring: false }),
  prepare(params) {
    const topology = twoWayNetwork(params);
    return { params, topology, links: linksOf(topology).links };
  },
  build,
};
