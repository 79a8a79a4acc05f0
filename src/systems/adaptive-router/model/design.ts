// What never changes in a run: the network, its tables and the traffic's shape.
import type { Host } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { latestOnly } from '../../../lib/memo';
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
import type { Pattern } from '../../../parts/network/traffic/pattern';
import { THESIS_PATTERNS } from '../../../parts/network/traffic/thesis';
import { createRouterNetwork, hopsBetween, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';
import { isConstructed, memberOf, terminalsOf, type AdaptiveParams } from './params';

/** Beyond this the dependency graph is neither drawn nor stepped. */
export const MOST_STEPPED_CHANNELS = 512;

export type RouterKind = 'adaptive' | 'wormhole';

export interface RoutedTopology {
  readonly topology: Topology;
  readonly channels: Channels;
  readonly tables: RouteTables;
  /** Set if the construction failed. */
  readonly fallback?: string;
  readonly figures: Figures;
  readonly tableFigures: { readonly upperEntries: number; readonly extraRoutes: number; readonly stretch: number };
}

export interface Design extends RoutedTopology {
  readonly params: AdaptiveParams;
  readonly kinds: readonly RouterKind[];
  readonly network: RouterNetwork;
  readonly pattern: Pattern;
  /** The mean time for which a node computes between two messages, in cycles. */
  readonly computeTime: number;
  /** For a stepped construction: one for each key that it may try. Otherwise empty. */
  readonly agendas: readonly Agenda[];
}

function keysOf({ sortKey }: AdaptiveParams): readonly SortKey[] {
  return sortKey === 'either' ? SORT_KEYS : [sortKey];
}

function tablesOf(params: AdaptiveParams, topology: Topology): Pick<RoutedTopology, 'tables' | 'fallback'> {
  if (params.tables === 'tree') return { tables: treeTables(topology) };
  if (params.tables === 'shortest') return { tables: shortestPathTables(topology) };
  const built = buildTables(topology, keysOf(params));
  return {
    tables: params.tables === 'fixed' ? fixedRoutesOnly(topology, built) : built,
    fallback: fallbackNote(topology, built),
  };
}

function routedTopologyOf(params: AdaptiveParams, topology: Topology): RoutedTopology {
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

/** Over all messages, those that a node addresses to itself included. */
function meanHops(pattern: Pattern, nodes: number, hops: (source: number, destination: number) => number): number {
  let total = 0;
  for (let source = 0; source < nodes; source++) {
    if ('phases' in pattern)
      for (const phase of pattern.phases) total += hops(source, phase[source]) / pattern.phases.length;
    else
      for (let other = 0; other < nodes; other++)
        total += (pattern.shareOf?.(other) ?? 1 / nodes) * hops(source, other);
  }
  return total / nodes;
}

/** Tables can take seconds to build, and along a latency curve they stay the same. */
const latest = latestOnly<RoutedTopology>();

export function designOf(params: AdaptiveParams, host?: Host): Design {
  const topology = familyTopology(memberOf(params));
  const channels = channelsOf(topology);
  checkFitsTables(topology, 'nodes');
  const traffic = THESIS_PATTERNS.get(params.traffic);
  const lack = traffic.lacks?.(terminalsOf(params), params);
  if (lack) throw new InputError(`traffic ${traffic.name} needs ${lack}, not ${formatCount(params.nodes)}.`, 'traffic');
  const pattern = traffic.build(terminalsOf(params), params);
  const isStepped = params.stepped && isConstructed(params);
  if (isStepped && channels.count > MOST_STEPPED_CHANNELS)
    throw new InputError(
      `The limit for a stepped construction is ${MOST_STEPPED_CHANNELS} channels; this network has ${formatCount(channels.count)}.`,
      'stepped',
    );
  const routed = latest(JSON.stringify([memberOf(params), params.tables, params.sortKey]), () => {
    host?.progress?.('Building the routing tables', 0);
    return routedTopologyOf(params, topology);
  });
  const network = createRouterNetwork(topology, routed.tables, { ...params, stampsPerCycle: 1 });
  const work =
    params.nodes * params.messageLength * meanHops(pattern, params.nodes, (from, to) => hopsBetween(network, from, to));
  return {
    ...routed,
    params,
    network,
    pattern,
    kinds: params.router === 'both' ? ['adaptive', 'wormhole'] : [params.router],
    computeTime: work / (channels.count * params.load),
    agendas: isStepped ? keysOf(params).map((key) => agendaOf(topology, shortestPathTables(topology), key)) : [],
  };
}
