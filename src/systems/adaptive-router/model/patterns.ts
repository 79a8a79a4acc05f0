import { nextBelow, nextFraction, type Streams } from '../../../engine/random';
// The traffic patterns of section 3.10.2.
import { formatCount } from '../../../lib/numbers';
import { usesRadix, type Family } from '../../../parts/network/topologies/families';

export const HOT_SPOT = 0;

type Traffic = 'uniform' | 'hot-spot' | 'normal' | 'transpose' | 'fft' | 'bit-reversal' | 'previous' | 'scripted';

export interface Workload {
  readonly traffic: Traffic;
  readonly topology: Family;
  readonly nodes: number;
  readonly radix: number;
  readonly hotShare: number;
}

/** The place values of a node's number, in the network's radix or else in binary. Empty if its size is a power of neither. */
function placeValues({ topology, nodes, radix }: Workload): { base: number; places: number[] } {
  for (const base of usesRadix(topology) ? [radix, 2] : [2]) {
    const places: number[] = [];
    for (let place = 1; place < nodes; place *= base) places.push(place);
    if (places[places.length - 1] * base === nodes) return { base, places };
  }
  return { base: 2, places: [] };
}

/** Why the pattern cannot run on this many nodes, if it cannot. */
export function patternProblem(workload: Workload): string | undefined {
  const { traffic, nodes } = workload;
  const needing = (what: string): string =>
    `traffic ${traffic} needs a number of nodes that is ${what}, not ${formatCount(nodes)}.`;
  const digits = placeValues(workload).places.length;
  if (traffic === 'transpose' && !Number.isInteger(Math.sqrt(nodes))) return needing('a square');
  if ((traffic === 'normal' || traffic === 'fft') && digits === 0) return needing('a power of the radix or of two');
  if (traffic === 'bit-reversal' && digits < 2) return needing('a square or higher power of the radix or of two');
  return undefined;
}

/** For a pattern with no chance in it: each node's destination, in each of the phases that it goes round. */
export function phasesOf(workload: Workload): Int32Array[] {
  const { traffic, nodes } = workload;
  const { base, places } = placeValues(workload);
  const digit = (node: number, place: number): number => Math.floor(node / place) % base;
  const phase = (destinationOf: (node: number) => number): Int32Array =>
    Int32Array.from({ length: nodes }, (_, node) => destinationOf(node));
  const side = Math.sqrt(nodes);
  switch (traffic) {
    case 'normal':
      return places.map((place) => phase((node) => node + place * (digit(node, place) === base - 1 ? 1 - base : 1)));
    case 'transpose':
      return [phase((node) => (node % side) * side + Math.floor(node / side))];
    case 'fft':
      return Array.from({ length: base }, (_, low) => phase((node) => ((node * base) % nodes) + low));
    case 'bit-reversal':
      return [phase((node) => places.reduce((reversed, place) => reversed * base + digit(node, place), 0))];
    case 'previous':
      return [phase((node) => (node + nodes - 1) % nodes)];
    default:
      return [];
  }
}

export function drawDestination({ traffic, nodes, hotShare }: Workload, streams: Streams, source: number): number {
  if (traffic !== 'hot-spot') return nextBelow(streams, source, nodes);
  return nextFraction(streams, source) < hotShare ? HOT_SPOT : 1 + nextBelow(streams, source, nodes - 1);
}

/** Over all messages, those that a node addresses to itself included. */
export function meanHops(
  workload: Workload,
  phases: readonly Int32Array[],
  hopsBetween: (source: number, destination: number) => number,
): number {
  const { traffic, nodes, hotShare } = workload;
  const shareOf = (destination: number): number =>
    traffic !== 'hot-spot' ? 1 / nodes : destination === HOT_SPOT ? hotShare : (1 - hotShare) / (nodes - 1);
  let total = 0;
  for (let source = 0; source < nodes; source++) {
    for (const phase of phases) total += hopsBetween(source, phase[source]) / phases.length;
    for (let destination = 0; destination < nodes && phases.length === 0; destination++)
      total += shareOf(destination) * hopsBetween(source, destination);
  }
  return total / nodes;
}
