// From a dump's signals to its links: those of the user's map, or else those that names and behaviour show.
import { InputError } from '../../../lib/errors';
import type { SignalNames } from '../dump/signal-names';
import type { SignalStore } from '../dump/signal-store';
import type { LinkMap } from '../map/link-map';
import { resolveMap, signalsOf } from '../map/resolve-map';
import { Fingerprints } from './fingerprints';
import { completeMap } from './given-links';
import { Modules } from './modules';
import type { Understanding } from './understanding';
import { validNames } from './valid-names';

export interface FinderOptions {
  /** Scopes to take as blocks, or with `.*` after them to open, apart by commas or spaces. */
  readonly blocks?: string;
}

export async function understand(
  store: SignalStore,
  names: SignalNames,
  given: LinkMap | undefined,
  _options: FinderOptions = {},
  progress?: (share: number) => void,
): Promise<Understanding> {
  if (!given?.links.length) throw new InputError('Give a map that lists the links.', 'map');
  const modules = new Modules(store.dump);
  const survey = { store, names, modules, fingerprints: new Fingerprints(modules) };
  const map = await completeMap(survey, given, progress);
  const links = resolveMap(names, map);
  store.keepOnly(new Set(links.flatMap(signalsOf)));
  return { map, isGiven: true, links, names: validNames(survey, links), leftOut: [], notes: [] };
}
