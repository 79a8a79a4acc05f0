// Every name that a link's valid signal has in the dump.
import { groupsOf } from '../../../lib/records';
import type { Bits } from '../dump/history';
import type { ResolvedLink } from '../map/link-map';
import type { Survey } from './survey';

/**
 * Its aliases, and the wires with an equal history. Those tell nothing where it never changes, or where another link's
 * runs in lockstep. `copies` are the wires, such as its other end, that the finder knows to be the link's.
 */
export function validNames(
  { names, fingerprints }: Survey,
  links: readonly ResolvedLink[],
  copies: readonly (readonly Bits[])[] = [],
): string[][] {
  const valids = links.map(({ valid }) => valid[0].field[0]);
  const telling = groupsOf(valids, (bits) => fingerprints.of(bits))
    .filter((same) => same.every(({ signal, lowest }) => signal === same[0].signal && lowest === same[0].lowest))
    .flatMap(([bits]) => (bits.width === 1 && fingerprints.toggles(bits) > 1 ? [fingerprints.of(bits)] : []));
  const holders = fingerprints.holdersOf(telling);
  const stated = new Set(links.map((link) => link.stated.valid));
  return links.map((link, index) => {
    const aliases = [valids[index], ...(copies[index] ?? [])].flatMap((bits) => names.aliasesOf(bits));
    const equals = holders.get(fingerprints.of(valids[index])) ?? [];
    const all = [...aliases, ...equals.map(({ variable, lowest }) => names.nameOf(variable, lowest, 1))];
    return [...new Set([link.stated.valid, ...all.filter((name) => !stated.has(name))])];
  });
}
