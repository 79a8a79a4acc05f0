// What a user can do to the running FIFO.
import { checkFields } from '../../../engine/action-table';
import { readParam } from '../../../engine/params';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError, unknownName } from '../../../lib/errors';
import { SIDES } from '../../../parts/payne/fifo/spec';
import { reset, type BenchState } from './bench';
import { fifoParams } from './params';

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  push: [],
  pop: [],
  reset: ['side'],
  set: ['key', 'value'],
};

/** Checks an action, and returns what it does to a state. */
export function readAction(action: Action): (state: BenchState) => void {
  checkFields(action, FIELDS);
  if (action.type === 'push') return (state) => void state.write.byHand++;
  if (action.type === 'pop') return (state) => void state.read.byHand++;
  if (action.type === 'reset') {
    const side = SIDES.find((each) => each === action.side);
    if (!side) throw new InputError(unknownName('side', String(action.side ?? ''), SIDES));
    return (state) => reset(state, side);
  }
  const side = SIDES.find((each) => action.key === `${each}Chance`);
  if (!side) throw new InputError(unknownName('live key', String(action.key ?? ''), ['writeChance', 'readChance']));
  const chance = readParam(`${side}Chance`, fifoParams[`${side}Chance`], action.value);
  return (state) => void (state[side].chance = chance);
}
