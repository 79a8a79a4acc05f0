import type { Metrics, Trend } from '../../../engine/readout-types';
import { finiteOnly, level, metric, numberOf, signal, signalsOn } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { measuredFrom } from '../../../parts/nowatzyk/measured-run';
import type { Bench, Design } from './bench';
import { isBlind, type Cube, type Totals } from './cube';
import { BUFFERED } from './schemes';

export const deflectionMetrics = {
  hops: headline(
    'Hops',
    'per delivery',
    'The mean over the delivered packets. One that a node addresses to itself takes none.',
  ),
  idealHops: headline('With no blind hops', 'per delivery', 'The mean distance: half the dimensions.'),
  blindPercent: headline('Blind hops', '%', 'Of all hops, those that take a packet further from its destination.'),
  throughput: headline('Throughput', 'packets/node/cycle', 'Deliveries in a cycle at each node.'),
  detour: metric('Detour', 'per delivery', 'The part of those hops that blind ones added: two for each.'),
  latency: metric('Latency', 'cycles', 'From a packet’s start to its delivery: its hops, and its cycles in buffers.'),
  delivered: metric('Delivered', 'packets', 'Since the warm-up.'),
  rivalHops: metric('Rival’s hops', 'per delivery', 'Hops in the second network.'),
  rivalBlindPercent: metric('Rival’s blind hops', '%', 'Blind hops in the second network.'),
};

/** NaN where there is nothing to divide by yet. */
export type CubeFigures = Readonly<
  Record<'hops' | 'detour' | 'blindPercent' | 'throughput' | 'latency' | 'delivered', number>
>;

export function figuresOf({ params, specs }: Design, { totals, baseline, cycle }: Cube): CubeFigures {
  const since = (key: keyof Totals): number => totals[key] - baseline[key];
  const cycles = cycle - measuredFrom(params, cycle);
  const delivered = cycles > 0 ? since('delivered') : 0;
  const each = (key: keyof Totals): number => (delivered > 0 ? since(key) / delivered : NaN);
  return {
    hops: each('deliveredHops'),
    detour: 2 * each('deliveredBlindHops'),
    blindPercent: (100 * since('blindHops')) / since('hops'),
    throughput: delivered / (cycles * specs[0].nodes),
    latency: each('latency'),
    delivered,
  };
}

export function metricsOf(design: Design, { cubes }: Bench): Metrics {
  const rival = cubes.length > 1 ? figuresOf(design, cubes[1]) : undefined;
  return finiteOnly({
    ...figuresOf(design, cubes[0]),
    idealHops: design.params.dimensions / 2,
    rivalHops: rival?.hops,
    rivalBlindPercent: rival?.blindPercent,
  });
}

function total(name: keyof Totals, definition: string): Signal<Bench> {
  return signal(name, definition, ({ cubes }) => cubes[0].totals[name]);
}

export const deflectionSignals: readonly Signal<Bench>[] = [
  total('hops', 'Hops so far.'),
  total('blindHops', 'Blind hops so far.'),
  total('deliveredHops', 'The hops of the packets delivered so far.'),
  total('delivered', 'Deliveries so far.'),
  signal('inFlight', 'Packets in the network.', ({ cubes }) => cubes[0].inFlight),
];

export const deflectionTrends: readonly Trend[] = [
  { ...deflectionMetrics.blindPercent, signal: 'blindHops', per: 'hops', scale: 100 },
  { ...deflectionMetrics.hops, signal: 'deliveredHops', per: 'delivered' },
];

export function signalsOf({ specs: [{ nodes, rows }] }: Design, thing: ThingId): Signal<Bench>[] {
  const node = numberOf(thing, 'node', nodes);
  if (node === undefined) return [];
  const counting =
    (test: (output: number, destination: number) => boolean): Signal<Bench>['read'] =>
    ({ cubes: [{ outcome, list, count, packets }] }) =>
      outcome
        .subarray(node * rows, node * rows + count[node])
        .filter((output, row) => test(output, packets.destination[list[node * rows + row]])).length;
  const blind = counting((output, destination) => isBlind(node, destination, output));
  const buffered = counting((output) => output === BUFFERED);
  return signalsOn(thing, [
    level('blind', 'packets', 'Packets that it sends blind in this cycle.', blind),
    level('buffered', 'packets', 'Packets that it keeps for the next cycle.', buffered),
  ]);
}
