// What a user can do to the running switch.
import { effectOf, readWhole, wholeField, type ActionTable, type Effect } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { readHexLine } from '../../../lib/tables/hex-lines';
import { PARITY_BIT, RC, rcOf, WORD } from '../../../parts/btc/packet';
import { PACKET_LINES } from '../../../parts/btc/packet-file';
import { ENTRIES, ENTRY_WORDS, flipStoredBit } from '../../../parts/btc/rule';
import { readChannelNumber, readDestinations, readFanout, readPort } from './connections';
import { admit } from './ledger';
import { connect, stepProcessor } from './processor';
import { channelNumbered, packetOf, type Channel, type SwitchState } from './state';
import { sendOwed } from './traffic';
import { COLUMN, columnOf } from './wiring';

const MOST_PACKETS_AT_ONCE = 64;

function textOf(action: Action, name: string): string {
  return String(action[name] ?? '');
}

function packetCount(action: Action, usual: number): number {
  return readWhole(String(action.packets ?? usual), 'packets', 0, MOST_PACKETS_AT_ONCE);
}

/** It does nothing if there is no such channel by then. */
function onChannel(action: Action, effect: (channel: Channel, state: SwitchState) => void): Effect<SwitchState> {
  const id = readChannelNumber(textOf(action, 'channel'));
  return (state) => {
    const channel = channelNumbered(state, id);
    if (!channel) return;
    state.latestChannel = id;
    effect(channel, state);
  };
}

function readConnect(action: Action): Effect<SwitchState> {
  const connection = {
    id: readChannelNumber(textOf(action, 'channel')),
    source: readPort(textOf(action, 'source'), 'The source'),
    destinations: readDestinations(textOf(action, 'destinations')),
  };
  const packets = packetCount(action, 0);
  return (state) => {
    connect(state, connection).owed += packets;
    state.latestChannel = connection.id;
  };
}

function readBroadcast(action: Action): Effect<SwitchState> {
  const packets = packetCount(action, 1);
  return onChannel(action, (channel) => void (channel.owed += packets));
}

function readNewFanout(action: Action): Effect<SwitchState> {
  const fanout = readFanout(textOf(action, 'fanout'));
  return onChannel(action, (channel) => void (channel.fanout = fanout));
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

function readSend(action: Action): Effect<SwitchState> {
  const bytes = readHexLine(textOf(action, 'bytes'), PACKET_LINES);
  checkPacket(bytes);
  return (state) => admit(state, bytes);
}

/** In every copy of the packet that is inside. Only a BTC checks parity. */
function readFlip(action: Action): Effect<SwitchState> {
  const id = wholeField(action, 'packet', 2 ** 31 - 1, 1);
  const [word, bit] = [wholeField(action, 'word', WORD.source), wholeField(action, 'bit', PARITY_BIT)];
  return (state) => {
    for (const [place, buffer] of state.buffers.entries())
      for (const copy of buffer) {
        if (copy.packet !== id || columnOf(place) === COLUMN.out) continue;
        if (bit !== PARITY_BIT) copy.bytes[word] ^= 1 << bit;
        copy.spoilt ^= 1 << word;
        packetOf(state, copy).isFlipped = true;
      }
  };
}

function readFlipEntry(action: Action): Effect<SwitchState> {
  const [btc, address] = [readPort(textOf(action, 'btc'), 'btc'), wholeField(action, 'address', ENTRIES - 1)];
  const [word, bit] = [wholeField(action, 'word', ENTRY_WORDS - 1), wholeField(action, 'bit', PARITY_BIT)];
  return ({ btcs }) => flipStoredBit(btcs[btc].table, address, word, bit);
}

function softReset({ btcs }: SwitchState): void {
  for (const btc of btcs) btc.perr = null;
}

const ACTIONS: ActionTable<SwitchState> = {
  set: {
    fields: ['key', 'value'],
    read:
      ({ key, value }) =>
      ({ settings }) =>
        void Object.assign(settings, { [String(key)]: value }),
  },
  connect: { fields: ['channel', 'source', 'destinations', 'packets'], read: readConnect },
  broadcast: { fields: ['channel', 'packets'], read: readBroadcast },
  fanout: { fields: ['channel', 'fanout'], read: readNewFanout },
  close: { fields: ['channel'], read: (action) => onChannel(action, close) },
  send: { fields: ['bytes'], read: readSend },
  flip: { fields: ['packet', 'word', 'bit'], read: readFlip },
  'flip-entry': { fields: ['btc', 'address', 'word', 'bit'], read: readFlipEntry },
  srst: { fields: [], read: () => softReset },
};

/** Checks an action, and returns what it does to a state. */
export function readAction(action: Action): Effect<SwitchState> {
  const effect = effectOf(ACTIONS, action);
  return (state) => {
    effect(state);
    stepProcessor(state);
    sendOwed(state);
    state.activeAt = state.now;
  };
}
