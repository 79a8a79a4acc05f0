import { createStreams, nextBelow, nextFraction, nextWeighted, type Streams } from '../../../engine/random';
import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { coordinatesOf, indexAt, type Topology } from '../../../parts/network/topology';
import type { NocParams } from './params';
import { readWeightedList, type WeightedList } from './weighted-list';

/** The destination of a source's next packet. It draws only from that source's stream. */
export type Pattern = (streams: Streams, source: number) => number;

export function hotspotsOf(params: NocParams, { terminals, terminalSides }: Topology): WeightedList {
  const middle = terminalSides.map((side) => side >> 1);
  return readWeightedList('hotspots', params.hotspots || String(indexAt(middle, terminalSides)), 0, terminals - 1);
}

function shuffled(count: number, seed: number): number[] {
  const streams = createStreams(seed, 'permutation');
  const order = [...new Array<number>(count).keys()];
  for (let last = count - 1; last > 0; last--) {
    const pick = nextBelow(streams, 0, last + 1);
    [order[last], order[pick]] = [order[pick], order[last]];
  }
  return order;
}

export function patternOf(params: NocParams, topology: Topology): Pattern {
  const { traffic } = params;
  const { terminals, terminalSides: sides } = topology;
  const bits = bitsFor(terminals);
  const anywhere: Pattern = (streams, source) => nextBelow(streams, source, terminals);
  const need = (holds: boolean, what: string): void => {
    if (!holds) throw new InputError(`traffic ${traffic} needs ${what}, but this network has ${terminals}.`, 'traffic');
  };
  const fixed = (destinationOf: (source: number) => number): Pattern => {
    const table = Int32Array.from({ length: terminals }, (_, source) => destinationOf(source));
    return (_, source) => table[source];
  };
  const onBits = (destinationOf: (source: number) => number): Pattern => {
    need(isPowerOfTwo(terminals), 'a number of terminals that is a power of two');
    return fixed((source) => destinationOf(source) & (terminals - 1));
  };
  const onCoordinates = (move: (place: number[]) => number[]): Pattern =>
    fixed((source) => indexAt(move(coordinatesOf(source, sides)), sides));
  const isSquare = sides.length === 2 && sides[0] === sides[1];

  switch (traffic) {
    case 'uniform':
    case 'scripted':
      return anywhere;
    case 'transpose':
      if (isSquare) return onCoordinates((place) => place.reverse());
      need(
        isPowerOfTwo(terminals) && bits % 2 === 0,
        'a square of terminals, or a number of them that is a power of four',
      );
      return onBits((source) => (source >> (bits / 2)) | (source << (bits / 2)));
    case 'bitcomp':
      return onBits((source) => ~source);
    case 'bitrev':
      return onBits((source) => parseInt([...source.toString(2).padStart(bits, '0')].reverse().join(''), 2));
    case 'shuffle':
      return onBits((source) => (source << 1) | (source >> (bits - 1)));
    case 'tornado':
      return onCoordinates((place) => place.map((here, d) => (here + Math.ceil(sides[d] / 2) - 1) % sides[d]));
    case 'neighbor':
      return onCoordinates((place) => place.map((here, d) => (here + 1) % sides[d]));
    case 'randperm': {
      const order = shuffled(terminals, params.permutationSeed);
      return fixed((source) => order[source]);
    }
    case 'hotspot': {
      const { values, weights } = hotspotsOf(params, topology);
      return (streams, source) =>
        nextFraction(streams, source) < params.hotspotShare
          ? values[nextWeighted(streams, source, weights)]
          : anywhere(streams, source);
    }
    case 'background': {
      const excluded = new Set(hotspotsOf(params, topology).values);
      const others = [...new Array<number>(terminals).keys()].filter((terminal) => !excluded.has(terminal));
      need(others.length > 0, 'more terminals than hot spots');
      return (streams, source) => others[nextBelow(streams, source, others.length)];
    }
    case 'diagonal':
      return (streams, source) => (nextBelow(streams, source, 3) === 0 ? (source + 1) % terminals : source);
    case 'asymmetric':
      need(terminals > 1, 'at least two terminals');
      return (streams, source) => (source % (terminals >> 1)) + nextBelow(streams, source, 2) * (terminals >> 1);
    case 'taper64':
      need(terminals === 64, '64 terminals');
      return (streams, source) => {
        if (nextBelow(streams, source, 2) === 0) return anywhere(streams, source);
        return (source + 8 * (nextBelow(streams, source, 3) - 1) + nextBelow(streams, source, 3) - 1) & 63;
      };
    case 'row-to-column':
      need(isSquare, 'a square of terminals');
      return (streams, source) => nextBelow(streams, source, sides[0]) * sides[0] + Math.floor(source / sides[0]);
    case 'next-group': {
      const group = 2 * sides[0] * sides[0];
      return (streams, source) =>
        (nextBelow(streams, source, group) + (Math.floor(source / group) + 1) * group) % terminals;
    }
  }
}
