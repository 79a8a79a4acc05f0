// What a user can do to the running machine.
import {
  actionsOf,
  defineAction,
  defineSetting,
  wholeField,
  type ActionKind,
  type Actions,
  type Setting,
} from '../../../engine/action-kinds';
import { readCredits } from '../../../parts/memory/shaper/shaper';
import { addressField, applySetting } from '../../../parts/payne/boards/actions';
import { packetFor, Tag } from './chip';
import { BINS, type Design } from './design';
import { machineParams } from './params';
import { applyShaping, type MachineState } from './state';

/** It passes neither the core's cache nor its shaper. */
function request(design: Design, kind: 'load' | 'store'): ActionKind<MachineState> {
  const [nodes, cores] = [design.params.nodes, design.routers - 1];
  const fields = { address: addressField(nodes), node: wholeField(0, nodes - 1, 0), core: wholeField(0, cores - 1, 0) };
  return defineAction(fields, ({ chips, ledger }, { address, node, core: client }) => {
    const packet = packetFor(design, { kind, node, client, address, tag: Tag.byHand }, { ledger });
    chips[node].tiles[client].unshaped.push(packet);
    ledger.unannounced.push(ledger.born);
  });
}

function set(state: MachineState, { key, value }: Setting): void {
  if (key !== 'credits' && key !== 'shaped') return applySetting(state, { key, value });
  state.shaping[key] = String(value);
  applyShaping(state);
}

const checkCredits = ({ key, value }: Setting): unknown => key === 'credits' && readCredits(String(value), BINS, key);

export function machineActions(design: Design): Actions<MachineState> {
  return actionsOf(machineParams, {
    load: request(design, 'load'),
    store: request(design, 'store'),
    set: defineSetting(machineParams, set, checkCredits),
  });
}
