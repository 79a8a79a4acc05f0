import { readParam, type ParamTable, type ParamValue } from '../../../engine/params';
import type { Action } from '../../../engine/scenario/scenario';
// What a user can do to running boards.
import { InputError, quote, unknownName } from '../../../lib/errors';
import { checkAddress } from '../packets/format';
import { loseCredits, type Boards } from './boards';

const ADDRESS_BITS = 48;

/** A whole number from 0 up to, but not including, `count`. It is 0 if it is left out. */
export function readIndex(action: Action, name: string, count: number): number {
  const value = action[name] ?? 0;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < count) return value;
  throw new InputError(`${name} must be a whole number from 0 to ${count - 1}, not ${quote(value)}.`);
}

/** A number, or hex digits with or without `0x`. */
export function readAddress(given: ParamValue | undefined, nodes: number): number {
  const digits = typeof given === 'string' ? /^(?:0x)?([\da-f]+)$/i.exec(given.replace(/[\s_]/g, ''))?.[1] : undefined;
  const address = typeof given === 'number' ? given : parseInt(digits ?? '', 16);
  if (!Number.isInteger(address) || address < 0 || address >= 2 ** ADDRESS_BITS)
    throw new InputError(`address must be hex of at most ${ADDRESS_BITS} bits, such as 0x1240, not ${quote(given)}.`);
  checkAddress(address, nodes);
  return address;
}

export interface Setting {
  readonly key: string;
  readonly value: ParamValue;
}

/** The change that a `set` action asks of a live parameter. */
export function readSetting(action: Action, table: ParamTable): Setting {
  const key = String(action.key ?? '');
  const live = Object.keys(table).filter((name) => table[name].live);
  if (!live.includes(key)) throw new InputError(unknownName('live key', key, live));
  return { key, value: readParam(key, table[key], action.value) };
}

/** Other keys are not the boards' business. */
export function applySetting(state: Boards, { key, value }: Setting): void {
  if (key === 'creditLoss') loseCredits(state, Number(value));
  if (key === 'controllerStalled') state.boards[0].controller.isStalled = value === true;
  state.ledger.movedAt = state.ledger.now;
}
