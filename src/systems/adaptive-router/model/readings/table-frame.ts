import { plainText } from '../../../../engine/sentence';
// The tables and their dependency graph, finished or as far as they have been built.
import { shortestCycle } from '../../../../lib/digraph';
import type { Attempt } from '../../../../parts/network/route-tables/construction';
import { chainBetween, dependsOn } from '../../../../parts/network/route-tables/dependencies';
import { laneDependencies } from '../../../../parts/network/route-tables/tables';
import type { Building } from '../building';
import { MOST_STEPPED_CHANNELS, type Design } from '../design';
import { describeAttempt, OUTCOMES } from './events';

export interface DependencyFrame {
  /** Pairs of lanes: one that is held, and one that is asked for. */
  readonly edges: Int32Array;
  /** Each of these lanes depends on the next, and the last on the first. */
  readonly cycle: readonly number[];
}

export interface TableFrame {
  readonly destination: number;
  /** For each channel: the virtual channel of packets for that destination, or NONE. */
  readonly routes: Int8Array;
  readonly building?: DependencyFrame & {
    readonly attempt: Attempt | undefined;
    readonly recent: readonly { readonly text: string; readonly outcome: string; readonly isAccepted: boolean }[];
    readonly progress: string;
  };
}

/** Undefined for a network that is too large to draw. */
export function finishedDependencies({ graph, tables }: Design): DependencyFrame | undefined {
  if (graph.channels > MOST_STEPPED_CHANNELS) return undefined;
  const dependencies = laneDependencies(graph, tables);
  const { first, targets } = dependencies;
  const edges = Array.from({ length: 2 * graph.channels }, (_, lane) =>
    [...targets.subarray(first[lane], first[lane + 1])].flatMap((next) => [lane, next]),
  );
  return { edges: Int32Array.from(edges.flat()), cycle: shortestCycle(dependencies) ?? [] };
}

function edgesSoFar({ graph }: Design, { work }: Building): Int32Array {
  const edges: number[] = [];
  for (let lane = 0; lane < 2 * graph.channels; lane++) {
    const node = graph.head[lane >> 1];
    for (let next = 2 * graph.firstOut[node]; next < 2 * graph.firstOut[node + 1]; next++)
      if (dependsOn(work.dependencies, lane, next)) edges.push(lane, next);
  }
  return Int32Array.from(edges);
}

export function cycleClosedBy({ work, recent }: Building): number[] {
  const closing = recent.at(0)?.closing ?? [];
  return closing.length === 0
    ? []
    : [
        ...closing.slice(0, -1),
        ...chainBetween(work.dependencies, closing[closing.length - 1], closing[0]).slice(0, -1),
      ];
}

export function tableFrameOf(design: Design, building: Building | null, node: number): TableFrame {
  const { graph, params, agendas } = design;
  const attempt = building?.recent.at(0);
  const destination = attempt?.destination ?? (node < params.nodes ? node : 0);
  const routes = (building?.work ?? design.tables).vc.slice(
    destination * graph.channels,
    (destination + 1) * graph.channels,
  );
  if (!building) return { destination, routes };
  const { work, key, recent } = building;
  const { turns, options } = agendas[key];
  const extras = options.length > 0 ? `, and ${work.extraRoutes} of ${options.length / 2} extra routes` : '';
  const progress = `With the ${agendas[key].key} key: ${work.turnsSettled} of ${turns.length / 4} turns of the fixed routes${extras}`;
  return {
    destination,
    routes,
    building: {
      attempt,
      progress,
      edges: edgesSoFar(design, building),
      cycle: cycleClosedBy(building),
      recent: recent.map((each) => ({
        text: plainText(describeAttempt(design, each)),
        outcome: OUTCOMES[each.outcome],
        isAccepted: each.outcome === 'accepted',
      })),
    },
  };
}
