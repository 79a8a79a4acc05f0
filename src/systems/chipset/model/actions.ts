// What a user can do to the running chipset.
import {
  actionsOf,
  defineAction,
  defineSetting,
  textField,
  wholeField,
  type ActionKind,
  type Actions,
  type Setting,
} from '../../../engine/action-kinds';
import { applySetting, addressField } from '../../../parts/payne/boards/actions';
import { checkRequest, isStore, readWords } from '../../../parts/payne/packets/composed';
import {
  addressIn,
  LINE_FLITS,
  NODE_BYTES,
  ORIGIN,
  readField,
  ROUTE,
  type Word,
} from '../../../parts/payne/packets/format';
import { wordsOfRequest, type NewRequest } from '../../../parts/payne/packets/ledger';
import { chipsetParams, MOST_TAGS } from './params';
import type { Chipset, ChipsetState } from './state';
import { Client, MESSAGE_FLITS, messageWords, post, restartArrivals, type Traffic, type WordsOf } from './tester';

const MOST_TILES_ACROSS = 256;

function postByHand(state: ChipsetState, fields: Omit<NewRequest, 'client'>, network: number, wordsOf: WordsOf): void {
  const { testers, ledger } = state;
  ledger.unannounced.push(post(testers[fields.node], network, { ...fields, client: Client.hand }, wordsOf, { ledger }));
}

function fieldsIn(words: readonly Word[]): Omit<NewRequest, 'client'> {
  const [route, target, origin] = words;
  const kind = isStore(words) ? 'store' : 'load';
  return { node: readField(origin, ORIGIN.chip), tag: readField(route, ROUTE.tag), address: addressIn(target), kind };
}

function set(state: ChipsetState, setting: Setting): void {
  applySetting(state, setting);
  if (Object.hasOwn(state.traffic, setting.key)) state.traffic[setting.key as keyof Traffic] = Number(setting.value);
  if (setting.key !== 'load' && setting.key !== 'messageLoad') return;
  for (const tester of state.testers) restartArrivals(tester, state.traffic, state.ledger.now);
}

export function chipsetActions({ params: { nodes, networks }, spec }: Chipset): Actions<ChipsetState> {
  const [chip, tile] = [wholeField(0, nodes - 1, 0), wholeField(0, MOST_TILES_ACROSS - 1, 0)];
  const header = { address: addressField(nodes), node: chip, x: tile, y: tile, tag: wholeField(0, MOST_TAGS - 1, 0) };
  const length = wholeField(1, 1 + LINE_FLITS, MESSAGE_FLITS);
  const message = { network: wholeField(1, networks, 1), node: chip, to: chip, flits: length };
  const request = (kind: 'load' | 'store'): ActionKind<ChipsetState> =>
    defineAction(header, (state, { address, node, x, y, tag }) => {
      const fields = { kind, node, tag, address };
      postByHand(state, fields, spec.requestNetwork, (serial) => wordsOfRequest(fields, x, y, serial));
    });
  return actionsOf(chipsetParams, {
    load: request('load'),
    store: request('store'),
    send: defineAction(
      { words: textField(readWords) },
      (state, { words }) => postByHand(state, fieldsIn(words), spec.requestNetwork, () => words),
      ({ words }) => checkRequest(words, nodes),
    ),
    message: defineAction(message, (state, { network, node, to, flits }) => {
      const fields = { kind: 'message', node, tag: 0, address: to * NODE_BYTES } as const;
      postByHand(state, fields, network - 1, (serial) => messageWords(to, flits, serial));
    }),
    set: defineSetting(chipsetParams, set),
  });
}
