// A cell as it is typed into the form, and the words that it stands for.
import { InputError } from '../../../lib/errors';
import { readHexLine } from '../../../lib/tables/hex-lines';
import { parseField, type BitField } from '../../../ui/kit/diagram/bit-fields';
import { CELL_LINES, CELL_WORDS, HEC, hecOf, PAYLOAD_BYTES, setPayload, withField } from '../model/cell';
import { controlCell, SEQUENCE_WORD } from '../model/control-cell';
import { FIELDS } from './cell-fields';

export const FIRST_DRAFT = {
  kind: 'control',
  port: 'lc',
  gfc: '0',
  vpi: '00',
  dataVci: '0040',
  controlVci: '0023',
  payloadType: '0',
  clp: '0',
  /** Empty for the right one. */
  hec: '',
  payload: 'hello, world',
  opcode: '14',
  moduleId: '00',
  sequence: '0000',
  operation: 'write',
  bank: '0',
  width: '32',
  address: '00010',
  data: 'DEADBEEF 12345678',
  count: '2',
  hex: '00000230 EF140000 A0004020',
};

export type Draft = Readonly<typeof FIRST_DRAFT>;
export type DraftKey = keyof Draft;

function numberIn(text: string, field: BitField, key: DraftKey): number {
  const parsed = parseField(text, field);
  if ('problem' in parsed) throw new InputError(parsed.problem, key);
  return Number(parsed.value);
}

function commandData(draft: Draft): number[] {
  const bits = Number(draft.width);
  const most = bits === 36 ? 2 : 8;
  const isRead = draft.operation === 'read';
  const tokens = draft.data.match(/[^\s,;]+/g) ?? [];
  const count = isRead ? Number(draft.count) : tokens.length;
  if (!(Number.isInteger(count) && count >= 1 && count <= most))
    throw new InputError(`A ${bits}-bit command moves from 1 to ${most} words.`, isRead ? 'count' : 'data');
  if (isRead) return new Array<number>(count).fill(0);
  return tokens.map((token, i) => numberIn(token, { name: `Data word ${i + 1}`, high: bits - 1, low: 0 }, 'data'));
}

function controlWords(draft: Draft): number[] {
  const command = {
    bank: Number(draft.bank),
    read: draft.operation === 'read',
    wide: draft.width === '36',
    address: numberIn(draft.address, FIELDS.address, 'address'),
    data: commandData(draft),
  };
  const words = controlCell([command]);
  for (const [word, key] of [
    [1, 'opcode'],
    [1, 'moduleId'],
    [SEQUENCE_WORD, 'sequence'],
  ] as const)
    words[word] = withField(words[word], FIELDS[key], numberIn(draft[key], FIELDS[key], key));
  return words;
}

function dataWords(draft: Draft): number[] {
  const bytes = new TextEncoder().encode(draft.payload);
  if (bytes.length > PAYLOAD_BYTES)
    throw new InputError(`A payload has ${PAYLOAD_BYTES} bytes, and this text takes ${bytes.length}.`, 'payload');
  const words = new Array<number>(CELL_WORDS).fill(0);
  setPayload(words, bytes);
  for (const key of ['gfc', 'payloadType', 'clp'] as const)
    words[0] = withField(words[0], FIELDS[key], numberIn(draft[key], FIELDS[key], key));
  return words;
}

/** Throws `InputError`, with the key at fault, if it is no cell. One that the hardware will reject is still a cell. */
export function wordsOfDraft(draft: Draft): number[] {
  if (draft.kind === 'hex') return readHexLine(draft.hex, CELL_LINES);
  const [words, vciKey] =
    draft.kind === 'data' ? ([dataWords(draft), 'dataVci'] as const) : ([controlWords(draft), 'controlVci'] as const);
  words[0] = withField(words[0], FIELDS.vpi, numberIn(draft.vpi, FIELDS.vpi, 'vpi'));
  words[0] = withField(words[0], FIELDS.vci, numberIn(draft[vciKey], FIELDS.vci, vciKey));
  words[1] = withField(
    words[1],
    HEC,
    draft.hec.trim() === '' ? hecOf(words[0]) : numberIn(draft.hec, FIELDS.hec, 'hec'),
  );
  return words;
}
