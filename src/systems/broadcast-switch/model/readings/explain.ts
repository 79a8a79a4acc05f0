// What is happening to a packet or a channel, and what went wrong, in words.
import { listOf, opening, plural, say, type Sentence } from '../../../../engine/sentence';
import { PORTS, WORD } from '../../../../parts/btc/packet';
import { FASTEST_WRITE_MHZ } from '../../../../parts/btc/rule';
import { packetMention } from '../../../../parts/btc/wording';
import { entryOfChannel, rivalOf } from '../connections';
import { reachOfPort, shareOf } from '../copying';
import { demandOf } from '../elements';
import { arrivalsOf, flawsOf } from '../ledger';
import { packetsInside } from '../processor';
import type { Channel, Copy, Packet, SwitchState } from '../state';
import { doWritesFail } from '../translation';
import { COLUMN, columnOf, lineOf, stageOf } from '../wiring';
import {
  btcMention,
  channelMention,
  copies,
  entryMention,
  numbered,
  placeMention,
  portMention,
  PROCESSOR_MENTION,
} from './names';

export interface Found {
  readonly place: number;
  readonly slot: number;
  readonly copy: Copy;
}

/** A packet's copies that are still inside, from the first column to the last. */
export function copiesOf({ buffers }: SwitchState, id: number): Found[] {
  return buffers.flatMap((buffer, place) =>
    buffer.flatMap((copy, slot) => (copy.packet === id && columnOf(place) < COLUMN.out ? [{ place, slot, copy }] : [])),
  );
}

/** What follows a packet's name, if it could not move in the last cycle. */
export function waitOf({ buffers }: SwitchState, { place, slot, copy }: Found): Sentence | undefined {
  if (slot > 0) return say`is queued behind ${packetMention(buffers[place][slot - 1].packet)}`;
  if (copy.wait?.for === 'room') return say`waits for room in ${placeMention(copy.wait.place)}`;
  return copy.wait ? say`waits, as it was the turn of ${packetMention(copy.wait.packet)}` : undefined;
}

/** What follows a packet's name: the decision that an element makes for it. */
export function decisionOn({ place, copy: { bytes } }: Found, channel: number | null): Sentence {
  const [column, count] = [columnOf(place), bytes[WORD.fanoutOrLink]];
  const [stage, demand] = [stageOf(column), demandOf(column, bytes)];
  if (demand === 'both') {
    const [upper, lower] = [0, 1].map((port) => shareOf(count, bytes[WORD.channel], port));
    return say`has FAN ${count}, more than ${reachOfPort(stage)}, so it splits into ${upper} and ${lower}`;
  }
  if (demand !== 'either')
    return say`has LN ${count}, whose bit ${stage - 1} is ${demand}, so it takes the ${demand === 0 ? 'upper' : 'lower'} way`;
  if (channel === null) return say`is point-to-point, so it may take either way`;
  return say`has FAN ${count}, no more than ${reachOfPort(stage)}, so it may take either way`;
}

function causeOf(state: SwitchState, { cause, isFlipped, channel, head, wanted }: Packet): Sentence {
  if (isFlipped) return say`A bit of its header was flipped on the way.`;
  if (!cause || channel === null) return [];
  const entry = opening(entryMention(cause.btc, entryOfChannel(channel)));
  const rival = rivalOf(channel, state.channels);
  switch (cause.kind) {
    case 'fanout':
      return say`Its FAN is ${head[WORD.fanoutOrLink]}, but the tables of ${channelMention(channel)} are for ${wanted.length}.`;
    case 'unwritten':
      return say`${entry} was never written.`;
    case 'damaged':
      return say`${entry} has bad parity.${doWritesFail(state) ? ` Writes fail above ${FASTEST_WRITE_MHZ} MHz.` : ''}`;
    case 'other-entry':
      return rival ? say`${entry} is shared with ${channelMention(rival.id)}.` : say`${entry} holds another header.`;
    default:
      return say`Channel ${channel} is not connected.`;
  }
}

