import type { Field, Inspection, Section } from '../../../../engine/readout-types';
import { field, inspection, numberOf, section } from '../../../../engine/readouts';
import { capitalized, listOf, plural, say, type ThingId } from '../../../../engine/sentence';
import { range } from '../../../../lib/numbers';
import { hex } from '../../../../lib/tables/hex-lines';
import { wireAt } from '../../../../parts/btc/chip';
import { BYTE, HEAD_WORDS, WORD } from '../../../../parts/btc/packet';
import { conditionOf, ENTRIES, entryAt } from '../../../../parts/btc/rule';
import { busOf, TAP_NAMES, TAPS, type Tap } from '../../../../parts/btc/taps';
import { PACKET_CYCLE, STARTS, type Counter } from '../../../../parts/btc/timing';
import { hexBytes, inspectEntry, kindOf, packetMention, routingFields } from '../../../../parts/btc/wording';
import type { BenchState, Packet } from '../bench';
import { explainPerr, explainPacket } from './explain';
import { entryMention, INPUT, OUTPUT, TABLE } from './names';
import { mismatchOf } from './status';

function headRows(bytes: readonly number[]): Field[] {
  return [
    field('Header', hexBytes(bytes.slice(0, WORD.address)) || 'still to come'),
    ...(bytes.length <= WORD.address ? [] : [field('I[0] to I[4]', hexBytes(bytes.slice(WORD.address, HEAD_WORDS)))]),
  ];
}

function inspectPacket({ now }: BenchState, packet: Packet): Inspection {
  const { sent, received, expected, isEarly } = packet;
  const invalid = isEarly ? ' Its pt came too soon, so its output is invalid.' : '';
  const explanation = say`${explainPacket(packet, now)} ${mismatchOf(packet)}${invalid}`;
  const context = `${capitalized(kindOf(sent[WORD.codes] & BYTE))} packet`;
  return inspection(context, say`Packet ${packetMention(packet.id)}`, explanation, [
    section('In', [...headRows(sent), { label: 'pt', value: [], tick: packet.ptAt }]),
    section('Expected of a healthy chip', headRows(expected)),
    section('Out', [...headRows(received), ...(received.length > WORD.source ? routingFields(received) : [])]),
  ]);
}

function inspectTap({ chip }: BenchState, tap: Tap): Inspection {
  const bus = chip.buses[busOf(tap)];
  const doing = {
    watch: 'watches it, and changes nothing',
    drive: `drives ${hex(bus.value & TAPS[tap].wires, 3)} in its place`,
    invert: 'drives the complement of its data',
  }[bus.mode];
  const use = bus.tap === tap ? doing : `has selected tap ${bus.tap}, so this one is transparent`;
  const explanation = say`It is on ${TAPS[tap].carries}. Test bus ${busOf(tap)} ${use}.`;
  const now = section('Now', { Downstream: hex(wireAt(chip, tap), 3) });
  return inspection('Test access point', `Tap ${tap}`, explanation, [now]);
}

function timeNow({ time }: Counter): Section {
  const value = time === PACKET_CYCLE ? `waits at ${time}` : time;
  return section('Now', [field('Its own time', value, 'Time 0 is two cycles after its start pulse.')]);
}

function inspectTable({ chip: { table } }: BenchState): Inspection {
  const used = range(ENTRIES).filter((address) => conditionOf(entryAt(table.cells, address)) !== 'unwritten');
  const rows = used.map((address) =>
    field(`${address}`, { ...entryMention(address), text: hexBytes(entryAt(table.cells, address)) }),
  );
  const access = table.isPrecharged
    ? say`Its latest packet cycle ${table.isWriting ? 'writes' : 'reads'} ${entryMention(table.address)}.`
    : say`Its bit lines have not been precharged yet, so it can neither read nor write.`;
  const explanation = say`It has 64 entries of four 9-bit words, of which ${used.length} ${used.length === 1 ? 'is' : 'are'} written. ${access}`;
  const sections = [timeNow(table.counter), section('Entries', rows)];
  return inspection('BTT', 'Broadcast translation table', explanation, sections);
}

function inspectPerr(state: BenchState): Inspection {
  const low = say`It is low. It rises one cycle after a word on ud, or from ${TABLE}, has even parity.`;
  const explanation = state.chip.perr ? say`${explainPerr(state)} It stays high until a reset.` : low;
  const resets = [
    { label: 'Soft reset: clear perr', action: { type: 'srst' } },
    { label: 'Hard reset: stop the counters too', action: { type: 'hrst' } },
  ];
  return inspection('Output pin', 'Parity error', explanation, [], resets);
}

function inspectTiming({ chip, packets }: BenchState): Inspection {
  const starts = [
    say`${INPUT} at ${STARTS.input}`,
    say`${TABLE} at ${STARTS.table}`,
    say`${OUTPUT} at ${STARTS.output}`,
  ];
  const latest = packets.map(({ id, ptAt }) => ({ label: 'pt of', value: [packetMention(id)], tick: ptAt }));
  const explanation = say`Two cycles after pt, a counter starts from 0. It starts ${listOf(starts)}, and waits at ${PACKET_CYCLE}.`;
  const now = section('Now', [field('Counter', chip.control.time), ...latest]);
  return inspection('CTLTIM', 'Timing control', explanation, [now]);
}

function inspectInput({ chip }: BenchState): Inspection {
  const explanation = say`It gives ${TABLE} an address: the BCN of a broadcast packet, or else I[0]. It marks a broadcast as pending, and empties a write packet.`;
  return inspection('INC', 'Input circuit', explanation, [timeNow(chip.input.counter)]);
}

function inspectDelay({ chip }: BenchState): Inspection {
  const explanation = say`It holds each word for ${plural(chip.delay.length, 'cycle')}, so that word 0 reaches ${OUTPUT} together with the first word from ${TABLE}. It carries no parity.`;
  return inspection('Between the two circuits', 'Delay line', explanation);
}

function inspectOutput({ chip }: BenchState): Inspection {
  const explanation = say`It puts the entry from ${TABLE} in place of a pending packet’s header, or into I[1] to I[4] of a read packet.`;
  return inspection('OUTC', 'Output circuit', explanation, [timeNow(chip.output.counter)]);
}

const BLOCKS: Readonly<Record<string, (state: BenchState) => Inspection>> = {
  inc: inspectInput,
  delay: inspectDelay,
  outc: inspectOutput,
  table: inspectTable,
  perr: inspectPerr,
  timing: inspectTiming,
};

export function inspect(state: BenchState, thing: ThingId): Inspection | undefined {
  if (Object.hasOwn(BLOCKS, thing)) return BLOCKS[thing](state);
  const tap = TAP_NAMES.find((name) => thing === `tap/${name}`);
  if (tap) return inspectTap(state, tap);
  const address = numberOf(thing, 'entry', ENTRIES);
  if (address !== undefined) return inspectEntry(state.chip.table.cells, 0, address, 'In the table');
  const id = numberOf(thing, 'packet');
  const packet = state.packets.find((each) => each.id === id);
  if (packet) return inspectPacket(state, packet);
  if (id === undefined || id < 1 || id > state.tally.in + state.composed.length) return undefined;
  const explanation = id > state.tally.in ? 'It waits for the next pt.' : 'It left some time ago. Go back to see it.';
  return inspection('Outside the chip', say`Packet ${packetMention(id)}`, explanation);
}
