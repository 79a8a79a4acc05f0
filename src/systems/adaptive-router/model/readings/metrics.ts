import type { Breakdown, Metrics, Trend } from '../../../../engine/readout-types';
import {
  finiteOnly,
  histogram,
  meanTrend,
  metric,
  numberOf,
  rateTrend,
  signal,
  signalsOn,
} from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import { headline } from '../../../../engine/shorthand';
import type { Signal } from '../../../../engine/signals';
import { pick } from '../../../../lib/records';
import { measuredFrom } from '../../../../parts/nowatzyk/measured-run';
import type { Design } from '../design';
import type { Totals } from '../hosts';
import type { Bench, Fabric } from '../state';
import { TITLES } from './names';

const LOAD = 'The distance gained by all hops, as a share of the hops that the channels could have carried.';

const fabricMetrics = {
  latency: headline(
    'Message latency',
    'cycles',
    'From the call to send until the whole message has arrived. With both routers, the adaptive one’s.',
  ),
  usefulLoad: headline('Useful load', 'of capacity', LOAD),
  blockedPercent: headline(
    'Senders blocked',
    '%',
    'The share of the time in which a node could not compute because a queue was full.',
  ),
  messages: headline('Received', 'messages', 'Since the warm-up.'),
  blindPercent: metric('Blind hops', '%', 'Hops that leave the tables and gain nothing, as a share of the others.'),
  packetLatency: metric('Packet latency', 'cycles', 'From entering a router’s input queue until delivery.'),
  coldLatency: metric('Latency away from the hot spot', 'cycles', 'Of the messages for other nodes.'),
};

export const adaptiveMetrics = {
  ...fabricMetrics,
  wormholeLatency: metric(
    'Wormhole’s latency',
    'cycles',
    'With both routers, the message latency of the wormhole network.',
  ),
  wormholeLoad: metric(
    'Wormhole’s useful load',
    'of capacity',
    'With both routers, the useful load of the wormhole network.',
  ),
  diameter: metric('Diameter', 'hops', 'The longest of the shortest paths.'),
  meanDistance: metric('Mean distance', 'hops', 'Over all pairs of nodes, each with itself too.'),
  bisection: metric(
    'Bisection',
    'channels',
    'Each way between two equal halves, in the narrowest split that a search finds.',
  ),
  bandwidth: metric(
    'Topological bandwidth',
    'per node',
    'The rate of uniform traffic that just fills the busiest channel.',
  ),
  pinBandwidth: metric(
    'Bandwidth at fixed pins',
    'per node',
    'The same when each node has one unit of pins to share among its channels.',
  ),
  pinLatency: metric('Latency at fixed pins', 'packet times', 'The mean distance, on channels that share those pins.'),
  upperEntries: metric(
    'Entries on VC 1',
    'entries',
    'Pairs of a channel and a destination that the tables put on virtual channel 1.',
  ),
  extraRoutes: metric('Extra routes', 'entries', 'Table entries beside those of the fixed routes.'),
  stretch: metric('Stretch', 'times', 'The mean length of the fixed routes, over that of the shortest paths.'),
};

/** NaN where there is nothing to divide by yet. */
export type FabricFigures = Readonly<Record<keyof typeof fabricMetrics, number>>;

export function figuresOf({ params, channels }: Design, { cycle }: Bench, { hosts }: Fabric): FabricFigures {
  const since = (key: keyof Totals): number => hosts.totals[key] - hosts.baseline[key];
  const cycles = cycle - measuredFrom(params, cycle);
  return {
    latency: since('latency') / since('messages'),
    usefulLoad: since('progress') / (cycles * channels.count),
    blockedPercent: (100 * since('blockedCycles')) / (cycles * params.nodes),
    messages: since('messages'),
    blindPercent: (100 * since('blindHops')) / since('usefulHops'),
    packetLatency: since('packetLatency') / since('packets'),
    coldLatency: params.traffic === 'hot-spot' ? since('coldLatency') / since('coldMessages') : NaN,
  };
}

