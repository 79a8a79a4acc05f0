// The manual's tables of results that come from plain runs. Those that come from claims are in claims.slow.test.ts.
import { expect, test } from 'vitest';
import { run } from '../support/machines';
import { stated } from '../support/manual';

test('the simulated and predicted speed-ups of parallel-sim', async () => {
  const runs = await Promise.all(
    [2, 4, 8, 16, 32, 64].map((processors) =>
      run('parallel-sim', { preset: 'model-and-machine', params: { partition: 'random', processors } }),
    ),
  );
  for (const [row, metric] of Object.entries({ Simulated: 'speedup', Predicted: 'predictedSpeedup' })) {
    const figures = stated('docs/systems/parallel-sim.md', `| ${row} | # | # | # | # | # | # |`);
    expect(runs.map(({ metrics }) => +metrics[metric].toFixed(1))).toEqual(figures);
  }
});

test.each([
  ['Any shortest path, with blind hops', { tables: 'shortest', blindHops: true }],
  ['Constructed tables, with blind hops', { blindHops: true }],
  ['Constructed tables alone', {}],
  ['Wormhole', { router: 'wormhole' }],
])('the useful load of adaptive-router: %s', async (row, design) => {
  const overload = { ...design, load: 1.1, warmUp: 200, cycles: 400 };
  const runs = await Promise.all([64, 256].map((nodes) => run('adaptive-router', { params: { ...overload, nodes } })));
  const figures = stated('docs/systems/adaptive-router.md', `| ${row} | # | # |`);
  expect(runs.map(({ metrics }) => +metrics.usefulLoad.toFixed(2))).toEqual(figures);
});

const BARRIERS = [{ barrier: true }, { barrier: false }];
const CASCADING = [{ cascade: 'none' }, { cascade: 'selective' }];
const PROXIES = { app: 'histogram', topology: 'mesh', proxyRegion: 4 };

test.each([
  ['RMAT has few epochs', { queueSizes: 'custom' }, BARRIERS],
  ['which has many', { queueSizes: 'custom', dataset: 'grid' }, BARRIERS],
  ['proxyRegion=4`', PROXIES, CASCADING],
  ['chipLinkBits=8`', { ...PROXIES, chipSize: 4, chipLinkBits: 8 }, CASCADING],
])('the cycles of tiles before and after a change: %s', async (row, design, changes) => {
  const params = { scale: 12, size: '16x16', linkBits: 32, ...design };
  const runs = await Promise.all(changes.map((change) => run('tiles', { params: { ...params, ...change } })));
  expect(runs.map(({ cycles }) => cycles)).toEqual(stated('docs/systems/tiles.md', `${row} | # | # |`));
});
