// The chip on a tester, which sends it packets and compares what leaves with what a healthy chip would give.
import { createStreams, type Streams } from '../../../engine/random';
import { clockChip, createChip, flipInside, type Chip, type ParityFault } from '../../../parts/btc/chip';
import { wordIndexAt, type Passing } from '../../../parts/btc/frame';
import { BYTE, IDLE_WORD, PACKET_WORDS, padded, PARITY_BIT, withParity } from '../../../parts/btc/packet';
import {
  createTable,
  FASTEST_WRITE_MHZ,
  storeEntry,
  translate,
  treatmentOf,
  type Table,
  type Treatment,
} from '../../../parts/btc/rule';
import { PACKET_CYCLE, PATH_STAGES, TIME_ZERO, WORD_0_OUT } from '../../../parts/btc/timing';
import { hexBytes } from '../../../parts/btc/wording';
import type { BtcParams } from './params';
import { LOADED_ENTRIES, randomPacket } from './sequences';

const RESET_AT_COUNTER = 83;
const PACKETS_KEPT = 8;
/** From a packet's pt to the cycle after its last word has left. */
export const LIFETIME = WORD_0_OUT + PACKET_WORDS;

export interface BtcDesign {
  readonly params: BtcParams;
  /** Undefined for random packets. */
  readonly script: readonly (readonly number[])[] | undefined;
  readonly notes?: readonly string[];
}

export interface Packet extends Passing {
  readonly sent: number[];
  readonly treatment: Treatment;
  /** In bytes. */
  readonly expected: number[];
  readonly received: number[];
  readonly isPrecharge: boolean;
  /** Its pt came sooner than the specification allows. */
  readonly isEarly: boolean;
}

export interface BenchState {
  now: number;
  /** The last cycle in which the user did something. */
  touchedAt: number;
  readonly chip: Chip;
  readonly random: Streams;
  scripted: number;
  /** The user's packets, which go before the script's. */
  readonly composed: number[][];
  /** The latest, oldest first. */
  readonly packets: Packet[];
  /** What the table should hold. */
  readonly model: Table;
  readonly tally: Record<Treatment | 'in' | 'out' | 'wrong' | 'early' | 'parityErrors', number>;
  /** The latest rise of perr. */
  alarm: { readonly at: number; readonly cause: ParityFault; readonly packet: number } | null;
  lastWrong: number;
  /** A line of hex for each packet that has left. */
  output: string;
}

function scriptLength({ script, params }: BtcDesign): number {
  return script?.length ?? params.packetCount;
}

export function initialState(design: BtcDesign, seed: number): BenchState {
  const { params } = design;
  const state: BenchState = {
    now: 0,
    touchedAt: 0,
    chip: createChip(seed, params.checkEveryRead),
    random: createStreams(seed, 'packets'),
    scripted: 0,
    composed: [],
    packets: [],
    model: createTable(),
    tally: { in: 0, out: 0, wrong: 0, early: 0, parityErrors: 0, translate: 0, write: 0, read: 0, pass: 0 },
    alarm: null,
    lastWrong: 0,
    output: '',
  };
  setClock(state, params.clock);
  if (params.start === 'loaded') {
    for (const [address, entry] of LOADED_ENTRIES.entries()) storeEntry(state.model, address, entry.map(withParity));
    state.chip.table.cells.set(state.model);
    state.chip.table.isPrecharged = true;
  }
  drivePins(design, state);
  return state;
}

export function setClock({ chip }: BenchState, megahertz: number): void {
  chip.table.writesFail = megahertz > FASTEST_WRITE_MHZ;
}

function nextBytes(design: BtcDesign, state: BenchState): readonly number[] | undefined {
  if (state.composed.length > 0) return state.composed.shift();
  if (state.scripted === scriptLength(design)) return undefined;
  state.scripted++;
  return design.script?.[state.scripted - 1] ?? randomPacket(state.random);
}

