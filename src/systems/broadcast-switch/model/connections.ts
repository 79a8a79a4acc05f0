// Broadcast channels as they are typed: "5: 3 > 1 4 9-12; 6: 7 > all".
import { InputError, quote } from '../../../lib/errors';
import { readWhole } from '../../../lib/numbers';
import { LARGEST_CHANNEL, PORTS } from '../../../parts/btc/packet';
import { ENTRIES } from '../../../parts/btc/rule';
import { LINES } from './wiring';

export interface Connection {
  /** The BCN. */
  readonly id: number;
  readonly source: number;
  /** Copy number c goes to the port at index c. */
  readonly destinations: readonly number[];
}

const HAS_PORTS = `(the switch has ${PORTS} ports)`;

export function readPort(text: string, what: string, key?: string): number {
  return readWhole(text, `${what} ${HAS_PORTS}`, 0, PORTS - 1, key);
}

export function readFanout(text: string, key?: string): number {
  return readWhole(text, `FAN ${HAS_PORTS}`, 1, PORTS, key);
}

export function readChannelNumber(text: string, key?: string): number {
  return readWhole(text, 'The channel number', 0, LARGEST_CHANNEL, key);
}

function readRange(text: string, key?: string): readonly number[] {
  if (text.toLowerCase() === 'all') return LINES;
  const ends = /^(\w+)[-–](\w+)$/.exec(text)?.slice(1) ?? [text];
  const ports = ends.map((end) => readPort(end, 'A destination', key));
  return LINES.slice(Math.min(...ports), Math.max(...ports) + 1);
}

export function readDestinations(text: string, key?: string): number[] {
  const ranges = text.replace(/\s*([-–])\s*/g, '$1').match(/[^\s,]+/g) ?? [];
  const ports = ranges.flatMap((range) => readRange(range, key));
  if (ports.length === 0) throw new InputError('A channel needs at least one destination.', key);
  const twice = ports.find((port, i) => ports.indexOf(port) < i);
  if (twice !== undefined) throw new InputError(`Port ${twice} is a destination twice. It gets one copy.`, key);
  return ports.sort((a, b) => a - b);
}

function readConnection(text: string, key: string): Connection {
  const parts = /^([^:>→]+):([^:>→]+?)(?:-?>|→)([^:>→]*)$/.exec(text);
  if (!parts)
    throw new InputError(
      `Write a channel as "5: 3 > 1 4 9-12", its number, source and destinations, with ";" before the next; not ${quote(text)}.`,
      key,
    );
  const [, id, source, destinations] = parts;
  return {
    id: readChannelNumber(id.trim(), key),
    source: readPort(source.trim(), 'The source', key),
    destinations: readDestinations(destinations, key),
  };
}

export function readConnections(text: string, key: string): Connection[] {
  const lines = text.split(/[;\n]/).map((line) => line.trim());
  const connections = lines.filter((line) => line !== '').map((line) => readConnection(line, key));
  const twice = connections.find(({ id }, i) => connections.findIndex((other) => other.id === id) < i);
  if (twice) throw new InputError(`Channel ${twice.id} is given twice.`, key);
  return connections;
}

export function entryOfChannel(id: number): number {
  return id % ENTRIES;
}

/** Another channel with the same entry in the tables, which cannot serve both. */
export function rivalOf<Channel extends Connection>(id: number, channels: readonly Channel[]): Channel | undefined {
  return channels.find((other) => other.id !== id && entryOfChannel(other.id) === entryOfChannel(id));
}
