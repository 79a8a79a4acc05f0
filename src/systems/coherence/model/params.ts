import type { InputInfo, Tailoring } from '../../../engine/contract';
import { choice, flag, integer, type ValuesOf } from '../../../engine/params';
import { runLengthParam } from '../../../engine/shorthand';
import { FAMILIES, nearestSize, usesRadix } from '../../../parts/network/topologies/families';

/** A packet cycle is three memory cycles, and a memory cycle three processor clocks. A stamp counts memory cycles. */
export const STAMPS_PER_CYCLE = 3;
export const CLOCKS_PER_STAMP = 3;
export const STAMP_NANOSECONDS = 150;
export const MOST_NODES = 256;

export const coherenceParams = {
  program: choice({
    label: 'Program',
    help: 'What every node runs.',
    default: 'race',
    options: {
      race: 'Racing writes',
      message: 'Message passing',
      lock: 'A lock',
      counter: 'A counter',
      barrier: 'A barrier',
      matrix: 'Ring matrix product',
      synthetic: 'Random accesses',
      neighbours: 'Noisy neighbours',
      overtake: 'Two writes and a reader',
      custom: 'Your own',
    },
  }),
  topology: choice({ label: 'Topology', help: 'The network’s family.', default: 'cube', options: FAMILIES }),
  nodes: integer({
    label: 'Nodes',
    help: 'Each has a processor, a memory and a router.',
    default: 16,
    min: 2,
    max: MOST_NODES,
    stops: [4, 8, 16, 64],
  }),
  copies: integer({
    label: 'Copies',
    help: 'A page that the program gives one home is also kept at the nodes nearest to that, up to this many in all.',
    default: 1,
    min: 1,
    max: MOST_NODES,
    stops: [1, 2, 4, 6],
  }),
  caches: flag({
    label: 'Cache remote words',
    help: 'A cached word is used until the time at which it was fetched leaves the gray zone.',
    default: false,
  }),
  rounds: integer({
    label: 'Rounds',
    help: 'The program reads this as rounds.',
    default: 2,
    min: 1,
    max: 1e6,
    group: 'Program',
  }),
  pause: integer({
    label: 'Pause',
    help: 'The program reads this as pause. The ready ones think for about this long between accesses.',
    unit: 'stamps',
    default: 6,
    min: 0,
    max: 1e6,
    group: 'Program',
  }),
  regions: integer({
    label: 'Regions',
    help: 'Cuts the nodes into equal runs of numbers. Each runs the program by itself, with its own shared words.',
    default: 1,
    min: 1,
    max: 64,
    stops: [1, 2, 4],
    group: 'Gray zone',
  }),
  domains: flag({
    label: 'A zone for each region',
    help: 'Each region is a synchronization domain: its min-trees ignore the channels that leave it.',
    default: true,
    group: 'Gray zone',
  }),
  minTrees: choice({
    label: 'Min-trees',
    help: 'The paths by which the oldest stamp reaches each node. The fixed routes follow them.',
    default: 'routes',
    options: { routes: 'Along the shortest routes', root: 'Through one root' },
    group: 'Gray zone',
  }),
  refusal: choice({
    label: 'Refuse a packet older than',
    help: 'A router must not take in a packet whose time it has already declared over.',
    default: 'toward',
    options: { toward: 'The bound sent its way', any: 'Any bound sent', none: 'Never refuse' },
    group: 'Gray zone',
  }),
  safeguards: flag({
    label: 'Safeguards',
    help:
      'Three rules that the thesis lacks: a home holds a read until it has caught up with the reader, ' +
      'a writer holds the zone open until all copies are updated, and a cached word holds back its processor’s past.',
    default: true,
    group: 'Gray zone',
  }),
  spread: choice({
    label: 'Updates spread by',
    help: 'How the copies of a page point to each other.',
    default: 'ring',
    options: { ring: 'A ring', shuffle: 'A 2-shuffle' },
    group: 'Network interface',
  }),
  snoopers: integer({
    label: 'Snoopers',
    help: 'Synchronizing operations that one memory can have open.',
    default: 16,
    min: 1,
    max: 256,
    group: 'Network interface',
  }),
  writeSlots: integer({
    label: 'Write buffer',
    help: 'Writes that a node may have unacknowledged.',
    unit: 'writes',
    default: 4,
    min: 1,
    max: 64,
    group: 'Network interface',
  }),
  radix: integer({
    label: 'Radix',
    help: 'The k of a k-ary cube or a k-shuffle, or a random graph’s fan-out.',
    default: 2,
    min: 2,
    max: 16,
    group: 'Network',
  }),
  transientBuffers: integer({
    label: 'Transient buffers',
    help: 'Slots in each router for packets that have missed their turn.',
    default: 4,
    min: 0,
    max: 16,
    group: 'Network',
  }),
  maxTicks: runLengthParam(20_000, 'packet cycles'),
};

export type CoherenceParams = ValuesOf<typeof coherenceParams>;

export const coherenceInputs: Record<string, InputInfo> = {
  programFile: {
    label: 'Program file',
    help: 'A program of your own.',
    after: 'program',
    alias: 'program',
    marks: { text: /^shared +\w/m },
  },
};

export function fit(params: CoherenceParams, chosen: ReadonlySet<string>): CoherenceParams {
  const isOwn = chosen.has('programFile') && !chosen.has('program');
  const nearest = nearestSize({ ...params, family: params.topology }) ?? params.nodes;
  return {
    ...params,
    program: isOwn ? 'custom' : params.program,
    nodes: chosen.has('nodes') || nearest > MOST_NODES ? params.nodes : nearest,
  };
}

export function tailor({ program, topology, regions }: CoherenceParams): Tailoring {
  const shown = { programFile: program === 'custom', radix: usesRadix(topology), domains: regions > 1 };
  return Object.fromEntries(Object.entries(shown).flatMap(([key, isShown]) => (isShown ? [] : [[key, false]])));
}
