// Reading actions: each type has its fields, and a function that checks them and gives its effect.
import { InputError, quote, unknownName } from '../lib/errors';
import type { Action } from './scenario/scenario';

export type Effect<State> = (state: State) => void;

export interface ActionKind<State> {
  readonly fields: readonly string[];
  /** Throws `InputError` for a bad value. */
  readonly read: (action: Action) => Effect<State>;
}

export type ActionTable<State> = Readonly<Record<string, ActionKind<State>>>;

/** `fieldsOf` lists what each type of action may have. Throws `InputError` for any other type or field. */
export function checkFields(action: Action, fieldsOf: Readonly<Record<string, readonly string[]>>): void {
  if (!Object.hasOwn(fieldsOf, action.type))
    throw new InputError(unknownName('type', action.type, Object.keys(fieldsOf)));
  const known = ['time', 'type', ...fieldsOf[action.type]];
  const stray = Object.keys(action).find((name) => !known.includes(name));
  if (stray !== undefined) throw new InputError(unknownName('field', stray, known));
}

/** Throws `InputError` for an unknown type or field, or a bad value. */
export function effectOf<State>(table: ActionTable<State>, action: Action): Effect<State> {
  checkFields(action, Object.fromEntries(Object.entries(table).map(([type, { fields }]) => [type, fields])));
  return table[action.type].read(action);
}

/** One of several words, in any letter case. */
export function wordField<Word extends string>(
  action: Action,
  name: string,
  words: readonly Word[],
  fallback?: Word,
): Word {
  const given = String(action[name] ?? fallback ?? '');
  const word = words.find((known) => known.toLowerCase() === given.toLowerCase());
  if (word === undefined) throw new InputError(unknownName(name, given, words));
  return word;
}

/** In decimal, or in hex after `0x`. `key` is the parameter or box beside which a refusal stands. */
export function readWhole(text: string, what: string, least: number, most: number, key?: string): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${quote(text)}.`, key);
}

export function wholeField(action: Action, name: string, most: number, least = 0): number {
  return readWhole(String(action[name] ?? ''), name, least, most);
}
