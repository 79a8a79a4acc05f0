// What a user can do to running boards.
import type { FieldReader, Setting } from '../../../engine/action-kinds';
import { InputError, quote } from '../../../lib/errors';
import { checkAddress } from '../packets/format';
import { loseCredits, type Boards } from './boards';

const ADDRESS_BITS = 48;

/** A number, or hex digits with or without `0x`. */
export function addressField(nodes: number): FieldReader<number> {
  return (given) => {
    const digits =
      typeof given === 'string' ? /^(?:0x)?([\da-f]+)$/i.exec(given.replace(/[\s_]/g, ''))?.[1] : undefined;
    const address = typeof given === 'number' ? given : parseInt(digits ?? '', 16);
    if (!Number.isInteger(address) || address < 0 || address >= 2 ** ADDRESS_BITS)
      throw new InputError(`address must be hex of at most ${ADDRESS_BITS} bits, such as 0x1240, not ${quote(given)}.`);
    checkAddress(address, nodes);
    return address;
  };
}

/** Other keys are not the boards' business. */
export function applySetting(state: Boards, { key, value }: Setting): void {
  if (key === 'creditLoss') loseCredits(state, Number(value));
  if (key === 'controllerStalled') state.boards[0].controller.isStalled = value === true;
  state.ledger.movedAt = state.ledger.now;
}
