// What never changes in a run: the network, its tables and the traffic's shape.
import type { Host } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { figuresOf, type Figures } from '../../../parts/network/figures/figures';
import { agendaOf, type Agenda, type SortKey } from '../../../parts/network/route-tables/agenda';
import { buildTables, fallbackNote, SORT_KEYS, stretchOf } from '../../../parts/network/route-tables/build';
import {
  checkFitsTables,
  fixedRoutesOnly,
  shortestPathTables,
  treeTables,
  type RouteTables,
} from '../../../parts/network/route-tables/tables';
import { familyTopology } from '../../../parts/network/topologies/families';
import type { Topology } from '../../../parts/network/topology';
import { channelsOf, type Channels } from '../../../parts/network/topology-indexes';
import { createRouterNetwork, hopsBetween, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';
import { isConstructed, memberOf, type AdaptiveParams } from './params';
import { meanHops, patternProblem, phasesOf } from './patterns';

/** Beyond this the dependency graph is neither drawn nor stepped. */
export const MOST_STEPPED_CHANNELS = 512;

export type RouterKind = 'adaptive' | 'wormhole';

export interface Wiring {
  readonly topology: Topology;
  readonly channels: Channels;
  readonly tables: RouteTables;
  /** Set if the construction failed. */
  readonly fallback: string | undefined;
  readonly figures: Figures;
  readonly tableFigures: { readonly upperEntries: number; readonly extraRoutes: number; readonly stretch: number };
}

export interface Design extends Wiring {
  readonly params: AdaptiveParams;
  readonly kinds: readonly RouterKind[];
  readonly network: RouterNetwork;
  readonly phases: readonly Int32Array[];
  /** The mean time for which a node computes between two messages, in cycles. */
  readonly computeTime: number;
  /** For a stepped construction: one for each key that it may try. Otherwise empty. */
  readonly agendas: readonly Agenda[];
}

function keysOf({ sortKey }: AdaptiveParams): readonly SortKey[] {
  return sortKey === 'either' ? SORT_KEYS : [sortKey];
}

function tablesOf(params: AdaptiveParams, topology: Topology): Pick<Wiring, 'tables' | 'fallback'> {
  if (!isConstructed(params))
    return {
      tables: params.tables === 'tree' ? treeTables(topology) : shortestPathTables(topology),
      fallback: undefined,
    };
  const built = buildTables(topology, keysOf(params));
  return {
    tables: params.tables === 'fixed' ? fixedRoutesOnly(topology, built) : built,
    fallback: fallbackNote(topology, built),
  };
}

function wiringOf(params: AdaptiveParams, topology: Topology): Wiring {
  const { tables, fallback } = tablesOf(params, topology);
  const count = (values: Int8Array | Int32Array, least: number): number =>
    (values as Int8Array).reduce((sum, value) => sum + +(value >= least), 0);
  const tableFigures = {
    upperEntries: count(tables.vc, 1),
    extraRoutes: count(tables.vc, 0) - count(tables.fixed, 0),
    stretch: stretchOf(topology, tables),
  };
  return { topology, channels: channelsOf(topology), tables, fallback, tableFigures, figures: figuresOf(topology) };
}

/** Tables can take seconds to build, and along a latency curve they stay the same. */
let latest: { name: string; wiring: Wiring } | undefined;

export function designOf(params: AdaptiveParams, host?: Host): Design {
  const topology = familyTopology(memberOf(params));
  const channels = channelsOf(topology);
  checkFitsTables(topology, 'nodes');
  const problem = patternProblem(params);
  if (problem) throw new InputError(problem, 'traffic');
  const isStepped = params.stepped && isConstructed(params);
  if (isStepped && channels.count > MOST_STEPPED_CHANNELS)
    throw new InputError(
      `The limit for a stepped construction is ${MOST_STEPPED_CHANNELS} channels; this network has ${formatCount(channels.count)}.`,
      'stepped',
    );
  const name = JSON.stringify([memberOf(params), params.tables, params.sortKey]);
  if (latest?.name !== name) {
    host?.progress?.('Building the routing tables', 0);
    latest = { name, wiring: wiringOf(params, topology) };
  }
  const network = createRouterNetwork(topology, latest.wiring.tables, { ...params, stampsPerCycle: 1 });
  const phases = phasesOf(params);
  const work =
    params.nodes * params.messageLength * meanHops(params, phases, (from, to) => hopsBetween(network, from, to));
  return {
    ...latest.wiring,
    params,
    network,
    phases,
    kinds: params.router === 'both' ? ['adaptive', 'wormhole'] : [params.router],
    computeTime: work / (channels.count * params.load),
    agendas: isStepped ? keysOf(params).map((key) => agendaOf(topology, shortestPathTables(topology), key)) : [],
  };
}
