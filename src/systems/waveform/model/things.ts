// What can be selected in a dump's design, what each is called, and a tick's time as a waveform viewer shows it.
import { numberOf } from '../../../engine/readouts';
import type { Mention, ThingId } from '../../../engine/sentence';
import type { Traffic } from '../traffic/traffic';

/** `index` is into the blocks, links or packets of `Traffic`. */
export interface Thing {
  readonly kind: 'block' | 'link' | 'packet';
  readonly index: number;
}

/** The state is just after this tick's edge. All else is looked up in `Traffic`. */
export interface WaveformState {
  tick: number;
}

const UNITS = ['s', 'ms', 'µs', 'ns', 'ps', 'fs'];
const EXACT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 15 });

export function blockThing(block: number): ThingId {
  return `block/${block}`;
}

export function linkThing(link: number): ThingId {
  return `link/${link}`;
}

/** Packets are shown with numbers from 1, as in `noc`. The number also picks the colour. */
export function packetNumber(packet: number): number {
  return packet + 1;
}

export function packetThing(packet: number): ThingId {
  return `packet/${packetNumber(packet)}`;
}

/** Undefined unless there are so many of its kind. */
export function thingAmong(counts: Record<Thing['kind'], number>, id: ThingId | undefined): Thing | undefined {
  const block = numberOf(id, 'block', counts.block);
  if (block !== undefined) return { kind: 'block', index: block };
  const link = numberOf(id, 'link', counts.link);
  if (link !== undefined) return { kind: 'link', index: link };
  const number = numberOf(id, 'packet', counts.packet + 1);
  return number ? { kind: 'packet', index: number - 1 } : undefined;
}

export function parseThing({ blocks, links, packets }: Traffic, id: ThingId | undefined): Thing | undefined {
  return thingAmong({ block: blocks.length, link: links.length, packet: packets.firstPassage.length }, id);
}

export function blockMention({ blocks }: Traffic, block: number): Mention {
  return { thing: blockThing(block), text: blocks[block].name };
}

export function linkMention({ links }: Traffic, link: number): Mention {
  return { thing: linkThing(link), text: links[link].id };
}

export function packetMention(packet: number): Mention {
  return { thing: packetThing(packet), text: `packet ${packetNumber(packet)}`, identity: packetNumber(packet) };
}

/** `value` times 10 to this power, with one rounding. */
export function scaled(value: number, power: number): number {
  return Number(`${BigInt(Math.round(value))}e${power}`);
}

/** The unit for a dump's times: the largest that fits in its shortest clock period. It is 10 to `power` seconds. */
export function timeUnitOf({ clocks, timescale }: Traffic): { name: string; power: number } {
  const period = clocks.reduce((least, clock) => (clock.period > 0 ? Math.min(least, clock.period) : least), Infinity);
  const digits = Number.isFinite(period) ? String(BigInt(Math.ceil(period))).length : 1;
  const index = Math.max(0, Math.min(UNITS.length - 1, Math.ceil(-(timescale + digits - 1) / 3)));
  return { name: UNITS[index], power: -3 * index };
}

/** A time in the dump's unit, as "2,895 ns". */
export function durationOf(traffic: Traffic, time: number): string {
  const { name, power } = timeUnitOf(traffic);
  return `${EXACT.format(scaled(time, traffic.timescale - power))} ${name}`;
}

export function timeAt(traffic: Traffic, tick: number): string {
  return durationOf(traffic, traffic.times[tick]);
}
