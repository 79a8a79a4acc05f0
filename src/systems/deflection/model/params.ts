import type { Tailoring } from '../../../engine/contract';
import { choice, flag, integer, type ValuesOf } from '../../../engine/params';
import { chanceParam } from '../../../engine/shorthand';
import { measuredRunParams } from '../../../parts/nowatzyk/measured-run';

const SCHEMES = {
  a: 'A: in turn',
  b: 'B: nearest first',
  c: 'C: scarcest output first',
  d: 'D: as A, blind hops last',
  e: 'E: as B, blind hops last',
} as const;

export type Scheme = keyof typeof SCHEMES;

export const deflectionParams = {
  scheme: choice({
    label: 'Scheme',
    help: 'How a node matches its packets to its outputs.',
    default: 'c',
    options: SCHEMES,
  }),
  transientBuffers: integer({
    label: 'Transient buffers',
    help: 'Packets that a node can keep for the next cycle, and need not send blind. Only schemes C, D and E can use them.',
    default: 0,
    min: 0,
    max: 16,
    stops: [0, 1, 2, 4],
  }),
  dimensions: integer({
    label: 'Dimensions',
    help: 'Of the binary cube. Each node has this many links.',
    default: 4,
    min: 1,
    max: 12,
    stops: [3, 4, 5, 9],
  }),
  load: chanceParam({
    label: 'Load',
    help: 'The chance that a node fills a free place in its list with a new packet. At 1 every link is always busy.',
    default: 1,
    live: true,
  }),
  pace: choice({
    label: 'A tick is',
    help: 'A whole cycle, or one choice of the node on show. The network does the same either way.',
    default: 'cycle',
    options: { cycle: 'One cycle', choice: 'One choice' },
  }),
  rival: choice({
    label: 'Compare with',
    help: 'Runs a second network from the same seed, with this scheme.',
    default: 'none',
    options: { none: 'Nothing', ...SCHEMES },
  }),
  randomTies: flag({
    label: 'Break ties at random',
    help: 'Shuffles a node’s list, and picks among equally good outputs at random. Otherwise the first packet and the lowest output win.',
    default: false,
    group: 'Ties',
  }),
  ...measuredRunParams(1000, 10_000_000),
};

export type DeflectionParams = ValuesOf<typeof deflectionParams>;

export function schemesOf({ scheme, rival }: DeflectionParams): Scheme[] {
  return rival === 'none' ? [scheme] : [scheme, rival];
}

export function defersBlindHops(scheme: Scheme): boolean {
  return scheme !== 'a' && scheme !== 'b';
}

export function buffersOf(params: DeflectionParams, scheme: Scheme): number {
  return defersBlindHops(scheme) ? params.transientBuffers : 0;
}

/** The most packets that a node lists in one cycle. */
export function listLength(params: DeflectionParams): number {
  return params.dimensions + Math.max(...schemesOf(params).map((scheme) => buffersOf(params, scheme)));
}

/** Stepped, a cycle has a tick for the list, one for each choice, and one for the crossing. */
export function ticksPerCycle(params: DeflectionParams): number {
  return params.pace === 'cycle' ? 1 : listLength(params) + 2;
}

export function tailor(params: DeflectionParams): Tailoring {
  return schemesOf(params).some(defersBlindHops) || params.transientBuffers > 0 ? {} : { transientBuffers: false };
}
