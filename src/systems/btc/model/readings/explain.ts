// What is happening to a packet, in words: for the caption, the inspector and the event log.
import type { EventLog } from '../../../../engine/contract';
import { logEvent } from '../../../../engine/readouts';
import { say, type Mention, type Sentence } from '../../../../engine/sentence';
import { BYTE, channelOf, WORD } from '../../../../parts/btc/packet';
import { addressOf } from '../../../../parts/btc/rule';
import {
  CIRCUIT_STAGES,
  LATCHED_AT,
  READ_PULSES,
  TIME_ZERO,
  WORD_0_OUT,
  WRITE_PULSES,
} from '../../../../parts/btc/timing';
import { hexBytes, kindOf, packetMention } from '../../../../parts/btc/wording';
import { LIFETIME, type BenchState, type Packet } from '../bench';
import { DELAY, entryMention, INPUT, OUTPUT, PERR, TABLE } from './names';

interface Step {
  /** The cycle after pt in which it begins. */
  readonly from: number;
  readonly kind: string;
  readonly place: Mention;
  readonly text: Sentence;
}

const MARKED_AT = TIME_ZERO.input + CIRCUIT_STAGES;
const READ_AT = TIME_ZERO.table + READ_PULSES.wordLine[0];
const WRITTEN_AT = TIME_ZERO.table + WRITE_PULSES.wordLine[0];

function step(from: number, kind: string, place: Mention, text: Sentence): Step {
  return { from, kind, place, text };
}

function innerSteps(packet: Packet, name: Mention, bytes: readonly number[]): Step[] {
  const entry = entryMention(addressOf(bytes));
  const waits = (text: Sentence): Step => step(MARKED_AT, 'delay', DELAY, text);
  const at = (from: number, kind: string, text: Sentence): Step => step(from, kind, TABLE, text);
  const edits = (text: Sentence): Step => step(TIME_ZERO.output, 'edit', OUTPUT, text);
  if (packet.isPrecharge)
    return [
      waits(say`${name} passes while ${TABLE} is precharged. This first packet cycle can neither read nor write.`),
    ];
  switch (packet.treatment) {
    case 'translate':
      return [
        waits(say`${name} is marked pending, and waits in ${DELAY} for its new header.`),
        at(LATCHED_AT, 'address', say`The low 6 bits of BCN ${channelOf(bytes)} select ${entry} for ${name}.`),
        at(READ_AT, 'read', say`The word line of ${entry} goes on, and its four words are read for ${name}.`),
        edits(say`The words of ${entry} take the place of the header of ${name}.`),
      ];
    case 'write':
      return [
        waits(say`${name} has its RC set to 0, so it will leave as an empty slot.`),
        at(LATCHED_AT, 'address', say`I[0] of ${name} selects ${entry}, and I[1] to I[4] are shifted in with parity.`),
        at(WRITTEN_AT, 'write', say`The word line goes on, and ${name} writes ${entry}.`),
      ];
    case 'read':
      return [
        waits(say`${name} waits in ${DELAY} while ${TABLE} is read.`),
        at(LATCHED_AT, 'address', say`I[0] of ${name} selects ${entry}.`),
        edits(say`${name} takes ${entry} into I[1] to I[4], and is sent back to port 0.`),
      ];
    case 'pass':
      return [waits(say`${name} needs nothing from ${TABLE}, but takes the same 32 cycles.`)];
  }
}

function stepsOf(packet: Packet): Step[] {
  const name = packetMention(packet.id);
  const bytes = packet.sent.map((word) => word & BYTE);
  const kind = kindOf(bytes[WORD.codes]);
  const header = hexBytes(packet.received.slice(0, WORD.source));
  return [
    step(0, 'pt', INPUT, say`pt starts the packet cycle of ${name}. Its word 0 comes 4 cycles later.`),
    step(TIME_ZERO.input, 'enter', INPUT, say`${name} (${kind}) enters ${INPUT}, a word in each cycle.`),
    ...innerSteps(packet, name, bytes),
    step(WORD_0_OUT, 'leave', OUTPUT, say`${name} leaves on dd, 32 cycles after it came.`),
    step(LIFETIME - 1, 'gone', OUTPUT, say`${name} has left, with the header ${header}.`),
  ];
}

export function explainPacket(packet: Packet, now: number): Sentence {
  return stepsOf(packet).findLast(({ from }) => from <= now - packet.ptAt)?.text ?? [];
}

export function explainPerr({ alarm }: BenchState): Sentence {
  if (!alarm) return [];
  const found = {
    input: 'a word on ud had even parity',
    table: 'a word from the table had even parity',
    precharge: 'the table was not yet precharged',
  }[alarm.cause];
  return say`${PERR} rose in cycle ${alarm.at}: ${found}.`;
}

export function recordEvents(state: BenchState, log: EventLog): void {
  const { now: time, alarm } = state;
  for (const packet of state.packets.slice(-2)) {
    const begun = stepsOf(packet).find(({ from }) => from === time - packet.ptAt);
    if (begun) logEvent(log, time, begun.kind, packetMention(packet.id), begun.place, () => begun.text);
  }
  if (alarm?.at !== time) return;
  const text = explainPerr(state);
  logEvent(log, time, 'perr', PERR, PERR, () => text);
}
