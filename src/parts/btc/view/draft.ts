// A packet as it is typed into the form, and the bytes that it stands for.
import { InputError } from '../../../lib/errors';
import { readWhole } from '../../../lib/numbers';
import { readHexLine } from '../../../lib/tables/hex-lines';
import {
  broadcast,
  BYTE,
  LARGEST_CHANNEL,
  PACKET_LINES,
  PACKET_WORDS,
  pointToPoint,
  PORTS,
  readPacket,
  WORD,
  writePacket,
} from '../packet';
import { ENTRIES } from '../rule';

export const KINDS = {
  broadcast: 'Broadcast',
  point: 'Point-to-point',
  write: 'Write entry',
  read: 'Read entry',
  hex: 'Any hex',
} as const;

export const FIRST_DRAFT = {
  fanout: '1',
  link: '9',
  channel: '5',
  source: '3',
  btc: '0',
  address: '5',
  information: 'DE AD BE EF',
  hex: '40 01 05 00 03 DE AD BE EF',
};

export type Kind = keyof typeof KINDS;
export type Box = keyof typeof FIRST_DRAFT;
export type Draft = Readonly<typeof FIRST_DRAFT & { kind: Kind }>;

/** The boxes of each kind, with their labels. */
export const BOXES: Readonly<Record<Kind, Partial<Record<Box, string>>>> = {
  broadcast: { fanout: 'FAN', channel: 'BCN', source: 'SRC', information: 'Information, hex' },
  point: { link: 'LN', channel: 'ILCN', source: 'SRC', information: 'Information, hex' },
  write: { btc: 'BTC', address: 'Entry', link: 'New LN', channel: 'New ILCN' },
  read: { btc: 'BTC', address: 'Entry' },
  hex: { hex: 'Up to 80 bytes. Missing bytes are 0.' },
};

const RANGES = {
  fanout: [1, PORTS, ` (the switch has ${PORTS} ports)`],
  link: [0, PORTS - 1, ` (the switch has ${PORTS} ports)`],
  btc: [0, PORTS - 1, ` (the switch has ${PORTS})`],
  channel: [0, LARGEST_CHANNEL, ''],
  source: [0, BYTE, ''],
  address: [0, ENTRIES - 1, ''],
} as const;

function hexIn(draft: Draft, box: 'information' | 'hex'): number[] {
  const layout =
    box === 'hex'
      ? PACKET_LINES
      : { ...PACKET_LINES, line: 'packet’s information', length: PACKET_WORDS - WORD.address };
  try {
    return box === 'information' && draft[box].trim() === '' ? [] : readHexLine(draft[box], layout);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, box) : error;
  }
}

/** Throws an `InputError` whose key is the box at fault. */
export function bytesOfDraft(draft: Draft): number[] {
  const number = (box: keyof typeof RANGES): number => {
    const [least, most, reason] = RANGES[box];
    return readWhole(draft[box], `${BOXES[draft.kind][box]}${reason}`, least, most, box);
  };
  if (draft.kind === 'hex') return hexIn(draft, 'hex');
  if (draft.kind === 'read') return readPacket(number('btc'), number('address'));
  if (draft.kind === 'write')
    return writePacket(number('btc'), number('address'), pointToPoint(number('link'), number('channel')));
  const header =
    draft.kind === 'broadcast'
      ? broadcast(number('fanout'), number('channel'))
      : pointToPoint(number('link'), number('channel'));
  return [...header, number('source'), ...hexIn(draft, 'information')];
}
