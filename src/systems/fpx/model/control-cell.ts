// The format of a control cell. The papers name its fields; their positions, except bit 8, are ours.
import { CONTROL_VCI, emptyCell, fieldOf, FIRST_PAYLOAD_WORD, HEADER, headerOf, vciOf, withField } from './cell';

export const SRAM_WORDS = 2 ** 18;
export const SRAM_OPCODE = 0x14;
export const SRAM_REPLY_OPCODE = 0x15;
const CCP_MODULE_ID = 0;
const LAST_COMMAND_WORD = 12;
export const SEQUENCE_WORD = 13;
const LOW_WORD = 2 ** 32;

/** In word 1. */
export const OPCODE = { high: 23, low: 16 } as const;
export const MODULE_ID = { high: 15, low: 8 } as const;
export const SEQUENCE = { high: 31, low: 16 } as const;

export const COMMAND = {
  valid: { high: 31, low: 31 },
  bank: { high: 30, low: 30 },
  read: { high: 29, low: 29 },
  wide: { high: 28, low: 28 },
  address: { high: 27, low: 10 },
  double: { high: 8, low: 8 },
  countLessOne: { high: 7, low: 5 },
} as const;

/** Where a 36-bit command keeps bits 35:32 of its first and second word. */
export const TOP_BITS = [
  { high: 3, low: 0 },
  { high: 7, low: 4 },
] as const;

export interface Command {
  readonly bank: number;
  readonly read: boolean;
  /** Words of 36 bits, not 32. */
  readonly wide: boolean;
  readonly address: number;
  /** One for each word moved, for a read too. */
  readonly data: readonly number[];
}

export function isOnControlChannel(words: readonly number[]): boolean {
  return fieldOf(words[0], HEADER.vpi) === 0 && vciOf(words) === CONTROL_VCI;
}

export function isForCcp(words: readonly number[]): boolean {
  return isOnControlChannel(words) && fieldOf(words[1], MODULE_ID) === CCP_MODULE_ID;
}

/** The command whose command word is word `at`, `end` if there is none, or `overlong` if its data would not fit. */
export function commandAt(words: readonly number[], at: number): Command | 'end' | 'overlong' {
  const word = words[at];
  if (at > LAST_COMMAND_WORD || fieldOf(word, COMMAND.valid) === 0) return 'end';
  const wide = fieldOf(word, COMMAND.wide) === 1;
  const count = 1 + fieldOf(word, wide ? COMMAND.double : COMMAND.countLessOne);
  if (at + count > LAST_COMMAND_WORD) return 'overlong';
  return {
    bank: fieldOf(word, COMMAND.bank),
    read: fieldOf(word, COMMAND.read) === 1,
    wide,
    address: fieldOf(word, COMMAND.address),
    data: words.slice(at + 1, at + 1 + count).map((low, i) => low + (wide ? LOW_WORD * fieldOf(word, TOP_BITS[i]) : 0)),
  };
}

export function commandsOf(words: readonly number[]): { at: number; command: Command }[] {
  const found = [];
  for (let at = FIRST_PAYLOAD_WORD; ;) {
    const command = commandAt(words, at);
    if (typeof command === 'string') return found;
    found.push({ at, command });
    at += 1 + command.data.length;
  }
}

/** Fills the data slots of the command in word `at`. */
export function setCommandData(words: number[], at: number, data: readonly number[]): void {
  const wide = fieldOf(words[at], COMMAND.wide) === 1;
  for (const [i, value] of data.entries()) {
    words[at + 1 + i] = value % LOW_WORD;
    if (wide) words[at] = withField(words[at], TOP_BITS[i], Math.floor(value / LOW_WORD));
  }
}

/** The commands must fit. */
export function controlCell(commands: readonly Command[], sequence = 0, vci = CONTROL_VCI): number[] {
  const words = emptyCell(headerOf(vci));
  words[1] = withField(words[1], OPCODE, SRAM_OPCODE);
  words[SEQUENCE_WORD] = withField(0, SEQUENCE, sequence);
  let at = FIRST_PAYLOAD_WORD;
  for (const { bank, read, wide, address, data } of commands) {
    const fields = [
      [COMMAND.valid, 1],
      [COMMAND.bank, bank],
      [COMMAND.read, Number(read)],
      [COMMAND.wide, Number(wide)],
      [COMMAND.address, address],
      [wide ? COMMAND.double : COMMAND.countLessOne, data.length - 1],
    ] as const;
    words[at] = fields.reduce((word, [range, value]) => withField(word, range, value), 0);
    setCommandData(words, at, data);
    at += 1 + data.length;
  }
  return words;
}
