import { asRefusal, didYouMean, InputError, quote } from '../../../lib/errors';
import { parseDecimal } from '../../../lib/numbers';
import type { NocParams } from '../model/params';
import { callOf, itemsOf, type Setting } from './config-file';
import { FIXED, IGNORED, MODELLED, NOT_READ, PER_CLASS } from './keys';

export type Key = keyof typeof MODELLED;
/** What some of BookSim's keys come to here. */
export type Params = Partial<NocParams>;

const KNOWN = [MODELLED, FIXED, IGNORED].flatMap(Object.keys);
/** A file with more is no configuration, and the rest need not be named. */
const MOST_UNKNOWN_KEYS = 50;

/** A configuration's keys over BookSim's defaults. The last assignment wins. It tracks which keys were read. */
export class Settings {
  readonly notes: string[] = [];
  private readonly given = new Map<string, Setting>();
  private readonly read = new Set<string>();
  private readonly refusals = new Set<string>();

  constructor(
    private readonly file: string,
    settings: readonly Setting[],
  ) {
    for (const setting of settings) {
      const key = setting.key.toLowerCase();
      const earlier = this.given.get(key);
      if (earlier && earlier.value !== setting.value && setting.origin.startsWith(file))
        this.notes.push(`${setting.origin}: ${key} is set again. As in BookSim, the later value is used.`);
      if (KNOWN.includes(key)) this.given.set(key, setting);
      else if (this.refusals.size < MOST_UNKNOWN_KEYS)
        this.refusals.add(`${setting.origin}: Unknown BookSim key ${quote(setting.key)}.${didYouMean(key, KNOWN)}`);
    }
    for (const [key, modelled] of Object.entries(FIXED)) this.attempt(() => this.require(key, modelled));
  }

  /** Does some of the reading. A refusal is kept for `finish`, so that all of them can be told at once. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      this.refusals.add(asRefusal(error).message);
      return undefined;
    }
  }

  /** Throws the refusals as one. If there is none, it returns the notes, which name each key that nothing read. */
  finish(): string[] {
    const refusals = [...this.refusals].map((text, i) => (i > 0 ? text.replace(`${this.file}, line`, 'Line') : text));
    if (refusals.length > 0) throw new InputError(refusals.join(' '));
    const unread = new Map<string, string[]>();
    for (const key of this.given.keys()) {
      if (this.read.has(key)) continue;
      const reason = IGNORED[key] ?? NOT_READ[key] ?? 'no effect in this configuration, as in BookSim';
      unread.set(reason, [...(unread.get(reason) ?? []), key]);
    }
    return [...[...unread].map(([reason, keys]) => `Ignored ${keys.join(', ')}: ${reason}.`), ...new Set(this.notes)];
  }

  has(key: Key): boolean {
    return this.given.has(key);
  }

  text(key: Key): string {
    return this.valueOf(key) ?? MODELLED[key];
  }

  number(key: Key, text = this.text(key)): number {
    const value = parseDecimal(text);
    if (!Number.isFinite(value)) throw this.error(key, `${key} must be a number, not ${quote(text)}.`);
    return value;
  }

  /** `part` is the name and text of a number within the key's value. */
  whole(key: Key, least: number, most: number, part?: readonly [name: string, text: string]): number {
    const value = this.number(key, part?.[1]);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const name = part ? `${part[0]} of ${key}` : key;
    throw this.error(key, `${name} must be a whole number, at least ${least} and at most ${most}, not ${value}.`);
  }

  isOn(key: Key): boolean {
    return this.whole(key, 0, 1) === 1;
  }

  /** A value of the form `name(arguments)`. `table` gives each name's meaning, and `takes` its most arguments, if any. */
  call<Value>(
    key: Key,
    table: Readonly<Record<string, Value>>,
    takes: Readonly<Record<string, number>>,
  ): { name: string; meaning: Value; args: string[] } {
    const { name, args, unread } = callOf(this.text(key));
    const meaning = this.pick(key, table, name);
    const most = takes[name] ?? 0;
    if (args.length > most) {
      const limit = most === 0 ? 'no arguments' : `at most ${most} argument${most > 1 ? 's' : ''}`;
      throw this.error(key, `${key} = ${name} is modelled with ${limit}, not ${quote(args.join())}.`);
    }
    if (unread.length > 0)
      this.notes.push(
        `As in BookSim, ${key} ignores ${unread.join(',')}. Several arguments go in one pair of braces: ${name}({a,b}).`,
      );
    return { name, meaning, args };
  }

  /** The entry of `table` that a key's value names. */
  pick<Value>(key: Key, table: Readonly<Record<string, Value>>, word = this.text(key).toLowerCase()): Value {
    if (Object.hasOwn(table, word)) return table[word];
    const choices = Object.keys(table);
    const problem = this.has(key) ? `${key} = ${quote(word)} is not modelled here` : `${key} must be set`;
    const hint = this.has(key) ? didYouMean(word, choices) : '';
    throw this.error(key, `${problem}. Choose from: ${choices.join(', ')}.${hint}`);
  }

  /** Refuses any value but the one that we model. */
  require(key: string, modelled: string): void {
    const word = this.valueOf(key)?.toLowerCase() ?? modelled;
    if (word === modelled || parseDecimal(word) === parseDecimal(modelled)) return;
    throw this.error(
      key,
      `${key} = ${quote(word)} would change the result, and only ${key} = ${modelled} is modelled.`,
    );
  }

  error(key: string, problem: string): InputError {
    return new InputError(`${this.given.get(key)?.origin ?? this.file}: ${problem}`);
  }

  /** Puts the keys at fault before a refusal that is in the model's words. */
  blame(keys: readonly Key[], problem: string): InputError {
    const given = keys.filter((key) => this.has(key));
    const named = given.length > 0 ? given : keys.slice(0, 1);
    const values = named.map((key) => `${key} = ${this.text(key)}`).join(', ');
    return this.error(named[0], `${values} cannot run: ${problem}`);
  }

  /** A list has a value for each traffic class, and there is one class. */
  private valueOf(key: string): string | undefined {
    this.read.add(key);
    const value = this.given.get(key)?.value;
    if (!value?.startsWith('{')) return value;
    if (!PER_CLASS.includes(key)) throw this.error(key, `${key} takes one value, not the list ${quote(value)}.`);
    const [first = '', ...rest] = itemsOf(value);
    const hint = key.startsWith('packet_size') ? ` To mix sizes, write {${value}}.` : '';
    if (rest.length > 0)
      this.notes.push(
        `As in BookSim, ${key} ignores ${rest.join()}: a list has a value for each traffic class.${hint}`,
      );
    return first;
  }
}
