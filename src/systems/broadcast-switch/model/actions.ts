// What a user can do to the running switch.
import {
  actionsOf,
  defineAction,
  defineSetting,
  textField,
  wholeField,
  type ActionKind,
} from '../../../engine/action-kinds';
import { InputError } from '../../../lib/errors';
import { PARITY_BIT, RC, rcOf, WORD } from '../../../parts/btc/packet';
import { BYTES, ENTRY_BIT, packetBitFields } from '../../../parts/btc/params';
import { flipStoredBit } from '../../../parts/btc/rule';
import { readChannelNumber, readDestinations, readFanout, readPort } from './connections';
import { admit } from './ledger';
import { switchParams } from './params';
import { connect, stepProcessor } from './processor';
import { channelNumbered, packetOf, type Channel, type SwitchState } from './state';
import { sendOwed } from './traffic';
import { COLUMN, columnOf } from './wiring';

const MOST_PACKETS_AT_ONCE = 64;

const CHANNEL = textField(readChannelNumber);
const CONNECTION = {
  channel: CHANNEL,
  source: textField((text) => readPort(text, 'The source')),
  destinations: textField(readDestinations),
  packets: wholeField(0, MOST_PACKETS_AT_ONCE, 0),
};
const PACKET_BIT = packetBitFields(WORD.source);
const BTC = textField((text) => readPort(text, 'btc'));

/** It does nothing if there is no such channel by then. */
function onChannel(state: SwitchState, id: number, effect: (channel: Channel, state: SwitchState) => void): void {
  const channel = channelNumbered(state, id);
  if (!channel) return;
  state.latestChannel = id;
  effect(channel, state);
}

function close(channel: Channel, state: SwitchState): void {
  state.channels = state.channels.filter((other) => other !== channel);
  state.latestChannel = state.channels.at(-1)?.id ?? null;
}

/** Throws `InputError` for a packet that no port would send. */
export function checkPacket(bytes: readonly number[]): void {
  const [rc, fanoutOrLink] = [rcOf(bytes[WORD.codes]), `${bytes[WORD.fanoutOrLink]}`];
  if (rc < RC.pointToPoint || rc > RC.specificPath)
    throw new InputError(`RC must be 1 (point-to-point), 2 (broadcast) or 3 (specific path), not ${rc}.`);
  if (rc === RC.broadcast) readFanout(fanoutOrLink);
  else readPort(fanoutOrLink, 'LN');
  readPort(`${bytes[WORD.source]}`, 'SRC', 'source');
}

/** In every copy of the packet that is inside. Only a BTC checks parity. */
function flip(state: SwitchState, { packet, word, bit }: Record<keyof typeof PACKET_BIT, number>): void {
  for (const [place, buffer] of state.buffers.entries())
    for (const copy of buffer) {
      if (copy.packet !== packet || columnOf(place) === COLUMN.out) continue;
      if (bit !== PARITY_BIT) copy.bytes[word] ^= 1 << bit;
      copy.spoilt ^= 1 << word;
      packetOf(state, copy).isFlipped = true;
    }
}

const KINDS: Record<string, ActionKind<SwitchState>> = {
  set: defineSetting(switchParams, ({ settings }, { key, value }) => Object.assign(settings, { [key]: value })),
  connect: defineAction(CONNECTION, (state, { channel: id, source, destinations, packets }) => {
    connect(state, { id, source, destinations }).owed += packets;
    state.latestChannel = id;
  }),
  broadcast: defineAction({ channel: CHANNEL, packets: wholeField(0, MOST_PACKETS_AT_ONCE, 1) }, (state, order) =>
    onChannel(state, order.channel, (channel) => (channel.owed += order.packets)),
  ),
  fanout: defineAction({ channel: CHANNEL, fanout: textField(readFanout) }, (state, order) =>
    onChannel(state, order.channel, (channel) => (channel.fanout = order.fanout)),
  ),
  close: defineAction({ channel: CHANNEL }, (state, { channel }) => onChannel(state, channel, close)),
  send: defineAction(
    { bytes: BYTES },
    (state, { bytes }) => admit(state, bytes),
    ({ bytes }) => checkPacket(bytes),
  ),
  flip: defineAction(PACKET_BIT, flip),
  'flip-entry': defineAction({ btc: BTC, ...ENTRY_BIT }, ({ btcs }, at) =>
    flipStoredBit(btcs[at.btc].table, at.address, at.word, at.bit),
  ),
  srst: defineAction({}, ({ btcs }) => btcs.forEach((btc) => (btc.perr = null))),
};

export const switchActions = actionsOf(switchParams, KINDS, (state) => {
  stepProcessor(state);
  sendOwed(state);
  state.activeAt = state.now;
});
