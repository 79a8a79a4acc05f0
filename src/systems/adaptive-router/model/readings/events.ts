import type { EventLog } from '../../../../engine/contract';
import { logEvent } from '../../../../engine/readouts';
import { plural, say, type Sentence } from '../../../../engine/sentence';
import type { Attempt } from '../../../../parts/network/route-tables/construction';
import { BLIND, IDLE } from '../../../../parts/nowatzyk/adaptive-router';
import { nodeMention } from '../../../../parts/nowatzyk/hops';
import type { Design } from '../design';
import type { AdaptiveFabric, Reporters } from '../packets';
import type { Bench, Fabric } from '../state';
import { laneMention, messageOf, packetOf, TABLES } from './names';

export const OUTCOMES: Readonly<Record<Attempt['outcome'], string>> = {
  accepted: 'accepted',
  conflict: 'refused: the table already says the other VC',
  cycle: 'refused: it would close a cycle',
};

export function describeAttempt({ channels }: Design, { destination, lanes }: Attempt): Sentence {
  const [first, second] = lanes.map((lane) => laneMention(channels, lane));
  const route = second ? say`${first}, then ${second}` : say`also ${first}`;
  return say`For ${nodeMention(destination)}: ${route}`;
}

export function reportAttempt(design: Design, attempt: Attempt | undefined, time: number, log?: EventLog): void {
  if (!attempt || !log) return;
  const kind = attempt.outcome === 'accepted' ? 'accepted' : 'refused';
  const text = (): Sentence => say`${describeAttempt(design, attempt)}, ${OUTCOMES[attempt.outcome]}.`;
  logEvent(log, time, kind, TABLES, TABLES, text);
}

type PacketReporters = Omit<Reporters, 'message'>;

function packetReporters({ channels }: Design, fabric: AdaptiveFabric, time: number, log: EventLog): PacketReporters {
  const { packets, activity, carried } = fabric.routers;
  const report = (kind: string, packet: number, node: number, words: string, since?: number): void => {
    const [mention, place] = [packetOf(fabric, packet), nodeMention(node)];
    logEvent(log, time, kind, mention, place, () => say`${mention} ${words} ${place}.`, since);
  };
  return {
    packet: (kind, packet) =>
      kind === 'made'
        ? report(kind, packet, packets.node[packet], 'enters the router of', time - 1)
        : report(kind, packet, packets.node[packet], 'is delivered to'),
    hops: () =>
      activity.forEach((done, channel) => {
        if (done === BLIND) report('blind', carried[channel], channels.head[channel], 'was sent blind to', time - 1);
        else if (done !== IDLE) report('hop', carried[channel], channels.head[channel], 'reaches', time - 1);
      }),
  };
}

export function reportersOf(design: Design, fabric: Fabric, { ticks: time, cycle }: Bench, log: EventLog): Reporters {
  const { source, destination, sentAt } = fabric.hosts.messages;
  const network = design.kinds.length > 1 ? ` in the ${fabric.kind} network` : '';
  return {
    ...(fabric.kind === 'adaptive' ? packetReporters(design, fabric, time, log) : { packet: () => {}, hops: () => {} }),
    message(kind, message) {
      const [from, to] = [nodeMention(source[message]), nodeMention(destination[message])];
      const [mention, latency] = [messageOf(fabric, message), cycle + 1 - sentAt[message]];
      logEvent(log, time, kind, mention, kind === 'sent' ? from : to, () =>
        kind === 'sent'
          ? say`${mention} is sent from ${from} to ${to}${network}.`
          : say`${mention} is received at ${to}${network}, after ${plural(latency, 'cycle')}.`,
      );
    },
  };
}
