import type { Host } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { graphOfBlueprint, type ChannelGraph } from '../../../parts/network/channel-graph/graph';
// What never changes in a run: the network, its tables and the traffic's shape.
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
import { familyBlueprint } from '../../../parts/network/topologies/families';
import { createRouterNetwork, hopsBetween, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';
import { isConstructed, memberOf, type AdaptiveParams } from './params';
import { meanHops, patternProblem, phasesOf } from './patterns';

/** Beyond this the dependency graph is neither drawn nor stepped. */
export const MOST_STEPPED_CHANNELS = 512;

export type RouterKind = 'adaptive' | 'wormhole';

export interface Wiring {
  readonly graph: ChannelGraph;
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

function tablesOf(params: AdaptiveParams, graph: ChannelGraph): Pick<Wiring, 'tables' | 'fallback'> {
  if (!isConstructed(params))
    return { tables: params.tables === 'tree' ? treeTables(graph) : shortestPathTables(graph), fallback: undefined };
  const built = buildTables(graph, keysOf(params));
  return {
    tables: params.tables === 'fixed' ? fixedRoutesOnly(graph, built) : built,
    fallback: fallbackNote(graph, built),
  };
}

function wiringOf(params: AdaptiveParams, graph: ChannelGraph): Wiring {
  const { tables, fallback } = tablesOf(params, graph);
  const count = (values: Int8Array | Int32Array, least: number): number =>
    (values as Int8Array).reduce((sum, value) => sum + +(value >= least), 0);
  const tableFigures = {
    upperEntries: count(tables.vc, 1),
    extraRoutes: count(tables.vc, 0) - count(tables.fixed, 0),
    stretch: stretchOf(graph, tables),
  };
  return { graph, tables, fallback, tableFigures, figures: figuresOf(graph) };
}

/** Tables can take seconds to build, and along a latency curve they stay the same. */
let latest: { name: string; wiring: Wiring } | undefined;

export function designOf(params: AdaptiveParams, host?: Host): Design {
  const graph = graphOfBlueprint(familyBlueprint(memberOf(params)));
  checkFitsTables(graph, 'nodes');
  const problem = patternProblem(params);
  if (problem) throw new InputError(problem, 'traffic');
  const isStepped = params.stepped && isConstructed(params);
  if (isStepped && graph.channels > MOST_STEPPED_CHANNELS)
    throw new InputError(
      `The limit for a stepped construction is ${MOST_STEPPED_CHANNELS} channels; this network has ${formatCount(graph.channels)}.`,
      'stepped',
    );
  const name = JSON.stringify([memberOf(params), params.tables, params.sortKey]);
  if (latest?.name !== name) {
    host?.progress?.('Building the routing tables', 0);
    latest = { name, wiring: wiringOf(params, graph) };
  }
  const network = createRouterNetwork(graph, latest.wiring.tables, { ...params, stampsPerCycle: 1 });
  const phases = phasesOf(params);
  const work =
    params.nodes * params.messageLength * meanHops(params, phases, (from, to) => hopsBetween(network, from, to));
  return {
    ...latest.wiring,
    params,
    network,
    phases,
    kinds: params.router === 'both' ? ['adaptive', 'wormhole'] : [params.router],
    computeTime: work / (graph.channels * params.load),
    agendas: isStepped ? keysOf(params).map((key) => agendaOf(graph, shortestPathTables(graph), key)) : [],
  };
}
