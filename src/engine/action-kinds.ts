import { InputError, unknownName } from '../lib/errors';
// Actions whose fields are parameters, and so are checked and refused as parameters are.
import { effectOf, type ActionKind, type ActionTable } from './action-table';
import { defaultsOf, integer, readParam, type Param, type ParamTable, type ValuesOf } from './params';
import type { Model } from './system';

export type { ActionKind };

/** A field that an action leaves out takes its default. */
export function defineAction<State, Table extends ParamTable>(
  fields: Table,
  apply: (state: State, values: ValuesOf<Table>) => void,
): ActionKind<State> {
  const names = Object.keys(fields);
  return {
    fields: names,
    read(action) {
      const given = names.filter((name) => name in action);
      const read = given.map((name) => [name, readParam(name, fields[name], action[name])] as const);
      const values = { ...defaultsOf(fields), ...Object.fromEntries(read) };
      return (state) => apply(state, values);
    },
  };
}

/** A field that picks one of `count` things. */
export function indexField(label: string, count: number): Param<number> {
  return integer({ label, help: label, default: 0, min: 0, max: count - 1 });
}

/** The live parameters' values, to be kept in the state. */
export function liveValues<Values extends object, Key extends keyof Values>(
  values: Values,
  keys: readonly Key[],
): { -readonly [Each in Key]: Values[Each] } {
  return Object.fromEntries(keys.map((key) => [key, values[key]])) as Pick<Values, Key>;
}

function settingOf<State>(params: ParamTable, liveKeys: readonly string[]): ActionKind<State> {
  return {
    fields: ['key', 'value'],
    read(action) {
      const key = String(action.key ?? '');
      if (!liveKeys.includes(key)) throw new InputError(unknownName('live key', key, liveKeys));
      const value = readParam(key, params[key], action.value);
      return (state) => void Object.assign((state as { live: object }).live, { [key]: value });
    },
  };
}

/** A model's `checkAction` and `act`. A `set` of a live parameter writes to the state's `live` record. */
export function actionsOf<State extends object>(
  params: ParamTable,
  kinds: ActionTable<State>,
): Pick<Model<State>, 'checkAction' | 'act'> {
  const liveKeys = Object.keys(params).filter((key) => params[key].live);
  const table = liveKeys.length > 0 ? { ...kinds, set: settingOf<State>(params, liveKeys) } : kinds;
  return {
    checkAction: (action) => void effectOf(table, action),
    act: (state, action) => effectOf(table, action)(state),
  };
}
