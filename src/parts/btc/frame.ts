// What a drawing of the chip is told of one cycle.
import type { Streams } from '../../engine/random';
import { range } from '../../lib/numbers';
import { clockChip, createChip, parityFault, wireAt, wordsOnPath, type Chip, type ParityFault } from './chip';
import { BYTE, HEAD_WORDS, IDLE_WORD, PACKET_WORDS, WORD } from './packet';
import { addressOf, finishOf, treatmentOf, type Table, type Treatment } from './rule';
import { isWordLineOn } from './table-circuit';
import { busOf, TAP_NAMES, type Tap, type TapMode } from './taps';
import { LATCHED_AT, PACKET_CYCLE, TIME_ZERO } from './timing';

/** A packet that the chip has been given. */
export interface Passing {
  readonly id: number;
  /** The cycle of its pt. */
  readonly ptAt: number;
  /** With parity. */
  readonly sent: readonly number[];
}

export interface WordFrame {
  readonly value: number;
  /** Undefined between packets. */
  readonly of?: { readonly packet: number; readonly index: number };
}

export interface PacketFrame {
  readonly id: number;
  /** Cycles since its pt. */
  readonly age: number;
  readonly treatment: Treatment;
  /** Its first words. Those past `wordsIn` are still to come. */
  readonly before: readonly number[];
  readonly wordsIn: number;
  /** As many as the output circuit has made. */
  readonly after: readonly number[];
  readonly address: number;
  /** The entry that it has read or is writing. */
  readonly entry: readonly number[];
}

export interface ChipFrame {
  readonly path: readonly WordFrame[];
  readonly packet: PacketFrame | undefined;
  readonly table: Table;
  readonly isPrecharged: boolean;
  readonly isWordLineOn: boolean;
  readonly perr: ParityFault | null;
  /** What a checker finds in this very cycle. */
  readonly fault: ParityFault | null;
  /** A tap has a mode only while its bus selects it. */
  readonly taps: Readonly<Record<Tap, { readonly value: number; readonly mode?: TapMode }>>;
}

/** The word that is in a place of the path at `now`: place 0 is ud. */
export function wordIndexAt(packet: Pick<Passing, 'ptAt'>, now: number, place: number): number | undefined {
  const index = now - packet.ptAt - TIME_ZERO.input - place;
  return index >= 0 && index < PACKET_WORDS ? index : undefined;
}

function ownerOf(packets: readonly Passing[], now: number, place: number): WordFrame['of'] {
  for (const packet of packets) {
    const index = wordIndexAt(packet, now, place);
    if (index !== undefined) return { packet: packet.id, index };
  }
  return undefined;
}

/** How many words of the head a circuit has taken. One that was reset or never started has taken none. */
function wordsTaken(age: number, timeZero: number, time: number): number {
  return age > timeZero && time === Math.min(PACKET_CYCLE, age - timeZero) ? Math.min(HEAD_WORDS, time) : 0;
}

function packetFrame({ input, output, table }: Chip, { id, ptAt, sent }: Passing, now: number): PacketFrame {
  const age = now - ptAt;
  const wordsIn = wordsTaken(age, TIME_ZERO.input, input.counter.time);
  const wordsOut = wordsTaken(age, TIME_ZERO.output, output.counter.time);
  const before = Array.from(input.head, (byte, index) => (index < wordsIn ? byte : sent[index] & BYTE));
  const asked = treatmentOf(before[WORD.codes]);
  const isLatched = age > LATCHED_AT;
  return {
    id,
    age,
    treatment: wordsOut > 0 && asked !== 'write' ? finishOf(output.markedCodes) : asked,
    before,
    wordsIn,
    after: [...output.head.subarray(0, wordsOut)],
    address: isLatched ? table.address : addressOf(before),
    entry: [...(table.isWriting ? table.shiftIn : table.shiftOut)],
  };
}

/** `packets` are the latest, oldest first. */
export function chipFrame(chip: Chip, packets: readonly Passing[], now: number): ChipFrame {
  const latest = packets.at(-1);
  const taps = TAP_NAMES.map((tap) => {
    const bus = chip.buses[busOf(tap)];
    return [tap, { value: wireAt(chip, tap), mode: bus.tap === tap ? bus.mode : undefined }];
  });
  return {
    path: wordsOnPath(chip).map((value, place) => ({ value, of: ownerOf(packets, now, place) })),
    packet: latest && packetFrame(chip, latest, now),
    table: chip.table.cells.slice(),
    isPrecharged: chip.table.isPrecharged,
    isWordLineOn: isWordLineOn(chip.table),
    perr: chip.perr,
    fault: parityFault(chip),
    taps: Object.fromEntries(taps) as ChipFrame['taps'],
  };
}

/** What a working chip carries from one packet cycle to the next. */
export interface ChipMemory {
  readonly table: Table;
  readonly perr: ParityFault | null;
  readonly writesFail: boolean;
  readonly noise: Streams;
}

/** A frame for each cycle of one packet cycle, in which such a chip is given this packet, with parity, or none. */
export function packetCycleFrames(
  memory: ChipMemory,
  packet: { readonly id: number; readonly words: readonly number[] } | undefined,
): ChipFrame[] {
  const chip = createChip(0);
  chip.perr = memory.perr;
  chip.table.cells.set(memory.table);
  chip.table.noise.set(memory.noise);
  chip.table.writesFail = memory.writesFail;
  chip.table.isPrecharged = true;
  const sent = range(PACKET_WORDS).map((index) => packet?.words[index] ?? IDLE_WORD);
  const packets = packet ? [{ id: packet.id, ptAt: 0, sent }] : [];
  return range(PACKET_CYCLE).map((now) => {
    chip.pins.pt = now === 0;
    chip.pins.ud = sent[now - TIME_ZERO.input] ?? IDLE_WORD;
    const frame = chipFrame(chip, packets, now);
    clockChip(chip);
    return frame;
  });
}
