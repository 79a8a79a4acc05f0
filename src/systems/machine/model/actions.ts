// What a user can do to the running machine.
import { checkFields } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import { readCredits } from '../../../parts/memory/shaper/shaper';
import { applySetting, readAddress, readIndex, readSetting } from '../../../parts/payne/boards/actions';
import { packetFor, Tag } from './chip';
import { BINS, type Design } from './design';
import { machineParams } from './params';
import { applyShaping, type MachineState } from './state';

type Effect = (state: MachineState) => void;

const REQUEST_FIELDS = ['address', 'node', 'core'];
const FIELDS = { load: REQUEST_FIELDS, store: REQUEST_FIELDS, set: ['key', 'value'] };

/** It passes neither the core's cache nor its shaper. */
function readRequest(design: Design, action: Action, kind: 'load' | 'store'): Effect {
  const { nodes } = design.params;
  const address = readAddress(action.address, nodes);
  const [node, client] = [readIndex(action, 'node', nodes), readIndex(action, 'core', design.routers - 1)];
  return ({ chips, ledger }) => {
    chips[node].tiles[client].unshaped.push(
      packetFor(design, { kind, node, client, address, tag: Tag.byHand }, { ledger }),
    );
    ledger.unannounced.push(ledger.born);
  };
}

/** Checks an action, and returns what it does to a state. */
export function readAction(design: Design, action: Action): Effect {
  checkFields(action, FIELDS);
  if (action.type === 'load' || action.type === 'store') return readRequest(design, action, action.type);
  const { key, value } = readSetting(action, machineParams);
  if (key === 'credits') readCredits(String(value), BINS, key);
  if (key !== 'credits' && key !== 'shaped') return (state) => applySetting(state, { key, value });
  return (state) => {
    state.shaping[key] = String(value);
    applyShaping(state);
  };
}
