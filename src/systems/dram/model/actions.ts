// What a user can do to the running channel.
import { checkFields } from '../../../engine/action-table';
import { readParam } from '../../../engine/params';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError, quote } from '../../../lib/errors';
import type { BenchState } from './bench';
import { dramParams } from './params';

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  read: ['address'],
  write: ['address'],
  set: ['key', 'value'],
};

function addressOf({ address }: Action): number {
  const value = /^(0x[\da-f]+|\d+)$/i.test(String(address)) ? Number(address) : NaN;
  if (Number.isSafeInteger(value)) return value;
  throw new InputError(
    `address must be a whole number of at most 53 bits, in decimal or after 0x, not ${quote(address)}.`,
  );
}

/** Checks an action, and returns what it does to a state. */
export function readAction(action: Action): (state: BenchState) => void {
  checkFields(action, FIELDS);
  if (action.type === 'set') {
    const load = readParam('load', dramParams.load, action.value);
    return ({ source }) => void (source.load = load);
  }
  const [address, isWrite] = [addressOf(action), action.type === 'write'];
  return ({ byHand, dram }) => void byHand.push({ address, isWrite, dueAt: dram.now });
}
