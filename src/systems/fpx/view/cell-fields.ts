// The fields of each word of a cell, for the kit.
import type { BitField } from '../../../ui/kit/diagram/bit-fields';
import { HEADER, HEC } from '../model/cell';
import {
  COMMAND,
  commandsOf,
  isOnControlChannel,
  MODULE_ID,
  OPCODE,
  SEQUENCE,
  SEQUENCE_WORD,
  TOP_BITS,
} from '../model/control-cell';

export const FIELDS = {
  gfc: { name: 'GFC', ...HEADER.gfc, help: 'Generic flow control' },
  vpi: { name: 'VPI', ...HEADER.vpi, help: 'Virtual path' },
  vci: { name: 'VCI', ...HEADER.vci, help: 'Virtual channel' },
  payloadType: { name: 'Type', ...HEADER.payloadType, help: 'Payload type' },
  clp: { name: 'CLP', ...HEADER.clp, help: 'Cell loss priority' },
  hec: { name: 'HEC', ...HEC, help: 'Header error check' },
  opcode: { name: 'Opcode', ...OPCODE, help: '14 is an SRAM operation, and 15 its reply' },
  moduleId: { name: 'Module ID', ...MODULE_ID, help: '00 is the CCP' },
  address: { name: 'Address', ...COMMAND.address },
  sequence: { name: 'Sequence', ...SEQUENCE, help: 'The reply echoes it' },
} as const satisfies Record<string, BitField>;

const BYTES = [24, 16, 8, 0].map((low, i): BitField => ({ name: `byte ${i}`, high: low + 7, low }));

function commandFields(wide: boolean): BitField[] {
  const size: BitField[] = wide
    ? [
        { name: 'Double', ...COMMAND.double },
        { name: 'Top of 2nd', ...TOP_BITS[1] },
        { name: 'Top of 1st', ...TOP_BITS[0] },
      ]
    : [{ name: 'Count − 1', ...COMMAND.countLessOne }];
  return [
    { name: 'Valid', ...COMMAND.valid },
    { name: 'SRAM', ...COMMAND.bank },
    { name: 'R', ...COMMAND.read, names: ['write', 'read'] },
    { name: 'F', ...COMMAND.wide, names: ['32', '36'] },
    FIELDS.address,
    ...size,
  ];
}

export function layoutOf(words: readonly number[], word: number): { role: string; fields: readonly BitField[] } {
  const { gfc, vpi, vci, payloadType, clp, hec, opcode, moduleId, sequence } = FIELDS;
  if (word === 0) return { role: 'header', fields: [gfc, vpi, vci, payloadType, clp] };
  if (!isOnControlChannel(words))
    return word === 1
      ? { role: 'HEC', fields: [hec, { name: 'unused', high: 23, low: 0 }] }
      : { role: 'payload', fields: BYTES };
  if (word === 1) return { role: 'HEC, opcode', fields: [hec, opcode, moduleId, { name: 'unused', high: 7, low: 0 }] };
  if (word === SEQUENCE_WORD) return { role: 'sequence', fields: [sequence, { name: 'unused', high: 15, low: 0 }] };
  const owner = commandsOf(words).find(({ at, command }) => word <= at + command.data.length);
  if (owner?.at === word) return { role: 'command', fields: commandFields(owner.command.wide) };
  return { role: owner ? 'data' : 'unused', fields: BYTES };
}
