// What the links send: packets on the channels, and point-to-point packets.
import { createStreams, nextBelow, nextFraction } from '../../../engine/random';
import { range } from '../../../lib/numbers';
import { broadcast, pointToPoint, PORTS } from '../../../parts/btc/packet';
import { ENTRIES } from '../../../parts/btc/rule';
import { entryOfChannel, type Connection } from './connections';
import { admit } from './ledger';
import type { Channel, Switch, SwitchDesign, SwitchState } from './state';
import { COLUMN, LINES, LINKS, placeAt, PROCESSOR } from './wiring';

/** The entries that no typed channel has. */
export function freeEntries(connections: readonly Connection[]): number[] {
  const taken = new Set(connections.map(({ id }) => entryOfChannel(id)));
  return range(ENTRIES).filter((entry) => !taken.has(entry));
}

/** Their sources are the links in a random order, so that no link has two before each has one. */
export function randomConnections({ params, connections }: SwitchDesign, seed: number): Connection[] {
  const random = createStreams(seed, 'channels');
  const shuffledLinks = (): number[] => {
    const links = LINES.slice(1);
    return Array.from({ length: LINKS }, () => links.splice(nextBelow(random, 0, links.length), 1)[0]);
  };
  const sources = shuffledLinks();
  return freeEntries(connections)
    .slice(0, params.randomChannels)
    .map((id, i) => ({
      id,
      source: sources[i % LINKS],
      destinations: [...shuffledLinks(), PROCESSOR].slice(0, params.fanout).sort((a, b) => a - b),
    }));
}

function packetOn({ fanout, id, source }: Channel): number[] {
  return [...broadcast(fanout, id), source];
}

/** The user's own packets are never turned away. */
export function sendOwed(state: SwitchState): void {
  for (const channel of state.channels)
    for (; channel.stage === 'open' && channel.owed > 0; channel.owed--) admit(state, packetOn(channel));
}

function offer({ design, state }: Switch, port: number, bytes: readonly number[]): void {
  if (state.buffers[placeAt(COLUMN.in, port)].length < design.params.portQueue) admit(state, bytes);
  else state.tally.turnedAway++;
}

export function isSending({ design, state: { now, settings, channels } }: Switch): boolean {
  return now < design.params.duration && (settings.load > 0 || (settings.channelLoad > 0 && channels.length > 0));
}

export function offerTraffic(machine: Switch): void {
  if (!isSending(machine)) return;
  const { settings, channels, channelRandom, linkRandom } = machine.state;
  for (const channel of channels) {
    const sends = nextFraction(channelRandom, entryOfChannel(channel.id)) < settings.channelLoad;
    if (sends && channel.stage === 'open') offer(machine, channel.source, packetOn(channel));
  }
  for (let port = 1; port < PORTS; port++) {
    if (nextFraction(linkRandom, port) >= settings.load) continue;
    const isHot = nextFraction(linkRandom, port) < settings.hotShare;
    const link = 1 + nextBelow(linkRandom, port, LINKS);
    offer(machine, port, [...pointToPoint(isHot ? machine.design.params.hotPort : link, 0), port]);
  }
}
