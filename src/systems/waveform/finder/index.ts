// From a dump's signals to its links: those of the user's map, or else those that names and behaviour show.
import type { SignalNames } from '../dump/signal-names';
import type { SignalStore } from '../dump/signal-store';
import type { LinkMap } from '../map/link-map';
import { resolveMap, signalsOf } from '../map/resolve-map';
import { Fingerprints } from './fingerprints';
import { findLinks, type Found } from './found-links';
import { completeMap } from './given-links';
import type { LevelOptions } from './levels';
import { Modules } from './modules';
import type { Understanding } from './understanding';
import { validNames } from './valid-names';

export async function understand(
  store: SignalStore,
  names: SignalNames,
  given: LinkMap | undefined,
  options: LevelOptions = {},
  progress?: (share: number) => void,
): Promise<Understanding> {
  const modules = new Modules(store.dump);
  const survey = { store, names, modules, fingerprints: new Fingerprints(modules) };
  const isGiven = given !== undefined && given.links.length > 0;
  const { map, copies, leftOut, notes }: Found = isGiven
    ? { map: await completeMap(survey, given, progress), copies: [], leftOut: [], notes: [] }
    : await findLinks(survey, given ?? { links: [] }, options, progress);
  const links = resolveMap(names, map);
  store.keepOnly(new Set(links.flatMap(signalsOf)));
  return { map, isGiven, links, names: validNames(survey, links, copies), leftOut, notes };
}