function startPacket(state: BenchState, given: readonly number[]): void {
  const { packets, model, now } = state;
  const bytes = padded(given, PACKET_WORDS);
  const isPrecharge = !state.chip.table.isPrecharged;
  const isEarly = now - (packets.at(-1)?.ptAt ?? -PACKET_CYCLE) < PACKET_CYCLE;
  const { bytes: expected, address, written } = translate(model, bytes);
  if (written && !isPrecharge) storeEntry(model, address, written);
  const [id, sent, treatment] = [++state.tally.in, bytes.map(withParity), treatmentOf(bytes[0])];
  packets.push({ id, ptAt: now, sent, treatment, expected, received: [], isPrecharge, isEarly });
  if (packets.length > PACKETS_KEPT) packets.shift();
  if (isEarly) state.tally.early++;
}

function wordForUd({ packets, now }: BenchState): number {
  for (const packet of packets.slice(-2)) {
    const index = wordIndexAt(packet, now, 0);
    if (index !== undefined) return packet.sent[index];
  }
  return IDLE_WORD;
}

function drivePins(design: BtcDesign, state: BenchState): void {
  const { pins, control } = state.chip;
  const latest = state.packets.at(-1);
  pins.srst = design.params.resetAfterPrecharge && latest?.isPrecharge === true && control.time === RESET_AT_COUNTER;
  pins.hrst = false;
  const bytes = !latest || state.now - latest.ptAt >= design.params.period ? nextBytes(design, state) : undefined;
  pins.pt = bytes !== undefined;
  if (bytes) startPacket(state, bytes);
  pins.ud = wordForUd(state);
}

/** The first word that has left otherwise than a healthy chip would give it, or -1. */
export function firstWrongWord({ received, expected }: Packet): number {
  return received.findIndex((byte, index) => byte !== expected[index]);
}

function receive(state: BenchState, packet: Packet): void {
  const { received, expected } = packet;
  const byte = state.chip.dd & BYTE;
  if (byte !== expected[received.length] && state.lastWrong !== packet.id) {
    state.lastWrong = packet.id;
    state.tally.wrong++;
  }
  if (received.push(byte) < PACKET_WORDS) return;
  state.tally.out++;
  state.tally[packet.treatment]++;
  state.output += `${hexBytes(received)}\n`;
}

export function tick(design: BtcDesign, state: BenchState): void {
  const { chip, packets } = state;
  const wasHigh = chip.perr !== null && !chip.pins.srst;
  clockChip(chip);
  state.now++;
  if (chip.perr !== null && !wasHigh) {
    state.alarm = { at: state.now, cause: chip.perr, packet: packets.at(-1)?.id ?? 0 };
    if (chip.perr !== 'precharge') state.tally.parityErrors++;
  }
  for (const packet of packets.slice(-2))
    if (wordIndexAt(packet, state.now, PATH_STAGES) !== undefined) receive(state, packet);
  drivePins(design, state);
}

export function isDone(design: BtcDesign, state: BenchState): boolean {
  const { now, touchedAt, composed, scripted, tally } = state;
  const isSettled = now > touchedAt + 1 && now >= (state.packets.at(-1)?.ptAt ?? -LIFETIME) + LIFETIME;
  return isSettled && composed.length === 0 && scripted === scriptLength(design) && tally.out === tally.in;
}

/** Where a word is: 0 on ud, 32 on dd, and less than 0 while it is still to be sent. */
export function placeOf({ ptAt }: Passing, index: number, now: number): number {
  return now - ptAt - TIME_ZERO.input - index;
}

/** Does nothing to a word that has left, or to a parity bit that has been stripped. */
export function flipWord(state: BenchState, id: number, index: number, bit: number): void {
  const packet = state.packets.find((each) => each.id === id);
  if (!packet) return;
  const place = placeOf(packet, index, state.now);
  if (place <= 0) packet.sent[index] ^= 1 << bit;
  if (place === 0) state.chip.pins.ud = packet.sent[index];
  if (place > 0 && bit !== PARITY_BIT) flipInside(state.chip, place, bit);
}

export function likelyEnd(design: BtcDesign, state: BenchState): number {
  const toCome = scriptLength(design) - state.scripted + state.composed.length;
  return Math.max(state.now, (state.packets.at(-1)?.ptAt ?? 0) + toCome * design.params.period + LIFETIME);
}
