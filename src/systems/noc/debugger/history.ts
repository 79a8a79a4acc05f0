import type { DebugContext } from '../../../engine/debugger';
import { Run } from '../../../engine/history/run';
import type { Machine } from '../../../engine/machine';
import type { FormationStep } from '../../../engine/readout-types';
import { say } from '../../../engine/sentence';
import type { Knot } from '../../../engine/wait-graph';
import { channelAt } from '../../../parts/network/readings/explain';
import type { NetworkState, Probe } from '../../../parts/network/state';
import { NONE } from '../../../parts/network/topology';
import { waitsAround } from '../model/knot-report';
import { kindOf } from '../model/protocol';
import type { NocState, ProbingLog } from '../model/state';
import { designOfMachine } from './route-analysis';

/** Packets that have arrived are forgotten, the oldest first, beyond this many. */
const MOST_REMEMBERED = 20_000;

export interface PacketHistory {
  readonly source: number;
  readonly destination: number;
  readonly size: number;
  readonly tag: number;
  /** False for a packet that an endpoint made in answer to another. */
  readonly isOriginal: boolean;
  readonly createdAt: number;
  readonly injectedAt: number;
  /** The output channels that it took, from its source's on, with the cycle of each. */
  readonly taken: { readonly outVc: number; readonly time: number }[];
  /** When its head reached its last buffer. */
  arrivedAt: number;
  deliveredAt?: number;
}

export interface Replay {
  /** By serial number, in order of injection. */
  readonly histories: ReadonlyMap<number, PacketHistory>;
  readonly isComplete: boolean;
  readonly state: NocState;
  readonly knot: Knot | undefined;
}

function startHistory({ packets, now }: NetworkState, packet: number): PacketHistory {
  const { source, destination, size, tag, payload, createdAt } = packets;
  const facts = { source: source[packet], destination: destination[packet], size: size[packet], tag: tag[packet] };
  return {
    ...facts,
    isOriginal: kindOf(payload[packet]) === 0,
    createdAt: createdAt[packet],
    injectedAt: now,
    arrivedAt: now,
    taken: [],
  };
}

/** Replays a run as far as `tick`, and notes what each packet did. */
export function replayPackets({ model, scenario }: Machine, tick: number): Replay {
  const run = new Run(model, scenario);
  const state = run.state as NocState;
  const { network } = state;
  const histories = new Map<number, PacketHistory>();
  let arrived: number[] = [];
  let isComplete = true;
  const probe: Probe = (milestone, packet, vc) => {
    const serial = network.packets.serial[packet];
    const history = histories.get(serial) ?? startHistory(network, packet);
    histories.set(serial, history);
    if (milestone === 'inject' || milestone === 'acquire')
      history.taken.push({ outVc: milestone === 'inject' ? vc : network.inputs.outVc[vc], time: network.now });
    if (milestone === 'arrive') history.arrivedAt = network.now;
    if (milestone !== 'deliver') return;
    history.deliveredAt = network.now;
    if (arrived.push(serial) < 2 * MOST_REMEMBERED) return;
    for (const old of arrived.slice(0, MOST_REMEMBERED)) histories.delete(old);
    [arrived, isComplete] = [arrived.slice(MOST_REMEMBERED), false];
  };
  const log: ProbingLog = { probe, record: () => {} };
  run.advanceTo(tick, log);
  for (const packet of network.terminals.sending) {
    if (packet !== NONE && !histories.has(network.packets.serial[packet]))
      histories.set(network.packets.serial[packet], startHistory(network, packet));
  }
  return { histories, isComplete, state, knot: run.findKnot() };
}

/** For each packet of the cycle: when it took what the one before it needs, and when it came up against the next. */
export function formation({ machine }: DebugContext, tick: number): FormationStep[] {
  const design = designOfMachine(machine);
  const { network, names } = design;
  const { histories, state, knot } = replayPackets(machine, tick);
  const subject = { network, names, state: state.network };
  const steps = (knot ? waitsAround(design, state, knot) : []).flatMap(
    ({ waiter, holder, outVc, place }): FormationStep[] => {
      const [first, second] = [waiter, holder].map((packet) => state.network.packets.serial[packet]);
      const [waiting, holding] = [names.packet(first), names.packet(second)];
      const taking = histories.get(second)?.taken.findLast((hop) => hop.outVc === outVc);
      const arrival = {
        tick: histories.get(first)?.arrivedAt ?? tick,
        subject: waiting.thing,
        text: say`${waiting} reaches ${place}, where it will wait for ${holding}.`,
      };
      if (!taking) return [arrival];
      const text = say`${holding} takes the channel ${channelAt(subject, outVc)} at ${names.owner(outVc >> network.vcBits)}, which ${waiting} will need.`;
      return [{ tick: taking.time + 1, subject: holding.thing, text }, arrival];
    },
  );
  const last = steps.at(-1);
  if (!last) return [];
  steps.sort((a, b) => a.tick - b.tick);
  return [...steps, { ...last, tick, text: say`The last flit stops. Each now waits for the next.` }];
}
