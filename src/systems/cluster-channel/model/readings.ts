import type { Inspection, Metrics } from '../../../engine/readout-types';
import { bit, bus, inspection, metric, section, signalsWith, stateBus } from '../../../engine/readouts';
import { say, type Mention, type ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { tallySignals, readTally, tallyMetrics } from '../../../parts/nowatzyk/delivery-tally';
import { packetMention } from '../../../parts/nowatzyk/hops';
import { END_NAMES, endMention, endOfThing, ENDS, inspectLadder, NO_PACKET } from '../../../parts/nowatzyk/ladder';
import type { ChannelParams } from './params';
import { cycleTicks, packetSymbols, VIRTUAL_CHANNELS, type ChannelState } from './state';

const PARTS = ['packet', 'postamble', 'reply'] as const;

export interface EndFrame {
  readonly isMaster: boolean;
  readonly isSending: boolean;
  readonly outbox: readonly number[];
  readonly inbox: readonly number[];
  readonly stalled: readonly boolean[];
  readonly level: number;
}

export interface ChannelFrame extends Pick<ChannelState, 'now' | 'isCut' | 'ladder'> {
  readonly part: (typeof PARTS)[number];
  readonly ends: readonly EndFrame[];
}

export const channelMetrics = {
  ...tallyMetrics,
  cycles: metric('Cycles', 'cycles', 'Transmission cycles completed: a packet, its postamble and the reply.'),
  idles: metric('Idle packets', 'packets', 'Packets sent only to keep the wires moving.'),
  refusals: metric('Blocked', 'packets', 'Packets that arrived whole and found their buffer full.'),
  restarts: metric('Restarts', 'cycles', 'Cycles after which an end went back to its role at reset.'),
};

export function metricsOf(params: ChannelParams, { tally, counts, now }: ChannelState): Metrics {
  return { ...readTally(tally, now, params.symbolTime, params.packetBits), ...counts };
}

/** Which part of the cycle the latest symbol belonged to. */
function partOf(params: ChannelParams, { now }: ChannelState): number {
  return Math.max(0, ((now - 1) % cycleTicks(params)) - packetSymbols(params) + 1);
}

export function frameOf(params: ChannelParams, state: ChannelState): ChannelFrame {
  const ends = state.ends.map(({ isSending, outbox, inbox, stalled, level }, side) => ({
    isMaster: side === state.master,
    isSending,
    outbox: outbox.map((packet) => packet?.id ?? NO_PACKET),
    inbox,
    stalled: stalled.map((cycles) => cycles > 0),
    level,
  }));
  return { now: state.now, part: PARTS[partOf(params, state)], isCut: state.isCut, ends, ladder: state.ladder };
}

export function signalsOf(params: ChannelParams): Signal<ChannelState>[] {
  const ofEnds = ENDS.flatMap((side) => {
    const name = END_NAMES[side];
    return signalsWith<ChannelState>({ thing: endMention(side).thing, identity: side, featured: true }, [
      bit(`sending${name}`, `${name} has the sender’s role.`, ({ ends }) => ends[side].isSending),
      bus(`pins${name}`, params.wires, `The wires as ${name} sees them.`, ({ ends }) => ends[side].level),
    ]);
  });
  const part = stateBus<ChannelState>('part', PARTS, 'The part of the cycle.', (state) => partOf(params, state));
  return [{ ...part, featured: true }, ...ofEnds, ...tallySignals];
}

function inspectEnd(state: ChannelState, side: number): Inspection {
  const { isSending, outbox, inbox, stalled } = state.ends[side];
  const [other, end] = [endMention(1 - side), END_NAMES[side].toLowerCase()];
  const named = (id = NO_PACKET): string | Mention => (id === NO_PACKET ? 'empty' : packetMention(id));
  const role =
    side === state.master ? 'the master, so after any error it sends' : 'the slave, so after any error it listens';
  const explanation = say`It is ${isSending ? 'sending to' : 'listening to'} ${other}. Reset made it ${role}.`;
  const sections = VIRTUAL_CHANNELS.map((channel) =>
    section(`Virtual channel ${channel}`, {
      'To send': named(outbox[channel]?.id),
      Received: stalled[channel] > 0 ? `held full for ${stalled[channel]} more cycles` : named(inbox[channel]),
    }),
  );
  return inspection('Channel controller', `End ${END_NAMES[side]}`, explanation, sections, [
    { label: 'Lose synchronization', action: { type: 'slip', end } },
    ...VIRTUAL_CHANNELS.map((channel) => ({ label: `Fill buffer ${channel}`, action: { type: 'fill', end, channel } })),
  ]);
}

function inspectWires(params: ChannelParams, { isCut }: ChannelState): Inspection {
  const ticks = cycleTicks(params);
  const explanation = isCut
    ? 'They are cut: each end sees only the level it had.'
    : 'Both ends drive them, in turn. A flip waits for the next packet or reply.';
  const cycle = section('One cycle', { Symbols: `${ticks - 2} + 1 + 1`, Time: `${ticks * params.symbolTime} ns` });
  const actions = [
    { label: 'Flip two packet bits', action: { type: 'flip', bits: 2 } },
    ...['check', 'skip', 'blocked'].map((bit) => ({ label: `Flip ${bit}`, action: { type: 'flip-reply', bit } })),
  ];
  return inspection('Channel', `${params.wires} wires`, explanation, [cycle], actions);
}

export function inspect(params: ChannelParams, state: ChannelState, thing: ThingId): Inspection | undefined {
  const side = endOfThing(thing);
  if (side !== undefined) return inspectEnd(state, side);
  return thing === 'wires' ? inspectWires(params, state) : inspectLadder(state.ladder, thing);
}

export function audit({ ends, tally }: ChannelState): string[] {
  const waiting = ends.flatMap(({ outbox }) => outbox).filter((packet) => packet?.accepted === 0).length;
  const accounted = tally.delivered + tally.lost + waiting;
  if (accounted === tally.offered) return [];
  return [`${tally.offered} packets were offered, and ${accounted} are accounted for.`];
}
