import type { Topology } from '../topology';
import { channelsOf, terminalCountsOf } from '../topology-indexes';
import { agendaOf, type SortKey } from './agenda';
import { isOver, startConstruction, stepConstruction } from './construction';
import { shortestPathTables, treeTables, type RouteTables } from './tables';

export const SORT_KEYS: readonly SortKey[] = ['cube', 'shuffle'];

export interface BuiltTables extends RouteTables {
  /** The key that succeeded, or `tree` if none did. */
  readonly method: SortKey | 'tree';
  /** Shortest routes beside the fixed ones that the tables allow. */
  readonly extraRoutes: number;
}

/** Tables that cannot deadlock: by Nowatzyk's construction with the first key that succeeds, or else through a root. */
export function buildTables(topology: Topology, keys = SORT_KEYS): BuiltTables {
  const shortest = shortestPathTables(topology);
  for (const key of keys) {
    const agenda = agendaOf(topology, shortest, key);
    const work = startConstruction(agenda);
    while (!isOver(work)) stepConstruction(agenda, work);
    if (work.phase === 'built') return { ...shortest, vc: work.vc, method: key, extraRoutes: work.extraRoutes };
  }
  return { ...treeTables(topology), method: 'tree', extraRoutes: 0 };
}

/** Mean length of the fixed routes over that of the shortest. */
export function stretchOf(topology: Topology, { fixed, distance }: RouteTables): number {
  const [{ routers: nodes }, { head }, { sources }] = [topology, channelsOf(topology), terminalCountsOf(topology)];
  let [taken, shortest] = [0, 0];
  fixed.forEach((channel, at) => {
    if (channel < 0 || sources[at % nodes] === 0) return;
    shortest += distance[at];
    for (let hop = channel; hop >= 0; hop = fixed[at - (at % nodes) + head[hop]]) taken++;
  });
  return shortest === 0 ? 1 : taken / shortest;
}

/** For the user, when the construction did not succeed. */
export function fallbackNote(topology: Topology, tables: BuiltTables): string | undefined {
  if (tables.method !== 'tree') return undefined;
  return (
    'The table construction fails on this network: some turn closes a cycle on all four pairs of virtual channels. ' +
    'Packets go through a spanning tree instead, which cannot deadlock, on routes ' +
    `${stretchOf(topology, tables).toFixed(2)} times as long as the shortest.`
  );
}
