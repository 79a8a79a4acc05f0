// What a user can do to a running model: each type of action has its fields, and an effect on the state.
import { checkKnown, InputError, quote, unknownName } from '../lib/errors';
import { readWhole } from '../lib/numbers';
import { integer, readParam, type Param, type ParamTable, type ParamValue } from './params';
import type { Action } from './scenario/scenario';
import type { Model } from './system';

/** Gives a field's value from what the action has for it, if anything. Throws `InputError`. */
export type FieldReader<Value> = (given: ParamValue | undefined, name: string) => Value;

type Fields = Readonly<Record<string, Param | FieldReader<unknown>>>;
type Values<Table extends Fields> = {
  readonly [Name in keyof Table]: Table[Name] extends FieldReader<infer Value>
    ? Value
    : Extract<Table[Name], Param>['default'];
};

export interface ActionKind<State> {
  readonly fields: readonly string[];
  /** Checks an action, and returns what it does to a state. Throws `InputError`. */
  readonly read: (action: Action) => (state: State) => void;
}

export type Actions<State> = Pick<Model<State>, 'checkAction' | 'act'>;

/** A change of a live parameter. */
export interface Setting {
  readonly key: string;
  readonly value: ParamValue;
}

/** A field that picks one of `count` things, the first if it is left out. */
export function indexField(label: string, count: number): Param<number> {
  return integer({ label, help: label, default: 0, min: 0, max: count - 1 });
}

/** In decimal, or in hex after `0x`. Without a `fallback`, it must be given. */
export function wholeField(least: number, most: number, fallback?: number): FieldReader<number> {
  return (given, name) => {
    if (fallback !== undefined && (given ?? fallback) === fallback) return fallback;
    if (given === undefined) throw new InputError(`${name} must be given, as a whole number from ${least} to ${most}.`);
    return readWhole(String(given), name, least, most);
  };
}

/** One of several words, in any letter case. Without a `fallback`, it must be given. */
export function wordField<Word extends string>(words: readonly Word[], fallback?: Word): FieldReader<Word> {
  return (given = fallback ?? '', name) => {
    const word = words.find((known) => known.toLowerCase() === String(given).toLowerCase());
    if (word === undefined) throw new InputError(unknownName(name, String(given), words));
    return word;
  };
}

/** Text with a syntax of its own. If it is left out, `parse` gets the empty text. */
export function textField<Value>(parse: (text: string) => Value): FieldReader<Value> {
  return (given) => parse(String(given ?? ''));
}

/**
 * A field is a reader, or a parameter, which takes its default if it is left out. `check` throws `InputError` for
 * values that are sound one by one, but not together.
 */
export function defineAction<State, Table extends Fields>(
  fields: Table,
  apply: (state: State, values: Values<Table>) => void,
  check?: (values: Values<Table>) => void,
): ActionKind<State> {
  return {
    fields: Object.keys(fields),
    read(action) {
      const entries = Object.entries(fields).map(([name, field]) => {
        if (typeof field === 'function') return [name, field(action[name], name)];
        return [name, name in action ? readParam(name, field, action[name]) : field.default];
      });
      const values = Object.fromEntries(entries) as Values<Table>;
      check?.(values);
      return (state) => apply(state, values);
    },
  };
}

function liveKeysOf(params: ParamTable): string[] {
  return Object.keys(params).filter((key) => params[key].live);
}

/** What a `set` action changes. `place` comes before a complaint about its key. */
export function readSetting(params: ParamTable, action: Action, place = ''): Setting {
  const [key, liveKeys] = [String(action.key ?? ''), liveKeysOf(params)];
  if (!liveKeys.includes(key)) throw new InputError(place + unknownName('live key', key, liveKeys));
  return { key, value: readParam(key, params[key], action.value) };
}

/** The `set` action of a model whose live parameters do more than stand in its `live` record. */
export function defineSetting<State>(
  params: ParamTable,
  apply: (state: State, setting: Setting) => void,
  check?: (setting: Setting) => void,
): ActionKind<State> {
  return {
    fields: ['key', 'value'],
    read(action) {
      const setting = readSetting(params, action);
      check?.(setting);
      return (state) => apply(state, setting);
    },
  };
}

function setLive(state: object, { key, value }: Setting): void {
  Object.assign((state as { live: object }).live, { [key]: value });
}

/**
 * A model's `checkAction` and `act`. Unless `kinds` has a `set` of its own, that of a live parameter writes to the
 * state's `live` record. `after` follows every action.
 */
export function actionsOf<State extends object>(
  params: ParamTable,
  kinds: Readonly<Record<string, ActionKind<State>>>,
  after?: (state: State) => void,
): Actions<State> {
  const table = new Map(Object.entries(kinds));
  if (!table.has('set') && liveKeysOf(params).length > 0) table.set('set', defineSetting(params, setLive));
  const effectOf = (action: Action): ((state: State) => void) => {
    if (table.size === 0) throw new InputError(`This system takes no actions, so none of type ${quote(action.type)}.`);
    const kind = table.get(action.type);
    if (!kind) throw new InputError(unknownName('type', action.type, [...table.keys()]));
    const known = ['time', 'type', ...kind.fields];
    checkKnown('field', Object.keys(action), known);
    return kind.read(action);
  };
  return {
    checkAction: (action) => void effectOf(action),
    act(state, action) {
      effectOf(action)(state);
      after?.(state);
    },
  };
}
