// What a user can do to the running chipset.
import { checkFields } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError, quote } from '../../../lib/errors';
import { applySetting, readAddress, readIndex, readSetting } from '../../../parts/payne/boards/actions';
import { checkRequest, isStore, readWords } from '../../../parts/payne/packets/composed';
import {
  addressIn,
  LINE_FLITS,
  NODE_BYTES,
  ORIGIN,
  readField,
  requestWords,
  ROUTE,
} from '../../../parts/payne/packets/format';
import { signedLine, type Word } from '../../../parts/payne/packets/format';
import type { Errand } from '../../../parts/payne/packets/ledger';
import { chipsetParams, MOST_TAGS } from './params';
import type { Chipset, ChipsetState } from './state';
import { Client, MESSAGE_FLITS, messageWords, post, restartArrivals, type Traffic } from './tester';

type Effect = (state: ChipsetState) => void;

const REQUEST_FIELDS = ['address', 'node', 'x', 'y', 'tag'];
const FIELDS = {
  load: REQUEST_FIELDS,
  store: REQUEST_FIELDS,
  send: ['words'],
  message: ['network', 'node', 'to', 'flits'],
  set: ['key', 'value'],
};
const MOST_TILES_ACROSS = 256;

function byHand(errand: Omit<Errand, 'client'>, network: number, wordsOf: (serial: number) => readonly Word[]): Effect {
  return ({ testers, ledger }) => {
    ledger.unannounced.push(
      post(testers[errand.node], network, { ...errand, client: Client.hand }, wordsOf, { ledger }),
    );
  };
}

function countIn(action: Action, name: string, usual: number, most: number): number {
  const value = action[name] ?? usual;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new InputError(`${name} must be a whole number from 1 to ${most}, not ${quote(value)}.`);
}

function readRequest({ params, spec }: Chipset, action: Action, kind: 'load' | 'store'): Effect {
  const address = readAddress(action.address, params.nodes);
  const [node, tag] = [readIndex(action, 'node', params.nodes), readIndex(action, 'tag', MOST_TAGS)];
  const [x, y] = ['x', 'y'].map((name) => readIndex(action, name, MOST_TILES_ACROSS));
  return byHand({ kind, node, tag, address }, spec.requestNetwork, (serial) =>
    requestWords({ chip: node, x, y }, tag, address, kind === 'store' ? signedLine(serial) : []),
  );
}

function readSend({ params, spec }: Chipset, action: Action): Effect {
  const words = readWords(String(action.words ?? ''));
  checkRequest(words, params.nodes);
  const [route, target, origin] = words;
  const errand = { node: readField(origin, ORIGIN.chip), tag: readField(route, ROUTE.tag), address: addressIn(target) };
  return byHand({ ...errand, kind: isStore(words) ? 'store' : 'load' }, spec.requestNetwork, () => words);
}

function readMessage({ params }: Chipset, action: Action): Effect {
  const [node, to] = [readIndex(action, 'node', params.nodes), readIndex(action, 'to', params.nodes)];
  const network = countIn(action, 'network', 1, params.networks) - 1;
  const flits = countIn(action, 'flits', MESSAGE_FLITS, 1 + LINE_FLITS);
  return byHand({ kind: 'message', node, tag: 0, address: to * NODE_BYTES }, network, (serial) =>
    messageWords(to, flits, serial),
  );
}

function readSet(action: Action): Effect {
  const setting = readSetting(action, chipsetParams);
  return (state) => {
    applySetting(state, setting);
    if (Object.hasOwn(state.traffic, setting.key)) state.traffic[setting.key as keyof Traffic] = Number(setting.value);
    if (setting.key !== 'load' && setting.key !== 'messageLoad') return;
    for (const tester of state.testers) restartArrivals(tester, state.traffic, state.ledger.now);
  };
}

/** Checks an action, and returns what it does to a state. */
export function readAction(chipset: Chipset, action: Action): Effect {
  checkFields(action, FIELDS);
  if (action.type === 'load' || action.type === 'store') return readRequest(chipset, action, action.type);
  if (action.type === 'send') return readSend(chipset, action);
  return action.type === 'message' ? readMessage(chipset, action) : readSet(action);
}
