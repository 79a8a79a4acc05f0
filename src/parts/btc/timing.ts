// When things happen in the chip. Each block counts for itself, as a packet is still leaving when the next arrives.

/** The least distance between two pulses of pt. Every counter stops here. */
export const PACKET_CYCLE = 86;
/** A block's time 0 comes this long after its start pulse. */
const START_DELAY = 2;
export const CIRCUIT_STAGES = 4;
export const DELAY_STAGES = 23;

/** The value of the control counter at which it starts each block. */
export const STARTS = { input: 0, table: 11, output: 27 } as const;

/** The first and the last cycle, in a block's own time. */
export type Pulse = readonly [first: number, last: number];

export const INPUT_PULSES = { write: [7, 22], address: [15, 15], data: [14, 17] } as const;

export const TABLE_PULSES = {
  latchAddress: [4, 4],
  dataIn: [4, 7],
  dataOut: [16, 19],
  prechargeDecoder: [6, 20],
  precharge: [21, 84],
} as const;
export const WRITE_PULSES = { discharge: [4, 7], latch: [8, 8], driveColumns: [11, 18], wordLine: [15, 18] } as const;
export const READ_PULSES = { wordLine: [8, 10], latch: [15, 15] } as const;

/** Each block's time 0, in cycles after pt. */
export const TIME_ZERO = {
  input: 2 * START_DELAY + STARTS.input,
  table: 2 * START_DELAY + STARTS.table,
  output: 2 * START_DELAY + STARTS.output,
} as const;
/** The registers from ud to dd: two circuits, the delay line and the parity generator. */
export const PATH_STAGES = 2 * CIRCUIT_STAGES + DELAY_STAGES + 1;
/** When the table takes its address, in cycles after pt. */
export const LATCHED_AT = TIME_ZERO.table + TABLE_PULSES.latchAddress[0];
export const WORD_0_OUT = TIME_ZERO.input + PATH_STAGES;

export interface Counter {
  time: number;
  /** The start pulse was high in the cycle before. */
  isArmed: boolean;
}

export function createCounter(): Counter {
  return { time: PACKET_CYCLE, isArmed: false };
}

export function clockCounter(counter: Counter, start: boolean): void {
  counter.time = counter.isArmed ? 0 : Math.min(PACKET_CYCLE, counter.time + 1);
  counter.isArmed = start;
}

export function during({ time }: Counter, [first, last]: Pulse): boolean {
  return time >= first && time <= last;
}

export function atEndOf({ time }: Counter, [, last]: Pulse): boolean {
  return time === last;
}
