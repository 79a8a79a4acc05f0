import { expect, test } from 'vitest';
import { defaultsOf } from '../../../src/engine/params';
import { meanHops, predictFromData } from '../../../src/systems/parallel-sim/model/equations';
import { PAPER_CIRCUITS } from '../../../src/systems/parallel-sim/model/paper-data';
import { simParams } from '../../../src/systems/parallel-sim/model/params';
import { simulate } from './bench';

const COSTS = { 'comm/4': { messageCost: 0.25 }, base: {}, 'eval/3': { gateTime: 50, largeTime: 150 } };
const predicted = (params: object) => predictFromData({ ...defaultsOf(simParams), ...params });

// Worked out by a separate script: random/heuristic on 2 to 64 processors, with * where the links are the limit.
test.each([
  ['stopwatch', 'comm/4', '1.72/1.79 3.21/3.36 5.84/6.17 10.17/10.76 16.35/17.22 23.59/24.34'],
  ['stopwatch', 'base', '1.48/1.70 2.52/2.95 4.31/5.10 7.11/8.42 10.91/12.63 15.05/16.34'],
  ['stopwatch', 'eval/3', '0.61*/1.51 1.18*/2.23 2.22*/3.49 3.95/5.32 5.78/7.37 7.65/8.71'],
  ['queue', 'comm/4', '1.64/1.75 2.96/3.21 5.26/5.79 8.93/9.93 14.02/15.61 19.61/21.59'],
  ['queue', 'base', '0.95*/1.57 1.83*/2.54 3.24/4.19 5.13/6.66 7.56/9.69 9.91/12.17'],
  ['queue', 'eval/3', '0.32*/0.87* 0.61*/1.20* 1.14*/2.04* 2.01*/3.38* 3.23*/4.81 4.28/5.63'],
  ['rtp', 'comm/4', '1.70/1.78 3.14/3.37 5.68/6.22 9.78/10.87 15.45/17.32 21.59/24.17'],
  ['rtp', 'base', '1.43/1.67 2.37/2.99 3.98/5.25 6.40/8.67 9.44/12.84 12.18/16.03'],
  ['rtp', 'eval/3', '0.50*/1.43 0.97*/2.29 1.79*/3.70 3.09*/5.64 4.64/7.60 5.63/8.45'],
])('%s with %s costs', (circuit, costs, row) => {
  const cell = (processors: number, partition: string) => {
    const params = { ...PAPER_CIRCUITS[circuit], ...COSTS[costs], processors, partition };
    // The script takes equation 9 in its form for very many components.
    const { speedup, tComm, tCpu } = predicted({ ...params, paperC: 1e12 });
    expect(predicted(params).speedup).toBeCloseTo(speedup);
    return speedup.toFixed(2) + (tComm > tCpu ? '*' : '');
  };
  expect([2, 4, 8, 16, 32, 64].map((P) => `${cell(P, 'random')}/${cell(P, 'heuristic')}`).join(' ')).toBe(row);
});

test('fewer links at once lower the speed-up', () => {
  const speedups = ['half-duplex', 'one-port'].flatMap((links) =>
    ['random', 'heuristic'].map((partition) => predicted({ processors: 64, links, partition }).speedup.toFixed(2)),
  );
  expect(speedups).toEqual(['14.11', '16.34', '4.70', '5.63']);
});

test('equation 10 is the mean distance to the other corners', () => {
  for (const P of [2, 8, 64]) {
    const distances = Array.from({ length: P }, (_, corner) => corner.toString(2).replaceAll('0', '').length);
    expect(meanHops(P)).toBeCloseTo(distances.reduce((a, b) => a + b) / (P - 1));
  }
});

test("choosing one of the paper's circuits fills in its figures, but for those that are given", async () => {
  const speedupOf = async (params: object) =>
    (await simulate({ params: { width: 1, processors: 16, paperCircuit: 'rtp', ...params } }, 0)).metrics.paperSpeedup;
  expect(await speedupOf({})).toBeCloseTo(8.67);
  expect(await speedupOf({ paperM: 0 })).toBeGreaterThan(10);
});
