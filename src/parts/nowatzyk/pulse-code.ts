// Nowatzyk's pulse-width code: two bits of value v are a pulse of v + 1 clocks, and a pulse of 5 is an escape.

export const ESCAPES = ['ack', 'error', 'sync lost', 'reset'] as const;
export const [ACKNOWLEDGE, DATA_ERROR, SYNC_LOST, RESET] = [0, 1, 2, 3];
export const ESCAPE_CLOCKS = 5;
/** For random data, and without fills. */
export const MEAN_CLOCKS_PER_BIT = 1.25;

export type PulseKind = 'data' | 'fill' | 'escape' | 'code';

export interface Encoder {
  isHigh: boolean;
  isBusy: boolean;
  isEscaping: boolean;
  /** High clocks less low ones. */
  balance: number;
  clocksLeft: number;
  escapeCode: number;
}

export interface Decoder {
  /** The level of the pulse that it is measuring. */
  isHigh: boolean;
  isEscaping: boolean;
  hasFailed: boolean;
  balance: number;
}

export function createEncoder(): Encoder {
  return { isHigh: false, isBusy: false, isEscaping: false, balance: 0, clocksLeft: 0, escapeCode: 0 };
}

export function createDecoder(): Decoder {
  return { isHigh: false, isEscaping: false, hasFailed: false, balance: 0 };
}

function worsens(isHigh: boolean, balance: number, threshold: number): boolean {
  return isHigh ? balance > threshold : balance < -threshold;
}

/** One clock. Returns the kind of pulse that begins, if one does. `data` and `escape` have taken the input. */
export function clockEncoder(
  encoder: Encoder,
  threshold: number,
  value: number,
  isControl: boolean,
): PulseKind | undefined {
  encoder.balance += encoder.isHigh ? 1 : -1;
  if (encoder.clocksLeft > 0) {
    encoder.clocksLeft--;
    return undefined;
  }
  encoder.isHigh = !encoder.isHigh;
  if (worsens(encoder.isHigh, encoder.balance, threshold)) return 'fill';
  const kind = encoder.isEscaping ? 'code' : isControl ? 'escape' : 'data';
  encoder.clocksLeft = { code: encoder.escapeCode, escape: ESCAPE_CLOCKS - 1, data: value }[kind];
  // So that the count is zero when the reset's own pulse ends.
  if (kind === 'code' && encoder.escapeCode === RESET) encoder.balance = (encoder.isHigh ? -1 : 1) * (RESET + 1);
  encoder.isEscaping = kind === 'escape';
  encoder.escapeCode = kind === 'escape' ? value : 0;
  encoder.isBusy = encoder.clocksLeft > 0;
  return kind;
}

/** What a pulse meant. `failure` is a fill that came too long; `ignored` is data between that and a reset. */
export type Reading = PulseKind | 'failure' | 'ignored';

/** One whole pulse. Data and codes have the value `clocks - 1`, or 3 at most. */
export function decodePulse(decoder: Decoder, threshold: number, measured: number): Reading {
  const clocks = Math.min(measured, ESCAPE_CLOCKS);
  const { isHigh, isEscaping, balance } = decoder;
  decoder.isHigh = !isHigh;
  decoder.isEscaping = clocks === ESCAPE_CLOCKS;
  decoder.balance += isHigh ? clocks : -clocks;
  if (worsens(isHigh, balance, threshold)) {
    if (clocks === 1) return 'fill';
    decoder.hasFailed = true;
    decoder.balance = 0;
    return 'failure';
  }
  const isReset = isEscaping && clocks - 1 >= RESET;
  if (isReset || decoder.hasFailed) decoder.balance = 0;
  if (isReset) decoder.hasFailed = false;
  if (isEscaping) return 'code';
  if (decoder.isEscaping) return 'escape';
  return decoder.hasFailed ? 'ignored' : 'data';
}
