// The patterns of Nowatzyk, "A Communication Architecture for Multiprocessor Networks", section 3.10.2, under his names.
import { nextBelow, nextFraction } from '../../../engine/random';
import { range } from '../../../lib/numbers';
import { Registry } from '../../../lib/registry';
import { byCoordinates, byNumber, digitReversal, transpose, uniform } from './pattern';
import type { PatternRecord, Terminals } from './pattern';

export const HOT_SPOT = 0;

/** A node's coordinates are its digits, in the radix or else in binary. It has none if `nodes` is a power of neither. */
export function nodesAsDigits(nodes: number, radix: number): Terminals {
  for (const base of [radix, 2]) {
    const terminalSides = [];
    let size = 1;
    for (; size < nodes; size *= base) terminalSides.push(base);
    if (size === nodes) return { terminals: nodes, terminalSides };
  }
  return { terminals: nodes, terminalSides: [] };
}

function lacksDigits({ terminalSides }: Terminals): string | false {
  return terminalSides.length === 0 && 'a number of nodes that is a power of the radix or of two';
}

const patterns: PatternRecord[] = [
  { name: 'uniform', label: 'Uniform', build: uniform },
  {
    name: 'hot-spot',
    label: 'Hot spot at node 0',
    build({ terminals }, { hotShare }) {
      const share = Number(hotShare);
      return {
        draw: (streams, source) =>
          nextFraction(streams, source) < share ? HOT_SPOT : 1 + nextBelow(streams, source, terminals - 1),
        shareOf: (destination) => (destination === HOT_SPOT ? share : (1 - share) / (terminals - 1)),
      };
    },
  },
  {
    name: 'normal',
    label: 'Dimension exchange',
    lacks: lacksDigits,
    build: ({ terminalSides: sides }) =>
      byCoordinates(sides, ...sides.map((side, d) => (place: number[]) => place.with(d, (place[d] + 1) % side))),
  },
  {
    name: 'transpose',
    label: 'Transpose',
    lacks: ({ terminals }) => !Number.isInteger(Math.sqrt(terminals)) && 'a number of nodes that is a square',
    build: transpose,
  },
  {
    name: 'fft',
    label: 'FFT of a shuffle',
    lacks: lacksDigits,
    build: ({ terminals, terminalSides: [base] }) =>
      byNumber(terminals, ...range(base).map((low) => (node: number) => ((node * base) % terminals) + low)),
  },
  {
    name: 'bit-reversal',
    label: 'Bit reversal',
    lacks: ({ terminalSides }) =>
      terminalSides.length < 2 && 'a number of nodes that is a square or higher power of the radix or of two',
    build: ({ terminalSides }) => digitReversal(terminalSides),
  },
  {
    name: 'previous',
    label: 'To the node before',
    build: ({ terminals }) => byNumber(terminals, (node) => (node + terminals - 1) % terminals),
  },
  { name: 'scripted', label: 'Sent by hand', build: uniform },
];

export const THESIS_PATTERNS = new Registry('traffic pattern', { thesis: { records: patterns } });
