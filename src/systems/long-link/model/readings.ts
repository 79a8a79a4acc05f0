import type { Inspection, Metrics } from '../../../engine/readout-types';
import {
  bit,
  inspection,
  listOrNone,
  metric,
  numberOf,
  section,
  signal,
  signalsUnder,
  signalsWith,
  stateBus,
} from '../../../engine/readouts';
import { say, type Sentence, type ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { tallySignals, readTally, tallyMetrics } from '../../../parts/nowatzyk/delivery-tally';
import { packetMention } from '../../../parts/nowatzyk/hops';
import { END_NAMES, endMention, endOfThing, ENDS, inspectLadder } from '../../../parts/nowatzyk/ladder';
import { OPERATIONS } from './chip';
import { CLOCK_NANOSECONDS, type LinkSpec } from './params';
import { holds, type LinkState, type Port } from './state';

export type LinkFrame = Pick<LinkState, 'now' | 'chips' | 'isCut' | 'ladder'>;

const ACTIVITIES = ['idle', 'packet', 'escape'];

export const linkMetrics = {
  ...tallyMetrics,
  reordered: metric('Reordered', 'packets', 'Packets delivered after a later one from the same cluster.'),
  echoed: metric('Echoed', 'packets', 'Packets that a mirror sent back to their own cluster.'),
  resets: metric('Resets', 'resets', 'Times that a transmitter began afresh.'),
  timeouts: metric('Timeouts', 'packets', 'Packets that got no answer within a packet’s time.'),
  localUtilization: metric(
    'Local channel use',
    'share',
    'The share of the local channels’ cycles that carried a packet.',
  ),
};

export function metricsOf(spec: LinkSpec, { tally, counts, now }: LinkState): Metrics {
  const { localTransfers, ...shown } = counts;
  const localCycles = ENDS.length * Math.ceil(now / spec.localClocks);
  return {
    ...readTally(tally, now, CLOCK_NANOSECONDS, spec.packetBits),
    ...shown,
    ...(now > 0 && { localUtilization: localTransfers / localCycles }),
  };
}

export function signalsOf(spec: LinkSpec): Signal<LinkState>[] {
  const ofPort = (end: number, track: number): Signal<LinkState>[] => {
    const [thing, name] = [`cable/${track}`, END_NAMES[end]];
    const signals = signalsWith<Port>({ thing, identity: end, featured: track === 0 }, [
      stateBus(`from${name}`, ACTIVITIES, `What ${name} is sending.`, (port) =>
        port.escaping ? 2 : port.sending ? 1 : 0,
      ),
      signal(`held${name}`, `Packets in ${name}’s send buffers.`, (port) => port.outbox.length),
      bit(`dead${name}`, `${name} holds the link dead.`, (port) => port.isDead),
    ]);
    return signalsUnder(thing, signals, ({ chips }) => chips[end].ports[track]);
  };
  const cables = Array.from({ length: spec.links }, (_, track) => ENDS.flatMap((end) => ofPort(end, track)));
  return [...cables.flat(), ...tallySignals];
}

function packetList(packets: readonly number[]): Sentence {
  return listOrNone(packets.map((id) => packetMention(id)));
}

function inspectChip(state: LinkState, side: number): Inspection {
  const chip = state.chips[side];
  const end = END_NAMES[side].toLowerCase();
  const operations = [
    chip.isMirror ? 'connect' : 'mirror',
    chip.isLocked ? 'unlock' : 'lock',
    chip.isSignalled ? 'unsignal' : 'signal',
  ] as const;
  const explanation = chip.isMirror
    ? 'It is a mirror, as at power-up: each receiver shares an arbiter with its own transmitter.'
    : say`One arbiter joins its node to the cables to ${endMention(1 - side)}; another joins them back.`;
  const sections = [
    section('Local channel', { 'From the node': packetList(chip.fromNode), 'To the node': packetList(chip.toNode) }),
    section('Control', { Lock: +chip.isLocked, Signal: +chip.isSignalled, 'Latest reply': chip.reply || 'none' }),
  ];
  return inspection('Interface chip', `Chip ${END_NAMES[side]}`, explanation, sections, [
    ...operations.map((operation) => ({
      label: OPERATIONS[operation],
      action: { type: 'diagnostic', end, operation, override: operation === 'unlock' },
    })),
    chip.isStalled
      ? { label: 'Let the node take packets', action: { type: 'drain', end } }
      : { label: 'Stall the node', action: { type: 'fill', end } },
  ]);
}

function inspectCable(spec: LinkSpec, state: LinkState, cable: number): Inspection {
  const [roundTrip, isCut] = [2 * spec.delay, state.isCut[cable]];
  const timing = `A signal takes ${roundTrip} clocks there and back, and an answer is due within ${spec.packetClocks}.`;
  const explanation = isCut ? 'It is cut. Each end keeps resetting and resending.' : timing;
  const sections = state.chips.map(({ ports }, end) => {
    const { outbox, unanswered, inbox, isDead, isOutOfSync } = ports[cable];
    return section(`At ${END_NAMES[end]}`, {
      'Send buffers': packetList(outbox.map(({ packet }) => packet)),
      'Awaiting an answer': packetList(unanswered.map(({ packet }) => packet)),
      'Receive buffers': packetList(inbox),
      State: isDead ? 'dead' : isOutOfSync ? 'out of sync' : 'working',
    });
  });
  const toggle = { label: isCut ? 'Mend it' : 'Cut it', action: { type: isCut ? 'mend' : 'cut', cable } };
  return inspection('Two twisted pairs', `Cable ${cable}`, explanation, sections, [toggle]);
}

export function inspect(spec: LinkSpec, state: LinkState, thing: ThingId): Inspection | undefined {
  const [side, cable] = [endOfThing(thing), numberOf(thing, 'cable', spec.links)];
  if (side !== undefined) return inspectChip(state, side);
  return cable === undefined ? inspectLadder(state.ladder, thing) : inspectCable(spec, state, cable);
}

export function audit(state: LinkState): string[] {
  return state.pending.filter(({ packet }) => !holds(state, packet)).map(({ packet }) => `P${packet} is nowhere.`);
}
