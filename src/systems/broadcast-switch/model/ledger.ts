// Follows every packet from its port to its destinations, and compares what arrives with what was meant.
import { addSample } from '../../../lib/histogram';
import { channelOf, HEAD_WORDS, padded, WORD } from '../../../parts/btc/packet';
import { treatmentOf, type Treatment } from '../../../parts/btc/rule';
import {
  channelNumbered,
  knownPackets,
  packetOf,
  type Channel,
  type Copy,
  type Packet,
  type Switch,
  type SwitchState,
} from './state';
import { COLUMN, columnOf, lineOf, placeAt, PROCESSOR } from './wiring';

/** How long a packet can still be looked at after it has left, in packet cycles. */
const RETAINED_CYCLES = 16;

function wantedOf(treatment: Treatment, bytes: readonly number[], channel: Channel | undefined): number[] {
  if (treatment === 'translate') return [...(channel?.destinations ?? [])];
  return treatment === 'write' ? [] : [treatment === 'read' ? PROCESSOR : bytes[WORD.fanoutOrLink]];
}

/** Queues a packet at the port that its SRC names. `loads` is the channel for which it writes a table. */
export function admit(state: SwitchState, given: readonly number[], loads: number | null = null): void {
  const { now, tally, packets } = state;
  const bytes = padded(given, Math.max(HEAD_WORDS, given.length));
  const [id, treatment, source] = [++tally.sent, treatmentOf(bytes[WORD.codes]), bytes[WORD.source]];
  const isBroadcast = treatment === 'translate';
  const channel = isBroadcast ? channelNumbered(state, channelOf(bytes)) : undefined;
  packets[id] = {
    id,
    treatment,
    source,
    sentAt: now,
    head: bytes.slice(0, HEAD_WORDS),
    channel: isBroadcast ? channelOf(bytes) : loads,
    wanted: wantedOf(treatment, bytes, channel),
    trail: [],
    copiesInside: 1,
    endedAt: null,
    isFlipped: false,
    cause: null,
    left: [],
  };
  if (isBroadcast) tally.broadcasts++;
  if (channel && packets[channel.shown]?.endedAt !== null) channel.shown = id;
  const copy = { packet: id, bytes, spoilt: 0, from: null, movedAt: now, wait: null };
  state.buffers[placeAt(COLUMN.in, source)].push(copy);
}

/** The ports that have had a copy, in order of arrival. */
export function arrivalsOf({ trail }: Packet): number[] {
  return trail.filter(({ to }) => columnOf(to) === COLUMN.out).map(({ to }) => lineOf(to));
}

/** Lists of ports. Until a packet has ended, `missing` includes those whose copy is on its way. */
export function flawsOf(packet: Packet): Record<'missing' | 'doubled' | 'stray', number[]> {
  const [{ wanted }, arrivals] = [packet, arrivalsOf(packet)];
  return {
    missing: wanted.filter((port) => !arrivals.includes(port)),
    doubled: arrivals.filter((port, i) => wanted.includes(port) && arrivals.indexOf(port) < i),
    stray: arrivals.filter((port) => !wanted.includes(port)),
  };
}

/** One copy is gone, through a port or as an empty slot. */
export function retire(state: SwitchState, packet: Packet): void {
  if (--packet.copiesInside > 0) return;
  const { tally } = state;
  const { missing, doubled, stray } = flawsOf(packet);
  packet.endedAt = state.activeAt = state.now;
  tally.ended++;
  tally.missing += missing.length;
  tally.doubled += doubled.length;
  tally.stray += stray.length;
  if (missing.length + doubled.length + stray.length === 0 && packet.cause?.kind !== 'no-channel') return;
  tally.wrong++;
  state.latestWrong = packet.id;
}

function deliver({ design, state }: Switch, packet: Packet, copy: Copy, port: number): void {
  const { now, tally } = state;
  packet.left = copy.bytes.slice(0, HEAD_WORDS);
  state.received[port]++;
  tally.delivered++;
  tally.totalDelay += now - packet.sentAt;
  addSample(state.delays, now - packet.sentAt);
  if (port !== PROCESSOR && now <= design.params.duration) tally.deliveredInTime++;
  retire(state, packet);
}

/** Puts a copy that has been taken from one place into the next. */
export function move(machine: Switch, copy: Copy, from: number, to: number): void {
  const { state } = machine;
  const packet = packetOf(state, copy);
  copy.from = from;
  copy.movedAt = state.now;
  copy.wait = null;
  state.buffers[to].push(copy);
  packet.trail.push({ at: state.now, from, to, fanoutOrLink: copy.bytes[WORD.fanoutOrLink] });
  if (columnOf(to) === COLUMN.out) deliver(machine, packet, copy, lineOf(to));
}

export function forgetOldPackets(state: SwitchState): void {
  if (state.now % RETAINED_CYCLES !== 0) return;
  const kept = new Set([state.latestWrong, ...state.channels.map(({ shown }) => shown)]);
  for (const { id, endedAt } of knownPackets(state))
    if (endedAt !== null && endedAt + RETAINED_CYCLES < state.now && !kept.has(id)) delete state.packets[id];
}
