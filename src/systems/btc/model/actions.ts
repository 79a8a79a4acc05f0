// What a user can do to the running chip.
import { effectOf, wholeField, wordField, type ActionTable, type Effect } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { readHexLine } from '../../../lib/tables/hex-lines';
import { PACKET_WORDS, PARITY_BIT } from '../../../parts/btc/packet';
import { PACKET_LINES } from '../../../parts/btc/packet-file';
import { ENTRIES, ENTRY_WORDS, flipStoredBit } from '../../../parts/btc/rule';
import { BUS_BITS, busOf, TAP_MODES, TAP_NAMES } from '../../../parts/btc/taps';
import { flipWord, setClock, type BenchState } from './bench';

function readSend(action: Action): Effect<BenchState> {
  const bytes = readHexLine(String(action.bytes ?? ''), PACKET_LINES);
  return (state) => void state.composed.push([...bytes]);
}

function readFlip(action: Action): Effect<BenchState> {
  const packet = wholeField(action, 'packet', 2 ** 31 - 1, 1);
  const [word, bit] = [wholeField(action, 'word', PACKET_WORDS - 1), wholeField(action, 'bit', PARITY_BIT)];
  return (state) => flipWord(state, packet, word, bit);
}

function readFlipEntry(action: Action): Effect<BenchState> {
  const address = wholeField(action, 'address', ENTRIES - 1);
  const [word, bit] = [wholeField(action, 'word', ENTRY_WORDS - 1), wholeField(action, 'bit', PARITY_BIT)];
  return ({ chip }) => flipStoredBit(chip.table.cells, address, word, bit);
}

function readTap(action: Action): Effect<BenchState> {
  const [tap, mode] = [wordField(action, 'tap', TAP_NAMES), wordField(action, 'mode', TAP_MODES, 'watch')];
  if (mode !== 'drive' && 'value' in action) throw new InputError('A tap takes a value only in the mode "drive".');
  const value = mode === 'drive' ? wholeField(action, 'value', 2 ** BUS_BITS - 1) : 0;
  return ({ chip }) => void (chip.buses[busOf(tap)] = { tap, mode, value });
}

const ACTIONS: ActionTable<BenchState> = {
  set: { fields: ['key', 'value'], read: (action) => (state) => setClock(state, Number(action.value)) },
  send: { fields: ['bytes'], read: readSend },
  flip: { fields: ['packet', 'word', 'bit'], read: readFlip },
  'flip-entry': { fields: ['address', 'word', 'bit'], read: readFlipEntry },
  tap: { fields: ['tap', 'mode', 'value'], read: readTap },
  srst: { fields: [], read: () => (state) => void (state.chip.pins.srst = true) },
  hrst: { fields: [], read: () => (state) => void (state.chip.pins.hrst = true) },
};

/** Checks an action, and returns what it does to a state. */
export function readAction(action: Action): Effect<BenchState> {
  const effect = effectOf(ACTIONS, action);
  return (state) => {
    effect(state);
    state.touchedAt = state.now;
  };
}
