// A plug-in's records. Outside, their names and keys end in `@plug-in`; the plug-in's own code sees them as it wrote them.
import type { ParamValues } from '../../engine/params';
import { without } from '../../lib/records';
import type { NetworkRecord } from '../../parts/network/records';
import { ROUTINGS } from '../../parts/network/routings';
import { TOPOLOGIES } from '../../parts/network/topologies';
import { PATTERNS } from '../../parts/network/traffic';
import type { Plugin } from '../../sdk/plugin';
import { checkedPattern, checkedRouting } from './checks';

/** Renames the keys, and the values that are words. */
function renamed<Values extends object>(values: Values, rename: (word: string) => string): Values {
  const entries = Object.entries(values).map(([key, value]: [string, unknown]) => [
    rename(key),
    typeof value === 'string' ? rename(value) : value,
  ]);
  return Object.fromEntries(entries) as Values;
}

export function addRecords({ name: plugin, topologies = [], routings = [], patterns = [] }: Plugin): void {
  const own = [...topologies, ...routings, ...patterns].flatMap(({ name, params = {} }) => [
    name,
    ...Object.keys(params),
  ]);
  const shortNames = new Map(own.map((word) => [`${word}@${plugin}`, word]));
  const full = (word: string): string => (own.includes(word) ? `${word}@${plugin}` : word);
  const asWritten = <Values extends ParamValues>(params: Values): Values => {
    // Its own keys come last, in case one is named like a built-in one.
    const ordered = { ...without(params, [...shortNames.keys()]), ...params };
    return renamed(ordered, (word) => shortNames.get(word) ?? word);
  };
  const named = <Item extends NetworkRecord>(record: Item): Item => ({
    ...record,
    name: full(record.name),
    keys: record.keys?.map(full),
    params: record.params && renamed(record.params, full),
    // After the built-in ones, so that loading a plug-in changes no default.
    order: undefined,
  });

  for (const record of topologies)
    TOPOLOGIES.add({
      ...named(record),
      routing: record.routing && full(record.routing),
      usualSize: record.usualSize && ((params) => record.usualSize?.(asWritten(params)) ?? ''),
      build: (sides, params, graph) => record.build(sides, asWritten(params), graph),
    });
  for (const record of routings)
    ROUTINGS.add({
      ...named(record),
      suits: (shape, params) => record.suits?.(shape, asWritten(params)) ?? true,
      prefers: record.prefers && renamed(record.prefers, full),
      cure: record.cure && { ...record.cure, params: renamed(record.cure.params ?? {}, full) },
      build: (topology, vcs, params) =>
        checkedRouting(full(record.name), record.build(topology, vcs, asWritten(params)), topology, vcs),
    });
  for (const record of patterns)
    PATTERNS.add({
      ...named(record),
      lacks: (terminals, params) => record.lacks?.(terminals, asWritten(params)) ?? false,
      build: (grid, params) => checkedPattern(full(record.name), record.build(grid, asWritten(params)), grid.terminals),
    });
}
