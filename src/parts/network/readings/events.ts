import type { EventLog } from '../../../engine/contract';
import { plural, say, type Sentence } from '../../../engine/sentence';
import type { Network } from '../spec';
import type { Milestone, NetworkState, Probe } from '../state';
import type { Names } from './names';

/** Turns the milestones of packets into events for a log. */
export function probeFor(network: Network, state: NetworkState, names: Names, log: EventLog): Probe {
  const { vcBits, vcField } = network;
  const wanted = names.parse(log.subject);
  return (kind: Milestone, slot: number, vc: number) => {
    const serial = state.packets.serial[slot];
    if (log.subject !== undefined && wanted?.index !== serial) return;
    const { now } = state;
    const port = vc >> vcBits;
    const [createdAt, destination] = [state.packets.createdAt[slot], state.packets.destination[slot]];
    const outVc = kind === 'acquire' || kind === 'cross' ? state.inputs.outVc[vc] : 0;
    const time = kind === 'route' ? state.inputs.readyAt[vc] - network.design.routingDelay : now;
    log.record(() => {
      const [packet, place] = [names.packet(serial), names.owner(port)];
      const texts: Record<Milestone, () => Sentence> = {
        inject: () => say`${packet} leaves ${place} for ${names.terminal(destination)}.`,
        arrive: () => say`${packet} reaches ${names.buffer(port, vc & vcField)}.`,
        route: () => say`${packet} is at the front of its buffer in ${place}, and is routed.`,
        acquire: () =>
          say`${packet} takes the channel ${names.way(outVc >> vcBits)}${names.vcSuffix(outVc & vcField)} at ${place}.`,
        cross: () => say`${packet} wins the switch of ${place}.`,
        land: () => say`The head of ${packet} reaches ${place}.`,
        deliver: () => say`${packet} is delivered to ${place} after ${plural(now - createdAt, 'cycle')}.`,
      };
      const since = kind === 'inject' ? createdAt : undefined;
      return { time, since, kind, subject: packet.thing, place, text: texts[kind]() };
    });
  };
}
