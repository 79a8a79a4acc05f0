// The format of a cell: 14 words, of which the first two are the ATM header and its check.
import { hex, type HexLayout } from '../../../lib/tables/hex-lines';

export const CELL_WORDS = 14;
export const LAST_WORD = CELL_WORDS - 1;
export const FIRST_PAYLOAD_WORD = 2;
export const PAYLOAD_BYTES = 48;
/** What counts on an ATM line: five bytes of header, and the payload. */
export const LINE_BYTES = 53;
export const CONTROL_VCI = 0x23;
export const MOST_CELLS = 100_000;

export const CELL_LINES: HexLayout = {
  line: 'cell',
  value: 'word',
  digits: 8,
  length: CELL_WORDS,
  mostLines: MOST_CELLS,
  label: /^(lc|sw)$/i,
};

export interface BitRange {
  readonly high: number;
  readonly low: number;
}

export const HEADER = {
  gfc: { high: 31, low: 28 },
  vpi: { high: 27, low: 20 },
  vci: { high: 19, low: 4 },
  payloadType: { high: 3, low: 1 },
  clp: { high: 0, low: 0 },
} as const;

/** In word 1. */
export const HEC: BitRange = { high: 31, low: 24 };

export function largestIn({ high, low }: BitRange): number {
  return 0xffffffff >>> (31 - high + low);
}

export function fieldOf(word: number, range: BitRange): number {
  return ((word >>> range.low) & largestIn(range)) >>> 0;
}

export function withField(word: number, range: BitRange, value: number): number {
  const mask = largestIn(range) << range.low;
  return ((word & ~mask) | ((value << range.low) & mask)) >>> 0;
}

/** x^8 + x^2 + x + 1, without its top term. */
const HEC_POLYNOMIAL = 0x07;
const HEC_COSET = 0x55;

export function hecOf(header: number): number {
  let remainder = 0;
  for (let bit = 31; bit >= 0; bit--) {
    const feedback = ((remainder >>> 7) ^ (header >>> bit)) & 1;
    remainder = ((remainder << 1) & 0xff) ^ (feedback ? HEC_POLYNOMIAL : 0);
  }
  return remainder ^ HEC_COSET;
}

export function hasGoodHec(words: readonly number[]): boolean {
  return fieldOf(words[1], HEC) === hecOf(words[0]);
}

export function vciOf(words: readonly number[]): number {
  return fieldOf(words[0], HEADER.vci);
}

/** A cell with this header, its right HEC, and nothing else. */
export function emptyCell(header: number): number[] {
  const words = new Array<number>(CELL_WORDS).fill(0);
  words[0] = header;
  words[1] = withField(0, HEC, hecOf(header));
  return words;
}

export function headerOf(vci: number): number {
  return withField(0, HEADER.vci, vci);
}

function byteRange(byte: number): BitRange {
  const low = 24 - 8 * (byte % 4);
  return { high: low + 7, low };
}

export function payloadOf(words: readonly number[]): number[] {
  return Array.from({ length: PAYLOAD_BYTES }, (_, i) => fieldOf(words[FIRST_PAYLOAD_WORD + (i >> 2)], byteRange(i)));
}

export function setPayload(words: number[], bytes: ArrayLike<number>): void {
  for (let i = 0; i < PAYLOAD_BYTES; i++) {
    const word = FIRST_PAYLOAD_WORD + (i >> 2);
    words[word] = withField(words[word], byteRange(i), bytes[i] ?? 0);
  }
}

/** With a dot for each byte that is not a printable character. */
export function printable(bytes: readonly number[]): string {
  return bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·')).join('');
}

export function cellLine(words: readonly number[]): string {
  return words.map((word) => hex(word, 8)).join(' ');
}

export function vciText(vci: number): string {
  return `0x${hex(vci, 2)}`;
}
