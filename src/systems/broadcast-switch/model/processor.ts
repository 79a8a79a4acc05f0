// The connection processor: it sets up one channel at a time, with a write packet for each BTC.
import { withParity, writePacket } from '../../../parts/btc/packet';
import { storeEntry } from '../../../parts/btc/rule';
import { entryOfChannel, type Connection } from './connections';
import { admit } from './ledger';
import { channelNumbered, knownPackets, type Channel, type SwitchState } from './state';
import { headerFor } from './translation';
import { LINES } from './wiring';

function btcsToWrite({ settings }: SwitchState): number[] {
  return LINES.filter((btc) => `${btc}` !== settings.unwrittenBtc);
}

/** A new channel, or new ends for one that exists. Its source is silent until the tables are loaded. */
export function connect(state: SwitchState, { id, source, destinations }: Connection): Channel {
  const channel: Channel = {
    id,
    source,
    destinations: [...destinations],
    fanout: destinations.length,
    stage: 'waiting',
    owed: channelNumbered(state, id)?.owed ?? 0,
    shown: 0,
    changedAt: state.now,
  };
  const at = state.channels.findIndex((other) => other.id === id);
  state.channels[at < 0 ? state.channels.length : at] = channel;
  return channel;
}

/** As if it had been loaded before the run. */
export function preload(state: SwitchState, channel: Channel): void {
  for (const btc of btcsToWrite(state))
    storeEntry(state.btcs[btc].table, entryOfChannel(channel.id), headerFor(channel, btc).map(withParity));
  channel.stage = 'open';
}

/** Its packets that are inside: data that must not meet half-loaded tables, or the writes that load them. */
export function packetsInside(state: SwitchState, { id }: Channel): number {
  return knownPackets(state).filter(({ channel, endedAt }) => channel === id && endedAt === null).length;
}

export function stepProcessor(state: SwitchState): void {
  const loading = state.channels.find(({ stage }) => stage === 'loading');
  if (loading) {
    if (packetsInside(state, loading) > 0) return;
    loading.stage = 'open';
    loading.changedAt = state.now;
  }
  const next = state.channels.find((channel) => channel.stage === 'waiting' && packetsInside(state, channel) === 0);
  if (!next) return;
  next.stage = 'loading';
  next.changedAt = state.now;
  for (const btc of btcsToWrite(state))
    admit(state, writePacket(btc, entryOfChannel(next.id), headerFor(next, btc)), next.id);
}