/** From 0 hops up. NaN at a distance with no message yet. */
export function latencyByDistance({ hosts }: Fabric): number[] {
  return Array.from(hosts.latencyByDistance, (total, distance) => total / hosts.messagesByDistance[distance]);
}

export function metricsOf(design: Design, bench: Bench): Metrics {
  const [first, second] = bench.fabrics.map((fabric) => figuresOf(design, bench, fabric));
  const { figures, tableFigures } = design;
  const topology = pick(figures, ['diameter', 'meanDistance', 'bisection', 'bandwidth', 'pinBandwidth', 'pinLatency']);
  const wormhole = { wormholeLatency: second?.latency, wormholeLoad: second?.usefulLoad };
  return finiteOnly({ ...first, ...wormhole, ...topology, ...tableFigures });
}

export function breakdownsOf({ fabrics }: Bench): Breakdown[] {
  return fabrics.map(({ kind, hosts }) =>
    histogram(`${TITLES[kind]}: latencies`, 'cycles', 'Messages by their latency.', hosts.latencies, 24),
  );
}

export function signalsOfBench({ kinds }: Design): Signal<Bench>[] {
  return kinds.flatMap((kind, i) => {
    const total = (key: keyof Totals, definition: string): Signal<Bench> =>
      signal(`${kind}.${key}`, definition, ({ fabrics }) => fabrics[i].hosts.totals[key]);
    const unfinished = ({ fabrics }: Bench): number => fabrics[i].hosts.unfinished;
    return [
      { ...signal(`${kind}.unfinished`, 'Messages sent and not yet received.', unfinished), featured: true },
      { ...total('messages', 'Messages received so far.'), featured: true },
      total('latency', 'The sum of their latencies.'),
      total('progress', 'The distance gained by all hops so far.'),
      total('blindHops', 'Blind hops so far.'),
    ];
  });
}

export function trafficOf(fabric: Fabric): Int32Array {
  return fabric.kind === 'adaptive' ? fabric.routers.traffic : fabric.worms.traffic;
}

export function signalsOf({ topology, channels, kinds, params }: Design, thing: ThingId): Signal<Bench>[] {
  const [node, channel] = [numberOf(thing, 'node', topology.routers), numberOf(thing, 'channel', channels.count)];
  return kinds.flatMap((kind, i) => {
    const own = (word: string, definition: string, read: (fabric: Fabric) => number): Signal<Bench> =>
      signal(i === 0 ? word : `${word}Wormhole`, definition, ({ fabrics }) => read(fabrics[i]));
    if (channel !== undefined)
      return signalsOn(thing, [
        own('carried', 'Packets or flits that it has carried.', (fabric) => trafficOf(fabric)[channel]),
      ]);
    if (node === undefined) return [];
    const held = (fabric: Fabric): number => (fabric.kind === 'adaptive' ? fabric.routers.held[node] : 0);
    const queued = ({ hosts }: Fabric): number => hosts.queued[node];
    return signalsOn(thing, [
      kind === 'adaptive' && own('held', 'Packets in its register file.', held),
      node < params.nodes && own('queued', 'Its messages that have not wholly entered the network.', queued),
    ]);
  });
}

export function trendsOf({ kinds, channels }: Design): Trend[] {
  const [{ unit }, scale] = [adaptiveMetrics.usefulLoad, 1 / channels.count];
  const loads = kinds.map((kind) => rateTrend(`${TITLES[kind]}: useful load`, unit, LOAD, `${kind}.progress`, scale));
  const definition = 'Of the messages just received.';
  const latencies = kinds.map((kind) =>
    meanTrend(`${TITLES[kind]}: latency`, 'cycles', definition, `${kind}.latency`, `${kind}.messages`),
  );
  return [...loads, ...latencies];
}
