// The packets that a chip can be sent without a file.
import { nextBelow, type Streams } from '../../../engine/random';
import { range } from '../../../lib/numbers';
import {
  broadcast,
  PACKET_WORDS,
  pointToPoint,
  PORTS,
  RC,
  readPacket,
  routingBytes,
  writePacket,
} from '../../../parts/btc/packet';
import type { BtcParams } from './params';

type Packet = readonly number[];

/** The line on which this chip is taken to stand, and the port from which its data packets come. */
const [LINE, SOURCE] = [5, 3];
const EMPTY: Packet = [];

export const LOADED_ENTRIES = [3, 9, 14, 1, 6, 12, 2, 7].map((link, address) => pointToPoint(link, 100 + address));

const text = (words: string): number[] => [...words].map((letter) => letter.charCodeAt(0));
const [ENTRY_X, ENTRY_Y] = [pointToPoint(7, 0x1234), pointToPoint(12, 0xabcd)];

function withCodes(rc: number, op: number): Packet {
  return [...routingBytes(rc, op, LINE, 1), SOURCE, 2, ...pointToPoint(rc, op)];
}

export const SEQUENCES: Readonly<Record<Exclude<BtcParams['sequence'], 'random'>, readonly Packet[]>> = {
  'six-packet': [
    EMPTY,
    writePacket(LINE, 0, ENTRY_X),
    writePacket(LINE, 63, ENTRY_Y),
    readPacket(LINE, 63),
    [...broadcast(1, 0), SOURCE, 0xde, 0xad, 0xbe, 0xef, 0x55],
    [...pointToPoint(9, 0x5678), SOURCE, 0, 1, 2, 3, 4],
  ],
  'table-test': [
    EMPTY,
    writePacket(LINE, 1, ENTRY_X),
    writePacket(LINE, 6, ENTRY_Y),
    readPacket(LINE, 6),
    readPacket(LINE, 1),
    readPacket(LINE, 6),
  ],
  tour: [
    [...broadcast(1, 5), SOURCE, ...text('The payload passes through untouched; only the header is replaced.')],
    [...pointToPoint(9, 5), SOURCE, ...text('A point-to-point packet already knows where it is going.')],
    writePacket(LINE, 5, pointToPoint(4, 300)),
    [...broadcast(1, 5), SOURCE, ...text('The same channel as before, and now it goes to another link.')],
    readPacket(LINE, 5),
    [...broadcast(1, 66), SOURCE, ...text('Channel 66 shares its entry with channel 2.')],
  ],
  'every-code': Object.values(RC)
    .filter((rc) => rc !== RC.pending)
    .flatMap((rc) => range(8).map((op) => withCodes(rc, op))),
  none: [],
};

/** It keeps to the entries that a loaded chip has. */
export function randomPacket(random: Streams): Packet {
  const below = (bound: number): number => nextBelow(random, 0, bound);
  const address = below(LOADED_ENTRIES.length);
  const payload = (): number[] => [below(PORTS), ...Array.from({ length: PACKET_WORDS - 5 }, () => below(256))];
  const kind = below(8);
  if (kind === 0) return writePacket(LINE, address, pointToPoint(below(PORTS), below(1000)));
  if (kind === 1) return readPacket(LINE, address);
  if (kind < 4) return [...pointToPoint(below(PORTS), below(1000)), ...payload()];
  return [...broadcast(1, address), ...payload()];
}
