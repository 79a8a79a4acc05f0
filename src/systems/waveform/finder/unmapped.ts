// The links that a map seems to lack, as when it was saved from a run in which they were idle.
import { listInWords } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import type { ResolvedLink } from '../map/link-map';
import { bitsOf, type Wire } from './fingerprints';
import type { Survey } from './survey';

function patternOf({ name }: Variable): string {
  return name.replace(/\d+/g, '');
}

/** Valids that differ from a link's only in their numbers, and rise, but with no link's history. */
export function unmappedNotes(
  { store, names, modules, fingerprints }: Survey,
  links: readonly ResolvedLink[],
): string[] {
  const mapped = links.map(({ valid }) => valid[0].field[0]);
  const signals = new Set(mapped.map(({ signal }) => signal));
  const histories = new Set(mapped.map((bits) => fingerprints.of(bits)));
  const valids = store.dump.variables.filter(
    ({ name }) => modules.readControl(name.slice(name.lastIndexOf('.') + 1))?.role === 'valid',
  );
  const patterns = new Set(valids.filter(({ signal }) => signals.has(signal)).map(patternOf));
  const isMissing = (wire: Wire): boolean =>
    fingerprints.toggles(bitsOf(wire)) > 0 &&
    !fingerprints.isHighFrom(bitsOf(wire), store.extent.start) &&
    !histories.has(fingerprints.of(bitsOf(wire)));
  const missing = valids
    .filter((variable) => patterns.has(patternOf(variable)))
    .flatMap((variable) => range(store.dump.widths[variable.signal]).map((lowest) => ({ variable, lowest })))
    .filter(isMissing);
  if (missing.length === 0) return [];
  const copies = groupsOf(missing, (wire) => fingerprints.of(bitsOf(wire)));
  const which = listInWords(copies.map(([{ variable, lowest }]) => names.nameOf(variable, lowest, 1)));
  return [`The map has no link for ${which}, which this run uses. A hang may be missed, or its cause misplaced.`];
}
