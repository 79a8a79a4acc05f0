// What a user can do to the running chip.
import {
  actionsOf,
  defineAction,
  defineSetting,
  wholeField,
  wordField,
  type ActionKind,
  type FieldReader,
} from '../../../engine/action-kinds';
import { InputError } from '../../../lib/errors';
import { PACKET_WORDS } from '../../../parts/btc/packet';
import { BYTES, ENTRY_BIT, packetBitFields } from '../../../parts/btc/params';
import { flipStoredBit } from '../../../parts/btc/rule';
import { BUS_BITS, busOf, TAP_MODES, TAP_NAMES } from '../../../parts/btc/taps';
import { flipWord, setClock, type BenchState } from './bench';
import { btcParams } from './params';

const PACKET_BIT = packetBitFields(PACKET_WORDS - 1);
const MOST_DRIVEN = 2 ** BUS_BITS - 1;
const DRIVEN: FieldReader<number | undefined> = (given, name) =>
  given === undefined ? undefined : wholeField(0, MOST_DRIVEN)(given, name);

const KINDS: Record<string, ActionKind<BenchState>> = {
  set: defineSetting(btcParams, (state, { value }) => setClock(state, Number(value))),
  send: defineAction({ bytes: BYTES }, ({ composed }, { bytes }) => composed.push([...bytes])),
  flip: defineAction(PACKET_BIT, (state, { packet, word, bit }) => flipWord(state, packet, word, bit)),
  'flip-entry': defineAction(ENTRY_BIT, ({ chip }, at) => flipStoredBit(chip.table.cells, at.address, at.word, at.bit)),
  tap: defineAction(
    { tap: wordField(TAP_NAMES), mode: wordField(TAP_MODES, 'watch'), value: DRIVEN },
    ({ chip }, { tap, mode, value = 0 }) => (chip.buses[busOf(tap)] = { tap, mode, value }),
    ({ mode, value }) => {
      if ((mode === 'drive') !== (value !== undefined))
        throw new InputError(`A value must be given in the mode "drive", from 0 to ${MOST_DRIVEN}, and in no other.`);
    },
  ),
  srst: defineAction({}, ({ chip }) => (chip.pins.srst = true)),
  hrst: defineAction({}, ({ chip }) => (chip.pins.hrst = true)),
};

export const btcActions = actionsOf(btcParams, KINDS, (state) => (state.touchedAt = state.now));
