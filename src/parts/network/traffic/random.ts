// Patterns that draw each destination afresh.
import { nextBelow } from '../../../engine/random';
import { isSquare, uniform, type PatternRecord } from './pattern';

export const records: PatternRecord[] = [
  { name: 'uniform', label: 'Uniform random', order: 10, booksim: 'uniform', build: uniform },
  {
    name: 'diagonal',
    label: 'Diagonal',
    order: 110,
    booksim: 'diagonal',
    build: ({ terminals }) => ({
      draw: (streams, source) => (nextBelow(streams, source, 3) === 0 ? (source + 1) % terminals : source),
    }),
  },
  {
    name: 'asymmetric',
    label: 'Asymmetric',
    booksim: 'asymmetric',
    lacks: ({ terminals }) => terminals < 2 && 'at least two terminals',
    build: ({ terminals }) => ({
      draw: (streams, source) => (source % (terminals >> 1)) + nextBelow(streams, source, 2) * (terminals >> 1),
    }),
  },
  {
    name: 'taper64',
    label: 'Taper, 64 terminals',
    booksim: 'taper64',
    lacks: ({ terminals }) => terminals !== 64 && '64 terminals',
    build: () => ({
      draw(streams, source) {
        if (nextBelow(streams, source, 2) === 0) return nextBelow(streams, source, 64);
        return (source + 8 * (nextBelow(streams, source, 3) - 1) + nextBelow(streams, source, 3) - 1) & 63;
      },
    }),
  },
  {
    name: 'row-to-column',
    label: 'Row to column',
    booksim: 'badperm_yarc',
    isOnCoordinates: true,
    lacks: (grid) => !isSquare(grid) && 'a square of terminals',
    build: ({ terminalSides: [side] }) => ({
      draw: (streams, source) => nextBelow(streams, source, side) * side + Math.floor(source / side),
    }),
  },
  {
    name: 'next-group',
    label: 'Next group',
    booksim: 'bad_dragon',
    isOnCoordinates: true,
    build({ terminals, terminalSides: [side] }) {
      const group = 2 * side * side;
      return {
        draw: (streams, source) =>
          (nextBelow(streams, source, group) + (Math.floor(source / group) + 1) * group) % terminals,
      };
    },
  },
  {
    name: 'scripted',
    label: 'Scripted',
    help: "Scripted traffic has only a trace's packets and those that you place.",
    build: uniform,
  },
];
