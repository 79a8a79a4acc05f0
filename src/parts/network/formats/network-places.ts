// The comments `# at ROUTER X Y` of a network file, which say where to draw the routers.
import type { Place } from '../topology';

const PLACE = /^# *at +(\S.*?) +(-?\d{1,4}(?:\.\d+)?) +(-?\d{1,4}(?:\.\d+)?) *$/gim;

/** A name may have any blanks in it, line ends too. */
const onOneLine = (name: string): string => name.replace(/\s+/g, ' ');

/** For each of the routers its place, if it has one, and whether the file places anything. */
export function readPlaces(text: string, names: readonly string[]): { places: (Place | undefined)[]; hasAny: boolean } {
  const given = new Map(
    [...text.matchAll(PLACE)].map(([, name, x, y]) => [onOneLine(name), { x: Number(x), y: Number(y) }]),
  );
  return { places: names.map((name) => given.get(onOneLine(name))), hasAny: given.size > 0 };
}

/** The same text with the routers at these places. A comment that is there already is changed where it stands. */
export function withPlaces(text: string, names: readonly string[], places: readonly Place[]): string {
  const wanted = new Map(names.map((name, router) => [onOneLine(name), places[router]]));
  const comment = (name: string, { x, y }: Place): string => `# at ${name} ${+x.toFixed(6)} ${+y.toFixed(6)}`;
  const present = new Set<string>();
  const changed = text.replace(PLACE, (line, written: string, x: string, y: string) => {
    const name = onOneLine(written);
    const place = wanted.get(name);
    present.add(name);
    return !place || (place.x === Number(x) && place.y === Number(y)) ? line : comment(name, place);
  });
  const added = [...wanted].flatMap(([name, place]) => (present.has(name) ? [] : `${comment(name, place)}\n`));
  return `${changed.replace(/(?<!\n)$/, '\n')}${added.join('')}`;
}
