// Patterns in which each source has one destination.
import { createStreams, nextBelow, shuffled } from '../../../engine/random';
import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { byCoordinates, byNumber, digitReversal, isSquare, transpose } from './pattern';
import type { Pattern, PatternRecord, Terminals } from './pattern';

function lacksBits({ terminals }: Terminals): string | false {
  return !isPowerOfTwo(terminals) && 'a number of terminals that is a power of two';
}

function shifted({ terminalSides: sides }: Terminals, stepsAlong: (side: number) => number): Pattern {
  return byCoordinates(sides, (place) => place.map((here, d) => (here + stepsAlong(sides[d])) % sides[d]));
}

export const records: PatternRecord[] = [
  {
    name: 'transpose',
    label: 'Transpose',
    order: 20,
    booksim: 'transpose',
    lacks: (grid) =>
      !(isSquare(grid) || (isPowerOfTwo(grid.terminals) && bitsFor(grid.terminals) % 2 === 0)) &&
      'a square of terminals, or a number of them that is a power of four',
    build: transpose,
  },
  {
    name: 'bitcomp',
    label: 'Bit complement',
    booksim: 'bitcomp',
    lacks: lacksBits,
    build: ({ terminals }) => byNumber(terminals, (source) => ~source & (terminals - 1)),
  },
  {
    name: 'bitrev',
    label: 'Bit reverse',
    booksim: 'bitrev',
    lacks: lacksBits,
    build: ({ terminals }) => digitReversal(new Array<number>(bitsFor(terminals)).fill(2)),
  },
  {
    name: 'shuffle',
    label: 'Shuffle',
    booksim: 'shuffle',
    lacks: lacksBits,
    build: ({ terminals }) =>
      byNumber(terminals, (source) => ((source << 1) | (source >> (bitsFor(terminals) - 1))) & (terminals - 1)),
  },
  {
    name: 'tornado',
    label: 'Tornado',
    booksim: 'tornado',
    isOnCoordinates: true,
    build: (grid) => shifted(grid, (side) => Math.ceil(side / 2) - 1),
  },
  {
    name: 'neighbor',
    label: 'Neighbour',
    booksim: 'neighbor',
    isOnCoordinates: true,
    build: (grid) => shifted(grid, () => 1),
  },
  {
    name: 'randperm',
    label: 'Random permutation',
    keys: ['permutationSeed'],
    booksim: 'randperm',
    build({ terminals }, { permutationSeed }) {
      const streams = createStreams(Number(permutationSeed), 'permutation');
      return { phases: [Int32Array.from(shuffled(terminals, (bound) => nextBelow(streams, 0, bound)))] };
    },
  },
];
