// From a dump's signals to its links: those of the user's map, or else those that names and behaviour show.
import { memoize } from '../../../lib/memo';
import type { Dump } from '../dump/dump';
import type { SignalNames } from '../dump/signal-names';
import type { SignalStore } from '../dump/signal-store';
import type { LinkMap } from '../map/link-map';
import { resolveMap, signalsOf } from '../map/resolve-map';
import { Fingerprints } from './fingerprints';
import { findLinks, type Found } from './found-links';
import { completeMap } from './given-links';
import type { LevelOptions } from './levels';
import { Modules } from './modules';
import { timingSignals } from './timing';
import type { Understanding } from './understanding';
import { unmappedNotes } from './unmapped';
import { validNames } from './valid-names';

/** What no map changes. It is kept, so that a new map needs a pass only for signals that the last did not name. */
const knownOf = memoize((dump: Dump) => {
  const modules = new Modules(dump);
  return { modules, fingerprints: new Fingerprints(modules) };
}, new WeakMap());

export async function understand(
  store: SignalStore,
  names: SignalNames,
  given: LinkMap | undefined,
  options: LevelOptions = {},
  progress?: (share: number) => void,
): Promise<Understanding> {
  const survey = { store, names, ...knownOf(store.dump) };
  const isGiven = given !== undefined && given.links.length > 0;
  const { map, copies, leftOut, notes }: Found = isGiven
    ? { map: await completeMap(survey, given, progress), copies: [], leftOut: [], notes: [] }
    : await findLinks(survey, given ?? { links: [] }, options, progress);
  const links = resolveMap(names, map);
  store.keepOnly(new Set([...links.flatMap(signalsOf), ...timingSignals(survey, isGiven ? given : map)]));
  const all = isGiven ? unmappedNotes(survey, links) : notes;
  return { map, isGiven, links, names: validNames(survey, links, copies), leftOut, notes: all };
}
