// A user's links, with the clock and the reset that their map leaves out.
import { groupsOf } from '../../../lib/records';
import type { LinkMap } from '../map/link-map';
import { resolveMap, signalsOf } from '../map/resolve-map';
import type { Survey } from './survey';
import { timingSignals, timingsOf, withTimings } from './timing';
import type { Subject } from './timing-wires';

/** Reads the dump once. */
export async function completeMap(survey: Survey, map: LinkMap, progress?: (share: number) => void): Promise<LinkMap> {
  const { store, names, modules, fingerprints } = survey;
  // Any bit will do for a clock until the real one is known, so that a wrong name is refused before the dump is read.
  const anyBit = store.dump.variables.find(({ kind }) => kind === 'bits');
  const links = resolveMap(names, { ...map, clock: map.clock ?? (anyBit && names.nameOf(anyBit, 0, 1)) });
  await fingerprints.takeWith(store, [...links.flatMap(signalsOf), ...timingSignals(survey, map)], progress);

  const signals = new Set(links.map(({ valid }) => valid[0].field[0].signal));
  const variables = store.dump.variables.filter(({ signal }) => signals.has(signal));
  const aliases = new Map(groupsOf(variables, ({ signal }) => signal).map((all) => [all[0].signal, all]));
  const subjects = links.map(({ stated, valid, ready, credit }): Subject => {
    const [bits, back] = [valid[0].field[0], (ready ?? credit)?.[0].field[0]];
    const own = aliases.get(bits.signal) ?? [];
    const variable = own.find(({ name }) => stated.valid.includes(name)) ?? own[0];
    return { module: modules.of(variable), words: modules.ownWords(variable), valid: bits, back };
  });
  return withTimings(map, await timingsOf(survey, map, subjects));
}
