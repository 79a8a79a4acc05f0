import { expect, test } from 'vitest';
import { percentOff, stated } from '../../support/manual';
import { runTiles } from './bench';
import muchisim from './muchisim.json';

const total = (answer: object) => Object.values(answer).reduce((sum, value) => sum + value, 0);
const flights = (app: string) =>
  runTiles({ params: { app, dataset: 'flights', root: 'ATL', size: '4x4', proxyRegion: 2 } });

test('the flight routes give the answers of NetworkX and SciPy', async () => {
  const [bfs, sssp, wcc, spmv, ranks] = await Promise.all(
    ['bfs', 'sssp', 'wcc', 'spmv', 'pagerank'].map(async (app) => (await flights(app)).answer()),
  );
  expect([Object.keys(bfs).length, total(bfs), total(sssp)]).toEqual([304, 438, 82_474]);
  expect(new Set(Object.values(wcc))).toEqual(new Set(['ABE']));
  expect([total(spmv), spmv.ATL]).toEqual([7_009_728, 414_513]);
  expect(ranks.ATL).toBeCloseTo(0.0359501927, 3);
  expect(+ranks.DFW / +ranks.ATL).toBeCloseTo(0.0259128754 / 0.0359501927, 2);
});

// muchisim.slow.test.ts runs all the cases.
test.each(muchisim.cases.filter(({ id }) => /^(bfs-r14-8x8-mesh|histogram-r14-16x16-torus-proxy4-sel)/.test(id)))(
  'cycles and traffic are near those of MuchiSim: $id',
  async ({ params, cycles, wordHops }) => {
    const ours = await runTiles({ preset: 'muchisim', params });
    const [inCycles, inTraffic] = stated('docs/systems/tiles.md', 'by #% at worst, and traffic by #%');
    expect(percentOff(ours.cycles, cycles)).toBeLessThanOrEqual(inCycles);
    expect(percentOff(ours.metrics.wordHops, wordHops)).toBeLessThanOrEqual(inTraffic);
  },
);
