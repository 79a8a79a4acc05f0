import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figuresOf } from '../../../src/parts/network/figures/figures';
import { familyTopology, type Family } from '../../../src/parts/network/topologies/families';
import { butterfly } from '../../../src/parts/network/topologies/multistage';
import { buildTopology } from '../../../src/parts/network/topology';
import { channelsInto, channelsOf, channelsOutOf } from '../../../src/parts/network/topology-indexes';
import {
  abstractRandomDistance,
  cubePinLatency,
  cyclesBandwidth,
  interpolated,
} from '../../../src/parts/nowatzyk/formulas';

const topologyOf = (family: Family, radix: number, nodes: number, seed = 1) =>
  familyTopology({ family, radix, nodes, seed });

// From an independent flow count.
test.each<[Family, number, number, number, number, number]>([
  ['cube', 2, 64, 3, 6, 2],
  ['cube', 3, 27, 3, 6, 1],
  ['cube', 10, 100, 9, 18, 0.2222],
  ['cube', 8, 8, 3.5, 7, 0.2857],
  ['shuffle', 4, 16, 1.6406, 2, 1.7778],
  ['shuffle', 2, 64, 4.4614, 6, 0.3077],
  ['shuffle', 3, 81, 3.3443, 4, 0.587],
  ['cube-connected-cycles', 2, 24, 3.0833, 6, 0.6667],
  ['cube-connected-cycles', 2, 64, 4.625, 8, 0.5],
  ['cube-connected-cycles', 3, 81, 4.8519, 9, 0.3333],
  ['binary-fat-tree', 2, 64, 9.53125, 11, 64 / 63],
  ['star', 2, 10, 1.8, 2, 10 / 9],
])('%s of radix %i with %i nodes', (family, radix, nodes, meanDistance, diameter, bandwidth) => {
  const figures = figuresOf(topologyOf(family, radix, nodes));
  expect(figures.diameter).toBe(diameter);
  expect(figures.meanDistance).toBeCloseTo(meanDistance, 4);
  expect(figures.bandwidth).toBeCloseTo(bandwidth, 4);
});

test('bisections agree with the closed forms', () => {
  const bisection = (family: Family, radix: number, nodes: number) => {
    const figures = figuresOf(topologyOf(family, radix, nodes));
    return [figures.bisection, figures.bisectionIsExact];
  };
  expect(bisection('mesh', 8, 64)[0]).toBe(8);
  expect(bisection('torus', 8, 64)).toEqual([16, true]);
  expect(bisection('cube', 2, 64)).toEqual([32, true]);
  expect(bisection('cube', 4, 64)[0]).toBe(64 / 4);
  expect(bisection('binary-fat-tree', 2, 64)).toEqual([Math.ceil(64 ** 2 / (4 * 63)), true]);
  expect(channelsOf(topologyOf('binary-fat-tree', 2, 64)).count / 2).toBe(325);
});

test('a butterfly carries one flit per terminal, over all of its stages', () => {
  expect(figuresOf(buildTopology(butterfly(2, 4, 1)))).toMatchObject({ diameter: 3, bandwidth: 1 });
});

test('random graphs are regular and simple, and the search finds their true bisection', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 5, max: 10 }), fc.nat(), (radix, nodes, seed) => {
      const topology = topologyOf('random', radix, nodes, seed);
      const channels = channelsOf(topology);
      for (let node = 0; node < nodes; node++) {
        const heads = new Set(channelsOutOf(channels, node).map((channel) => channels.head[channel]));
        expect([heads.size, heads.has(node), channelsInto(channels, node).length]).toEqual([radix, false, radix]);
      }
      let narrowest = Infinity;
      for (let half = 0; half < 1 << nodes; half++) {
        if (half.toString(2).replaceAll('0', '').length !== nodes >> 1) continue;
        const leaving = channels.tail.filter((from, channel) => (half >> from) & ~(half >> channels.head[channel]) & 1);
        narrowest = Math.min(narrowest, leaving.length);
      }
      const { bisection, loads, meanDistance } = figuresOf(topology);
      expect(bisection).toBe(narrowest);
      expect(loads.reduce((sum, load) => sum + load)).toBeCloseTo(nodes * meanDistance, 9);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a size that a family cannot have is refused with the nearest', () => {
  expect(() => topologyOf('shuffle', 3, 100)).toThrow('No 3-shuffle has 100 nodes. The nearest size is 81.');
  expect(() => topologyOf('cube-connected-cycles', 2, 100)).toThrow('The nearest size is 64.');
  expect(() => topologyOf('binary-fat-tree', 2, 100)).toThrow('The nearest size is 128.');
  expect(() => topologyOf('random', 4, 3)).toThrow('The nearest size is 5.');
});

test('the thesis’s estimates agree with real networks where they should, and with an independent evaluation elsewhere', () => {
  expect(cubePinLatency(5, 125)).toBeCloseTo(figuresOf(topologyOf('cube', 5, 125)).pinLatency, 9);
  expect(cyclesBandwidth(3, 3)).toBeCloseTo(figuresOf(topologyOf('cube-connected-cycles', 3, 81)).bandwidth, 9);
  expect(cyclesBandwidth(2, 7) / 3).toBeCloseTo(0.046, 3);
  expect(abstractRandomDistance(3, 1, 10)).toBe(1);
  expect(interpolated([10, 1000], 100, Math.log10)).toBeCloseTo(2, 9);
});
