// The broadcast translation circuit, register by register. A state holds the wires of one cycle.
//
//   ud ─C2─ check ─▶ [ INC, 4 ] ─A1─▶ [ delay, 23 ] ─B1─▶ [ OUTC, 4 ] ─A0─▶ [ parity ] ─▶ dd
//                      │  └─B0───────────────┐              ▲
//                      └─C1─ [ parity ] ─A2─▶ table ─C0─ check
import { BYTE, hasOddParity, HEAD_WORDS, IDLE_WORD, PARITY_BIT, withParity, WORD } from './packet';
import { addressOf, ENTRY_WORDS, finishedByte, finishOf, marked, treatmentOf } from './rule';
import { clockTable, createTableCircuit, tableOutput, type TableCircuit } from './table-circuit';
import {
  CIRCUIT_START,
  createTestBuses,
  TABLE_START,
  TABLE_WRITE,
  throughTap,
  type Bus,
  type Tap,
  type TestBus,
} from './taps';
import {
  CIRCUIT_STAGES,
  clockCounter,
  createCounter,
  DELAY_STAGES,
  during,
  INPUT_PULSES,
  PACKET_CYCLE,
  STARTS,
  TABLE_PULSES,
  type Counter,
} from './timing';

const WITH_PARITY = (2 << PARITY_BIT) - 1;

export interface Circuit {
  counter: Counter;
  readonly stages: Uint8Array;
  /** The first words of its packet: as they came for the input circuit, and as they leave for the output circuit. */
  readonly head: Uint8Array;
}

export type ParityFault = 'input' | 'table' | 'precharge';

export interface Chip {
  /** The input pins, which its owner drives. */
  readonly pins: { pt: boolean; ud: number; srst: boolean; hrst: boolean };
  readonly buses: Record<Bus, TestBus>;
  /** Whether the table's output is checked even when the packet has no use for it. */
  readonly checksEveryRead: boolean;
  control: Counter;
  readonly input: Circuit;
  readonly delay: Uint8Array;
  readonly output: Circuit & { markedCodes: number; readonly entry: Uint8Array };
  /** The register of the parity generator before the table. */
  writeData: number;
  readonly table: TableCircuit;
  dd: number;
  /** High, with the check that raised it. */
  perr: ParityFault | null;
}

function createCircuit(): Circuit {
  return { counter: createCounter(), stages: new Uint8Array(CIRCUIT_STAGES), head: new Uint8Array(HEAD_WORDS) };
}

export function createChip(seed: number, checksEveryRead = false): Chip {
  return {
    pins: { pt: false, ud: IDLE_WORD, srst: false, hrst: false },
    buses: createTestBuses(),
    checksEveryRead,
    control: createCounter(),
    input: createCircuit(),
    delay: new Uint8Array(DELAY_STAGES),
    output: { ...createCircuit(), markedCodes: 0, entry: new Uint8Array(ENTRY_WORDS) },
    writeData: IDLE_WORD,
    table: createTableCircuit(seed),
    dd: IDLE_WORD,
    perr: null,
  };
}

function pulse({ control }: Chip, block: keyof typeof STARTS, wire: number): number {
  return control.time === STARTS[block] ? wire : 0;
}

function tableControl(chip: Chip): number {
  const { counter, head } = chip.input;
  const address = during(counter, INPUT_PULSES.address) ? addressOf(head) : 0;
  const writes = during(counter, INPUT_PULSES.write) && treatmentOf(head[WORD.codes]) === 'write';
  return address | pulse(chip, 'table', TABLE_START) | (writes ? TABLE_WRITE : 0);
}

function tableData({ input: { counter, head } }: Chip): number {
  return during(counter, INPUT_PULSES.data) ? head[WORD.entry + counter.time - INPUT_PULSES.data[0]] : 0;
}

const UPSTREAM: Readonly<Record<Tap, (chip: Chip) => number>> = {
  C2: (chip) => chip.pins.ud | pulse(chip, 'input', CIRCUIT_START),
  A1: (chip) => chip.input.stages[CIRCUIT_STAGES - 1],
  B1: (chip) => chip.delay[DELAY_STAGES - 1] | pulse(chip, 'output', CIRCUIT_START),
  A0: (chip) => chip.output.stages[CIRCUIT_STAGES - 1],
  B0: tableControl,
  C1: tableData,
  A2: (chip) => chip.writeData,
  C0: (chip) => tableOutput(chip.table),
};

