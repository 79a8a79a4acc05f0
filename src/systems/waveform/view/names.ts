// Blocks' names, as much of them as there is room for.
import { group } from 'd3';
import { shortened, widthOf, wrappingsOf } from '../../../parts/network/view/lettering';
import type { WaveformScene } from '../model/frame';

/** With fewer letters than this, only a name's end is kept, where its numbers are. */
const LEAST_WITH_BOTH_ENDS = 10;

/** A longer name is cut down to its last part and its scopes' numbers. */
const LONGEST_WHOLE = 12;

function scopeOf(name: string): string {
  return name.slice(0, name.lastIndexOf('.') + 1);
}

function withoutSharedScopes(names: readonly string[]): string[] {
  let shared = scopeOf(names.at(0) ?? '');
  for (const name of names) while (!name.startsWith(shared)) shared = scopeOf(shared.slice(0, -1));
  return names.map((name) => name.slice(shared.length));
}

/** `row[1].col[2].router` is `router 1,2`. */
function abridged(name: string): string {
  const scope = scopeOf(name);
  const numbers = scope.match(/\d+/g) ?? [];
  return name.length <= LONGEST_WHOLE ? name : `${name.slice(scope.length)} ${numbers.join()}`.trim();
}

/** What each block is called on the stage. One that hangs from a block in its own scope needs only its last part. */
export function labelsOf({ blocks, links }: WaveformScene): string[] {
  const names = withoutSharedScopes(blocks.map(({ name }) => name));
  const alike = group(names, abridged);
  return names.map((name, block) => {
    const { inputs, outputs } = blocks[block];
    const others = new Set([...inputs.map((link) => links[link].from), ...outputs.map((link) => links[link].to)]);
    const [host] = others;
    if (others.size === 1 && blocks[host].role !== 'endpoint' && scopeOf(names[host]) === scopeOf(name))
      return name.slice(scopeOf(name).length);
    return alike.get(abridged(name))?.length === 1 ? abridged(name) : name;
  });
}

/** It never begins within a number, which would then read as another. */
export function endOf(name: string, most: number): string {
  const letters = Array.from(name);
  if (letters.length <= most) return name;
  const end = letters.slice(1 - most).join('');
  return `…${/\d/.test(letters[letters.length - most]) ? end.replace(/^\d+/, '') : end}`;
}

/** The lines of a name in a room that is so many font sizes wide and high. None, if too little would be left. */
export function fittedName(name: string, width: number, height: number): string[] {
  const wrappings = wrappingsOf(name)
    .filter(({ length }) => length <= height)
    .map((lines) => lines.map((line) => line.trim()));
  const most = Math.floor(width / widthOf(['m']));
  const whole = wrappings.find((lines) => widthOf(lines) <= width);
  if (whole || wrappings.length === 0 || most < 4) return whole ?? [];
  if (most < LEAST_WITH_BOTH_ENDS) return [endOf(name, most)];
  return wrappings[wrappings.length - 1].map((line) => shortened(line, most));
}
