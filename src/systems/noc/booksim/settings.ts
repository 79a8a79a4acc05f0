import { InputError, quote, unknownName } from '../../../engine/errors';
import { parseDecimal } from '../../../engine/params';
import { callOf, itemsOf, type Setting } from '../../../formats/booksim-config';
import { FIXED, IGNORED, MODELLED } from './keys';

export type Key = keyof typeof MODELLED;

const KNOWN = [MODELLED, FIXED, IGNORED].flatMap(Object.keys);

/** With one traffic class, BookSim takes the first value of a list. */
function firstOf(value: string): string {
  return value.startsWith('{') ? (itemsOf(value)[0] ?? '') : value;
}

/** A configuration's keys over BookSim's defaults. The last assignment wins. */
export class Settings {
  readonly notes: string[] = [];
  private readonly given = new Map<string, Setting>();

  constructor(
    private readonly file: string,
    settings: readonly Setting[],
  ) {
    for (const setting of settings) {
      const key = setting.key.toLowerCase();
      if (!KNOWN.includes(key))
        throw new InputError(`${setting.origin}: ${unknownName('BookSim key', setting.key, KNOWN)}`);
      this.given.set(key, setting);
    }
    const ignored = new Map<string, string[]>();
    for (const [key, { value }] of this.given) {
      if (key in IGNORED) ignored.set(IGNORED[key], [...(ignored.get(IGNORED[key]) ?? []), key]);
      else if (key in FIXED) this.require(key, value, FIXED[key]);
    }
    for (const [reason, keys] of ignored) this.notes.push(`Ignored ${keys.join(', ')}: ${reason}.`);
  }

  has(key: Key): boolean {
    return this.given.has(key);
  }

  text(key: Key): string {
    return firstOf(this.given.get(key)?.value ?? MODELLED[key]);
  }

  number(key: Key, text = this.text(key)): number {
    const value = parseDecimal(text);
    if (!Number.isFinite(value)) throw this.error(key, `${key} must be a number, not ${quote(text)}.`);
    return value;
  }

  whole(key: Key, least: number, most: number): number {
    const value = this.number(key);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(key, `${key} must be a whole number, at least ${least} and at most ${most}, not ${value}.`);
  }

  /** A value of the form `name(arguments)`. */
  call(key: Key): { name: string; args: string[] } {
    const { name, args, unread } = callOf(this.text(key));
    if (unread.length > 0)
      this.notes.push(
        `As in BookSim, ${key} ignores ${unread.join(',')}. Several arguments go in one pair of braces: ${name}({a,b}).`,
      );
    return { name, args };
  }

  isOn(key: Key): boolean {
    return this.number(key) > 0;
  }

  /** The entry of `table` that a key's value names. */
  pick<Value>(key: Key, table: Readonly<Record<string, Value>>, word = this.text(key).toLowerCase()): Value {
    if (Object.hasOwn(table, word)) return table[word];
    const choices = Object.keys(table).join(', ');
    if (!this.has(key)) throw this.error(key, `${key} must be set. Choose from: ${choices}.`);
    const hint = /Did you mean.*/.exec(unknownName(key, word, Object.keys(table)))?.[0];
    throw this.error(
      key,
      `${key} = ${quote(word)} is not modelled here. Choose from: ${choices}.${hint ? ` ${hint}` : ''}`,
    );
  }

  /** Refuses any value but the one that we model. */
  require(key: string, value: string, modelled: string): void {
    const word = firstOf(value).toLowerCase();
    if (word === modelled || parseDecimal(word) === parseDecimal(modelled)) return;
    throw this.error(
      key,
      `${key} = ${quote(value)} would change the result, and only ${key} = ${modelled} is modelled.`,
    );
  }

  error(key: string, problem: string): InputError {
    return new InputError(`${this.given.get(key)?.origin ?? this.file}: ${problem}`);
  }
}