/** What is on the downstream side of a tap in this cycle. */
export function wireAt(chip: Chip, tap: Tap): number {
  return throughTap(chip.buses, tap, UPSTREAM[tap](chip));
}

function shift(stages: Uint8Array, entering: number): void {
  stages.copyWithin(1, 0);
  stages[0] = entering;
}

function clockInput({ counter, stages, head }: Circuit, wires: number): void {
  const byte = wires & BYTE;
  if (counter.time < HEAD_WORDS) head[counter.time] = byte;
  shift(stages, counter.time === WORD.codes ? marked(byte) : byte);
  clockCounter(counter, (wires & CIRCUIT_START) !== 0);
}

function clockOutput(output: Chip['output'], wires: number, fromTable: number): void {
  const { counter, stages, head, entry } = output;
  const byte = wires & BYTE;
  if (counter.time === WORD.codes) output.markedCodes = byte;
  if (counter.time < ENTRY_WORDS) entry[counter.time] = fromTable;
  if (counter.time < HEAD_WORDS) head[counter.time] = finishedByte(output.markedCodes, counter.time, byte, entry);
  shift(stages, counter.time < HEAD_WORDS ? head[counter.time] : byte);
  clockCounter(counter, (wires & CIRCUIT_START) !== 0);
}

function isEntryUsed(chip: Chip): boolean {
  const { counter, markedCodes } = chip.output;
  if (counter.time === PACKET_CYCLE) return false;
  return finishOf(counter.time === WORD.codes ? wireAt(chip, 'B1') & BYTE : markedCodes) !== 'pass';
}

/** What the two checkers find in this cycle. */
export function parityFault(chip: Chip): ParityFault | null {
  if (!hasOddParity(wireAt(chip, 'C2') & WITH_PARITY)) return 'input';
  const { counter, isPrecharged, isWriting } = chip.table;
  if (!during(counter, TABLE_PULSES.dataOut) || hasOddParity(wireAt(chip, 'C0'))) return null;
  if (!isPrecharged) return 'precharge';
  return isEntryUsed(chip) || (chip.checksEveryRead && !isWriting) ? 'table' : null;
}

function hardReset(chip: Chip): void {
  chip.control = createCounter();
  for (const block of [chip.input, chip.table, chip.output]) block.counter = createCounter();
  chip.perr = null;
}

/** The edge that ends a cycle. Blocks are clocked last first, so each takes what the one before it still holds. */
export function clockChip(chip: Chip): void {
  const { pins } = chip;
  chip.perr = (pins.srst ? null : chip.perr) ?? parityFault(chip);
  chip.dd = withParity(wireAt(chip, 'A0'));
  clockOutput(chip.output, wireAt(chip, 'B1'), wireAt(chip, 'C0'));
  clockTable(chip.table, wireAt(chip, 'B0'), wireAt(chip, 'A2'));
  chip.writeData = withParity(wireAt(chip, 'C1'));
  shift(chip.delay, wireAt(chip, 'A1'));
  clockInput(chip.input, wireAt(chip, 'C2'));
  clockCounter(chip.control, pins.pt);
  if (pins.hrst) hardReset(chip);
}

/** The word in each place from ud, place 0, to dd, place 32. A word moves on by one place in each cycle. */
export function wordsOnPath({ pins, input, delay, output, dd }: Chip): number[] {
  return [pins.ud, ...input.stages, ...delay, ...output.stages, dd];
}

/** Flips a bit in one of the places between ud and dd. They hold no parity bit, so nothing will notice. */
export function flipInside({ input, delay, output }: Chip, place: number, bit: number): void {
  let stage = place - 1;
  for (const stages of [input.stages, delay, output.stages]) {
    if (stage >= 0 && stage < stages.length) stages[stage] ^= 1 << bit;
    stage -= stages.length;
  }
}
