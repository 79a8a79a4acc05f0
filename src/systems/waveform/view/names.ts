// Blocks' names, as much of them as there is room for.
import { shortened, widthOf, wrappingsOf } from '../../../parts/network/view/lettering';

/** With fewer letters than this, only a name's end is kept, where its numbers are. */
const LEAST_WITH_BOTH_ENDS = 10;

/** Without the scopes that all of them begin with. */
export function withoutSharedScopes(names: readonly string[]): string[] {
  let shared = names.at(0)?.slice(0, names[0].lastIndexOf('.') + 1) ?? '';
  for (const name of names) while (!name.startsWith(shared)) shared = shared.replace(/[^.]*\.$/, '');
  return names.map((name) => name.slice(shared.length));
}

export function endOf(name: string, most: number): string {
  const letters = Array.from(name);
  return letters.length <= most ? name : `…${letters.slice(1 - most).join('')}`;
}

/** The lines of a name in a room that is so many font sizes wide and high. None, if too little would be left. */
export function fittedName(name: string, width: number, height: number): string[] {
  const wrappings = wrappingsOf(name).filter(({ length }) => length <= height);
  const most = Math.floor(width / widthOf(['m']));
  const whole = wrappings.find((lines) => widthOf(lines) <= width);
  if (whole || wrappings.length === 0 || most < 4) return whole ?? [];
  if (most < LEAST_WITH_BOTH_ENDS) return [endOf(name, most)];
  return wrappings[wrappings.length - 1].map((line) => shortened(line, most));
}