/** For a packet that has ended: nothing if each port got what it should. */
export function mishapOf(state: SwitchState, packet: Packet): Sentence {
  const { missing, doubled, stray } = flawsOf(packet);
  const flaws = [
    ...(missing.length > 0 ? [say`missed ${numbered('port', missing, 4)}`] : []),
    ...(doubled.length > 0 ? [say`reached ${numbered('port', doubled, 4)} more than once`] : []),
    ...(stray.length > 0 ? [say`strayed to ${numbered('port', stray, 4)}`] : []),
  ];
  if (flaws.length === 0 && packet.cause?.kind !== 'no-channel') return [];
  return say`${packetMention(packet.id)} ${flaws.length > 0 ? listOf(flaws) : 'was lost'}. ${causeOf(state, packet)}`;
}

function endOf(state: SwitchState, packet: Packet, endedAt: number): Sentence {
  const [name, mishap] = [packetMention(packet.id), mishapOf(state, packet)];
  if (mishap.length > 0) return mishap;
  const btcs = packet.trail.filter(({ to }) => columnOf(to) === COLUMN.btc).map(({ to }) => lineOf(to));
  if (packet.treatment === 'write') return say`${name} wrote to ${numbered('BTC', btcs)}, and left as an empty slot.`;
  const once = packet.wanted.length > 1 ? ', once each,' : '';
  return say`${name} reached ${numbered('port', packet.wanted)}${once} in ${endedAt - packet.sentAt} packet cycles.`;
}

function atBtcs(packet: Packet, found: readonly Found[]): Sentence {
  const btcs = found.map(({ place }) => lineOf(place));
  const name = packetMention(packet.id);
  const job = {
    translate: say`Each looks up entry ${entryOfChannel(packet.channel ?? 0)} for a new header.`,
    write: say`It writes an entry, and ends there.`,
    read: say`It reads an entry, and turns back to port 0.`,
    pass: say`It passes unchanged.`,
  }[packet.treatment];
  if (btcs.length > 1) return say`${name} has a copy in each of ${numbered('BTC', btcs)}. ${job}`;
  return say`${name} is in ${btcMention(btcs[0])}. ${packet.treatment === 'translate' ? 'It gets a new header from the table.' : job}`;
}

export function explainPacket(state: SwitchState, packet: Packet): Sentence {
  if (packet.endedAt !== null) return endOf(state, packet, packet.endedAt);
  const [name, found] = [packetMention(packet.id), copiesOf(state, packet.id)];
  const subject = found.length > 1 ? say`One copy of ${name}` : say`${name}`;
  const held = found.find((each) => waitOf(state, each));
  if (held) return say`${subject} ${waitOf(state, held) ?? []}.`;
  const column = columnOf(found[0].place);
  if (column === COLUMN.in)
    return say`${name} is at ${portMention('in', packet.source)}, about to enter the copy network.`;
  const here = found.filter(({ place }) => columnOf(place) === column);
  if (column === COLUMN.btc) return atBtcs(packet, here);
  const arrived = arrivalsOf(packet).length;
  if (arrived > 0) return say`${name} has delivered ${copies(arrived)}, with ${found.length} to come.`;
  const decisive = here.find(({ copy }) => demandOf(column, copy.bytes) === 'both') ?? here[0];
  return say`${subject} ${decisionOn(decisive, packet.channel)}.`;
}

/** For a channel that is not open. */
export function setUpOf(state: SwitchState, channel: Channel): Sentence {
  const [name, inside] = [channelMention(channel.id), packetsInside(state, channel)];
  if (channel.stage === 'loading')
    return say`${opening(PROCESSOR_MENTION)} loads ${name} into the ${PORTS} tables: ${plural(inside, 'write')} to go.`;
  if (inside > 0)
    return say`${opening(name)} is paused until its ${plural(inside, 'packet')} inside can no longer meet a new entry.`;
  return say`${opening(name)} waits for ${PROCESSOR_MENTION}, which loads one channel at a time.`;
}
