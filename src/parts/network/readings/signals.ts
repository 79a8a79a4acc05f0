// Signals of one router, link, buffer, terminal or packet. There are too many to list, so they are made on demand.
import type { ThingId } from '../../../engine/sentence';
import type { Signal, SignalInfo } from '../../../engine/signals';
import { bitsFor } from '../../../lib/bits';
import { bucketAt } from '../../../lib/timing-wheel';
import { FLIT_INDEX, FLIT_PACKET, FLIT_TO, FLIT_WORDS, outputFeeding } from '../links';
import { findPacket } from '../packets';
import type { Network } from '../spec';
import type { NetworkState } from '../state';
import { NONE, portsOf } from '../topology';
import { ACTIVITY_LABELS, diagnose, diagnoseSource, type Activity } from './diagnosis';
import type { Names } from './names';

type Probe = Omit<SignalInfo, 'name'> & { readonly read: (state: NetworkState) => number };
type Probes = Readonly<Record<string, Probe>>;

const ACTIVITIES = Object.keys(ACTIVITY_LABELS) as Activity[];
const ACTIVITY = { kind: 'bus', bits: bitsFor(ACTIVITIES.length), states: Object.values(ACTIVITY_LABELS) } as const;
const PACKET = { kind: 'bus', bits: 32, radix: 'decimal', identifies: true } as const;

function serialOf({ packets }: NetworkState, packet: number): number {
  return packet === NONE ? NaN : packets.serial[packet];
}

function sumOver(indices: readonly number[], values: ArrayLike<number>): number {
  let sum = 0;
  for (const index of indices) sum += values[index];
  return sum;
}

function channelsOf({ vcBits, design }: Network, port: number): number[] {
  return Array.from({ length: design.vcs }, (_, vc) => (port << vcBits) | vc);
}

function routerProbes(network: Network, router: number, label: string): Probes {
  const ports = portsOf(network.topology, router);
  const channels = ports.flatMap((port) => channelsOf(network, port));
  return {
    flits: {
      definition: `Flits in all the input buffers of ${label}.`,
      unit: 'flits',
      read: ({ inputs }) => sumOver(channels, inputs.flits),
    },
    busy: {
      definition: `Input channels of ${label} that hold a packet.`,
      unit: 'channels',
      read: ({ inputs }) => channels.filter((inVc) => inputs.packet[inVc] !== NONE).length,
    },
    sent: {
      definition: `Flits that have left ${label}, in all.`,
      unit: 'flits',
      read: ({ outputs }) => sumOver(ports, outputs.flitsSent),
    },
  };
}

function linkProbes(network: Network, port: number, label: string): Probes {
  const { vcBits, vcField, topology, design } = network;
  const channels = channelsOf(network, port);
  /** A word of the flit that is in its last cycle on the link. */
  const onLink = ({ flitsOnWires: wheel, now }: NetworkState, word: number): number => {
    const bucket = bucketAt(wheel, now + 1);
    const first = bucket * wheel.capacity;
    for (let at = first; at < first + wheel.used[bucket]; at += FLIT_WORDS)
      if (wheel.words[at + FLIT_TO] >> vcBits === topology.downstream[port]) return wheel.words[at + word];
    return NONE;
  };
  const orNothing = (word: number, mask = -1): number => (word === NONE ? NaN : word & mask);
  const vc: Probe = {
    definition: `The virtual channel of the flit on ${label}.`,
    kind: 'bus',
    bits: vcBits,
    radix: 'decimal',
    read: (state) => orNothing(onLink(state, FLIT_TO), vcField),
  };
  return {
    active: {
      definition: `1 while a flit is in its last cycle on ${label}.`,
      kind: 'bit',
      read: (state) => Number(onLink(state, FLIT_TO) !== NONE),
    },
    packet: {
      definition: `The packet whose flit is on ${label}.`,
      ...PACKET,
      read: (state) => serialOf(state, onLink(state, FLIT_PACKET)),
    },
    flit: {
      definition: `Which flit of its packet is on ${label}. The head is 0.`,
      kind: 'bus',
      bits: 16,
      radix: 'decimal',
      read: (state) => orNothing(onLink(state, FLIT_INDEX)),
    },
    ...(design.vcs > 1 && { vc }),
    credits: {
      definition: `Free slots at the far end of ${label}, as its sender knows them, over all virtual channels.`,
      unit: 'credits',
      read: ({ outputs }) => sumOver(channels, outputs.credits),
    },
  };
}

function bufferProbes(network: Network, inVc: number, label: string): Probes {
  const outVc = outputFeeding(network, inVc);
  return {
    flits: { definition: `Flits in ${label}.`, unit: 'flits', read: ({ inputs }) => inputs.flits[inVc] },
    packet: {
      definition: `The packet at the front of ${label}.`,
      ...PACKET,
      read: (state) => serialOf(state, state.inputs.packet[inVc]),
    },
    activity: {
      definition: `What the packet at the front of ${label} is doing.`,
      ...ACTIVITY,
      read: (state) => ACTIVITIES.indexOf(diagnose(network, state, inVc).activity),
    },
    credits: {
      definition: `Free slots in ${label}, as its sender knows them.`,
      unit: 'credits',
      read: ({ outputs }) => outputs.credits[outVc],
    },
  };
}

function terminalProbes(network: Network, terminal: number, label: string): Probes {
  return {
    packet: {
      definition: `The packet that ${label} is sending.`,
      ...PACKET,
      read: (state) => serialOf(state, state.terminals.sending[terminal]),
    },
    activity: {
      definition: `What the packet that ${label} is sending is doing.`,
      ...ACTIVITY,
      read: (state) => ACTIVITIES.indexOf(diagnoseSource(network, state, terminal).activity),
    },
  };
}

function packetProbes(serial: number, label: string): Probes {
  const definition = `1 while ${label} is being sent or is under way.`;
  return {
    live: {
      definition,
      kind: 'bit',
      identity: serial,
      read: ({ packets }) => Number(findPacket(packets, serial) !== NONE),
    },
  };
}

/** What a model gives as `signalsOf`. `networkOf` picks the network's slice out of the model's state. */
export function networkSignals<State>(
  network: Network,
  names: Names,
  networkOf: (state: State) => NetworkState,
): (id: ThingId) => Signal<State>[] {
  const probesOf = (id: ThingId): Probes => {
    const thing = names.parse(id);
    if (!thing) return {};
    const { index } = thing;
    switch (thing.kind) {
      case 'router':
        return routerProbes(network, index, names.router(index).text);
      case 'link':
        return linkProbes(network, index, names.link(index).text);
      case 'buffer':
        return bufferProbes(network, (index << network.vcBits) | thing.vc, names.buffer(index, thing.vc).text);
      case 'terminal':
        return terminalProbes(network, index, names.terminal(index).text);
      case 'packet':
        return packetProbes(index, names.packet(index).text);
    }
  };
  return (id) =>
    Object.entries(probesOf(id)).map(([word, { read, ...info }]) => ({
      ...info,
      name: `${id}.${word}`,
      thing: id,
      read: (state) => read(networkOf(state)),
    }));
}
