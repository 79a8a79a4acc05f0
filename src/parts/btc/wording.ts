// Headers and table entries in words.
import type { Field, Inspection } from '../../engine/readout-types';
import { field, inspection, section } from '../../engine/readouts';
import type { Mention } from '../../engine/sentence';
import { hex } from '../../lib/tables/hex-lines';
import { BYTE, channelOf, hasOddParity, OP, opName, opOf, RC, rcName, rcOf, readPacket, WORD } from './packet';
import { conditionOf, ENTRIES, entryAt, type Table } from './rule';

export const PAPER = 'Garg, "Design of a VLSI Broadcast Translation Circuit"';

export function packetMention(id: number): Mention {
  return { thing: `packet/${id}`, text: `#${id}`, identity: id };
}

export function hexBytes(words: readonly number[]): string {
  return words.map((word) => hex(word & BYTE, 2)).join(' ');
}

/** What kind of packet has this word 0. */
export function kindOf(codes: number): string {
  const [rc, op] = [rcOf(codes), opOf(codes)];
  return rc === RC.empty || op === OP.data ? rcName(rc) : opName(op);
}

/** The fields that word 1 and words 2 and 3 hold, which depend on RC. */
export function fieldNames(codes: number): readonly [string, string] {
  return rcOf(codes) === RC.broadcast ? ['FAN', 'BCN'] : ['LN', 'ILCN'];
}

/** The first four words, with or without parity. */
export function routingFields(words: readonly number[]): Field[] {
  const codes = words[WORD.codes] & BYTE;
  const [count, channel] = fieldNames(codes);
  const meaning = count === 'FAN' ? 'Fanout: how many copies are wanted.' : 'Link number: where the packet goes.';
  const channelMeaning = channel === 'BCN' ? 'Broadcast channel number.' : 'Internal logical channel number.';
  return [
    field('RC', `${rcOf(codes)}, ${rcName(rcOf(codes))}`, 'Routing control.'),
    field('OP', `${opOf(codes)}, ${opName(opOf(codes))}`, 'Operation.'),
    field(count, words[WORD.fanoutOrLink] & BYTE, meaning),
    field(channel, String(channelOf(words)), channelMeaning),
  ];
}

/** Of the BTC on line `btc`. */
export function inspectEntry(table: Table, btc: number, address: number, context: string): Inspection {
  const entry = entryAt(table, address);
  const channels = `channel ${address}, ${address + ENTRIES}, ${address + 2 * ENTRIES} and so on`;
  const explanation = {
    unwritten: `It has never been written. Its zeros have bad parity, so a broadcast on ${channels} raises perr and leaves as an empty packet.`,
    damaged: `Word ${entry.findIndex((word) => !hasOddParity(word))} has bad parity. A packet that uses it raises perr, and still takes these bytes.`,
    sound: `A broadcast on ${channels} leaves with these four bytes as its header.`,
  }[conditionOf(entry)];
  const parity = entry.map((word) => Number(word > BYTE)).join(' ');
  const stored = section('Stored', [
    field('Bytes', hexBytes(entry)),
    field('Parity bits', parity),
    ...routingFields(entry),
  ]);
  const action = { type: 'send', bytes: hexBytes(readPacket(btc, address)) };
  const actions = [{ label: 'Send a packet that reads it', action }];
  return inspection(context, `Entry ${address}`, explanation, [stored], actions);
}
