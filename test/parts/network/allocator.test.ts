import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createStreams } from '../../../src/engine/random';
import { createAllocatorState, wireAllocators } from '../../../src/parts/network/allocator';
import { ALLOCATORS } from '../../../src/parts/network/allocators';

const PORTS = 4;
type Pair = [input: number, output: number];

function allocatorOf(kind: string, iterations = 1, arbiter: 'round-robin' | 'matrix' = 'round-robin') {
  const size = { lanes: PORTS, matrixWidth: PORTS, mostBids: PORTS * PORTS };
  const allocators = wireAllocators(size, createAllocatorState(size), createStreams(1, 'test'));
  let now = 0;
  return (bids: Pair[]) => {
    bids.forEach(([input, output], bidder) => allocators.addBid(input, output, bidder, 0));
    const won = ALLOCATORS.get(kind).match(allocators, { kind, iterations, arbiter }, now++, 0, PORTS);
    allocators.bids.count = 0;
    return [...allocators.winners.subarray(0, won)].map((bid) => bids[bid]).sort();
  };
}

/** The textbook's separable allocator: a round-robin arbiter on one side, then on the other. */
function plainSeparable(firstSide: 0 | 1) {
  const pointers = [Array(PORTS).fill(0), Array(PORTS).fill(0)];
  const arbitrate = (bids: Pair[], side: number) => {
    const turn = (bid: Pair) => (bid[1 - side] - pointers[side][bid[side]] + PORTS) % PORTS;
    return bids.filter((bid) => bids.every((rival) => rival[side] !== bid[side] || turn(rival) >= turn(bid)));
  };
  return (bids: Pair[]) => {
    const won = arbitrate(arbitrate(bids, firstSide), 1 - firstSide);
    for (const [input, output] of won)
      [pointers[0][input], pointers[1][output]] = [(output + 1) % PORTS, (input + 1) % PORTS];
    return won.sort();
  };
}

const ALL = Array.from({ length: PORTS * PORTS }, (_, pair): Pair => [Math.floor(pair / PORTS), pair % PORTS]);
const cycles = fc.array(fc.subarray(ALL, { minLength: 1 }), { minLength: 8, maxLength: 20 });

test.each([
  ['input-first', 0],
  ['output-first', 1],
  ['islip', 1],
] as const)('%s equals the plain algorithm, cycle by cycle', (kind, firstSide) => {
  const property = fc.property(cycles, (all) => {
    expect(all.map(allocatorOf(kind))).toEqual(all.map(plainSeparable(firstSide)));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe.each([
  ['wavefront', 1],
  ['rotating-wavefront', 1],
  ['islip', PORTS],
] as const)('%s with %i iterations', (kind, iterations) => {
  test('finds a matching to which no bid can be added', () => {
    const property = fc.property(cycles, (all) => {
      const allocate = allocatorOf(kind, iterations);
      for (const bids of all) {
        const won = allocate(bids);
        const [inputs, outputs] = [0, 1].map((side) => new Set(won.map((bid) => bid[side])));
        expect([inputs.size, outputs.size]).toEqual([won.length, won.length]);
        expect(bids.filter(([input, output]) => !inputs.has(input) && !outputs.has(output))).toEqual([]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test("under full load, iSLIP's pointers fall out of step until every port is matched", () => {
  const allocate = allocatorOf('islip');
  expect([1, 2, 3, 4, 5, 6].map(() => allocate(ALL).length)).toEqual([1, 2, 3, 4, 4, 4]);
});

test('a matrix arbiter serves whoever it served least recently', () => {
  const allocate = allocatorOf('input-first', 1, 'matrix');
  const winners = [[2], [0], [1], [0, 1, 2], [0, 1, 2]].map(
    (inputs) => allocate(inputs.map((input) => [input, 0]))[0][0],
  );
  expect(winners).toEqual([2, 0, 1, 2, 0]);
});
