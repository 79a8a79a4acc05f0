// A user's links, with the clock and the reset that their map leaves out.
import { greatest } from 'd3-array';
import { groupsOf } from '../../../lib/records';
import type { LinkMap, MapLink } from '../map/link-map';
import { resolveMap, signalsOf } from '../map/resolve-map';
import { textOf, type Survey } from './survey';
import { Timing, type Subject } from './timing';

type Key = 'clock' | 'reset';

/** Gives each link that lacks a clock or a reset its own. Where all have one, the most common goes to the map's top. */
export function withTiming(map: LinkMap, key: Key, found: readonly (string | undefined)[]): LinkMap {
  if (map[key] !== undefined) return map;
  const isEverywhere = map.links.every((link, index) => (link[key] ?? found[index]) !== undefined);
  const needed = found.filter((_, index) => map.links[index][key] === undefined);
  const [common] = (isEverywhere && greatest(groupsOf(needed, String), (same) => same.length)) || [];
  const own = (link: MapLink, text?: string): MapLink =>
    link[key] !== undefined || text === undefined || text === common ? link : { ...link, [key]: text };
  const links = map.links.map((link, index) => own(link, found[index]));
  return { ...map, ...(common !== undefined && { [key]: common }), links };
}

/** Reads the dump once. */
export async function completeMap(survey: Survey, map: LinkMap, progress?: (share: number) => void): Promise<LinkMap> {
  const { store, names, modules, fingerprints } = survey;
  const lacks = (key: Key): boolean => map[key] === undefined && map.links.some((link) => link[key] === undefined);
  // Any bit will do for a clock until the real one is known, so that a wrong name is refused before the dump is read.
  const anyBit = store.dump.variables.find(({ kind }) => kind === 'bits');
  const links = resolveMap(names, { ...map, clock: map.clock ?? (anyBit && names.nameOf(anyBit, 0, 1)) });
  const timing = new Timing(survey);
  const sought = [lacks('clock') ? timing.signalsOf('clocks') : [], lacks('reset') ? timing.signalsOf('resets') : []];
  await store.load([...links.flatMap(signalsOf), ...sought.flat()], progress, fingerprints);
  if (!lacks('clock') && !lacks('reset')) return map;

  const aliases = new Map(groupsOf(store.dump.variables, ({ signal }) => signal).map((all) => [all[0].signal, all]));
  const subjects = links.map(({ stated, valid, ready, credit }): Subject => {
    const bits = [valid, ready ?? credit ?? []].flatMap((terms) => terms.slice(0, 1).map(({ field }) => field[0]));
    const variables = aliases.get(bits[0].signal) ?? [];
    const variable = variables.find(({ name }) => stated.valid.includes(name)) ?? variables[0];
    return { module: modules.of(variable), words: modules.ownWords(variable), bits };
  });
  const clocks = lacks('clock') ? (await timing.clocksOf(subjects)).map((clock) => textOf(survey, clock)) : [];
  const resets = lacks('reset') ? timing.resetsOf(subjects).map((reset) => reset && textOf(survey, reset)) : [];
  return withTiming(withTiming(map, 'clock', clocks), 'reset', resets);
}
