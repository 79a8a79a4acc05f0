// The tables and their dependency graph, finished or as far as they have been built.
import { plainText } from '../../../../engine/sentence';
import { edgesOf, shortestCycle, shortestPath, type Digraph } from '../../../../lib/digraph';
import type { Attempt } from '../../../../parts/network/route-tables/construction';
import { dependencyGraphOf } from '../../../../parts/network/route-tables/dependency-closure';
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
export function finishedDependencies({ channels, tables }: Design): DependencyFrame | undefined {
  if (channels.count > MOST_STEPPED_CHANNELS) return undefined;
  const dependencies = laneDependencies(channels, tables);
  return { edges: endsOf(dependencies), cycle: shortestCycle(dependencies) ?? [] };
}

function endsOf(dependencies: Digraph): Int32Array {
  return Int32Array.from(edgesOf(dependencies).flat());
}

export function cycleClosedBy({ work, recent }: Building): number[] {
  const closing = recent.at(0)?.closing ?? [];
  if (closing.length === 0) return [];
  const back = shortestPath(dependencyGraphOf(work.dependencies), closing[closing.length - 1], closing[0]);
  return [...closing.slice(0, -1), ...back.slice(0, -1)];
}

export function tableFrameOf(design: Design, building: Building | null, node: number): TableFrame {
  const { channels, params, agendas } = design;
  const attempt = building?.recent.at(0);
  const destination = attempt?.destination ?? (node < params.nodes ? node : 0);
  const { vc } = building?.work ?? design.tables;
  const routes = vc.slice(destination * channels.count, (destination + 1) * channels.count);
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
      edges: endsOf(dependencyGraphOf(work.dependencies)),
      cycle: cycleClosedBy(building),
      recent: recent.map((each) => ({
        text: plainText(describeAttempt(design, each)),
        outcome: OUTCOMES[each.outcome],
        isAccepted: each.outcome === 'accepted',
      })),
    },
  };
}
