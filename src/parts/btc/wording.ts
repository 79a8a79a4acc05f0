// Headers and table entries in words.
import type { Field, Inspection } from '../../engine/readout-types';
import { BYTE, channelOf, hasOddParity, OP, opName, opOf, RC, rcName, rcOf, WORD } from './packet';
import { conditionOf, ENTRIES, entryAt, type Table } from './rule';

export const PAPER = 'Garg, "Design of a VLSI Broadcast Translation Circuit"';

export function hexBytes(words: readonly number[]): string {
  return words.map((word) => (word & BYTE).toString(16).toUpperCase().padStart(2, '0')).join(' ');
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
  return [
    { label: 'RC', value: [`${rcOf(codes)}, ${rcName(rcOf(codes))}`], help: 'Routing control.' },
    { label: 'OP', value: [`${opOf(codes)}, ${opName(opOf(codes))}`], help: 'Operation.' },
    {
      label: count,
      value: [`${words[WORD.fanoutOrLink] & BYTE}`],
      help: count === 'FAN' ? 'Fanout: how many copies are wanted.' : 'Link number: where the packet goes.',
    },
    {
      label: channel,
      value: [`${channelOf(words)}`],
      help: channel === 'BCN' ? 'Broadcast channel number.' : 'Internal logical channel number.',
    },
  ];
}

export function inspectEntry(table: Table, address: number, context: string): Inspection {
  const entry = entryAt(table, address);
  const channels = `channel ${address}, ${address + ENTRIES}, ${address + 2 * ENTRIES} and so on`;
  const explanation = {
    unwritten: `It has never been written. Its zeros have bad parity, so a broadcast on ${channels} raises perr and leaves as an empty packet.`,
    damaged: `Word ${entry.findIndex((word) => !hasOddParity(word))} has bad parity. A packet that uses it raises perr, and still takes these bytes.`,
    sound: `A broadcast on ${channels} leaves with these four bytes as its header.`,
  }[conditionOf(entry)];
  const stored = [
    { label: 'Bytes', value: [hexBytes(entry)] },
    { label: 'Parity bits', value: [entry.map((word) => Number(word > BYTE)).join(' ')] },
  ];
  return {
    context,
    title: [`Entry ${address}`],
    explanation: [explanation],
    sections: [{ heading: 'Stored', fields: [...stored, ...routingFields(entry)] }],
  };
}
