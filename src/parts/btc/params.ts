// The parameter and the actions' fields that the chip and the switch share.
import { textField, wholeField, type FieldReader } from '../../engine/action-kinds';
import { integer, type Param } from '../../engine/params';
import { readHexLine } from '../../lib/tables/hex-lines';
import { PACKET_LINES, PARITY_BIT } from './packet';
import { ENTRIES, ENTRY_WORDS, FASTEST_WRITE_MHZ } from './rule';

export const BYTES = textField((text) => readHexLine(text, PACKET_LINES));
const BIT = wholeField(0, PARITY_BIT);
export const ENTRY_BIT = { address: wholeField(0, ENTRIES - 1), word: wholeField(0, ENTRY_WORDS - 1), bit: BIT };

export function packetBitFields(lastWord: number): Record<'packet' | 'word' | 'bit', FieldReader<number>> {
  return { packet: wholeField(1, 2 ** 31 - 1), word: wholeField(0, lastWord), bit: BIT };
}

export function clockParam(group?: string): Param<number> {
  return integer({
    label: 'Clock',
    help: `The chips that were made read their table at 25 MHz, but a write above ${FASTEST_WRITE_MHZ} MHz stores garbage.`,
    default: FASTEST_WRITE_MHZ,
    min: 1,
    max: 25,
    stops: [11, FASTEST_WRITE_MHZ, 25],
    unit: 'MHz',
    live: true,
    group,
  });
}
