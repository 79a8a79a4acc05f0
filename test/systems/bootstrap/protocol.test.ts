import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linksOf } from '../../../src/parts/network/topology-indexes';
import { failureChance } from '../../../src/systems/bootstrap/failure-chance';
import { build, run } from '../../support/machines';

const networks = fc.oneof(
  fc.record({
    topology: fc.constantFrom('random', 'ring'),
    nodes: fc.integer({ min: 3, max: 30 }),
    wiring: fc.nat(999),
  }),
  fc.record({ topology: fc.constantFrom('mesh', 'torus'), nodes: fc.constantFrom(4, 9, 16, 25) }),
  fc.record({ topology: fc.constant('hypercube'), nodes: fc.constantFrom(4, 8, 32) }),
);

test('the last king’s map, read with the numbers that it handed out, is the true graph', async () => {
  const property = fc.asyncProperty(
    networks,
    fc.constantFrom('random', 'aligned'),
    fc.integer({ min: 2, max: 12 }),
    fc.nat(),
    async (network, masters, meanWait, seed) => {
      const { status, timeline } = await run('bootstrap', { params: { ...network, masters, meanWait }, seed });
      const [{ nodes, emperor }, topology] = [timeline.run.state, timeline.model.scene] as any[];
      const wired = linksOf(topology).links.flatMap((link: any) => {
        const [one, other] = [0, 1].map((end) => `${nodes[link.routers[end]].number}:${link.ports[end]}`);
        return [`${one} ${other}`, `${other} ${one}`];
      });
      const mapped = nodes[emperor].king.map.flatMap((ports: any[], member: number) =>
        ports.flatMap((far, port) => (far === 'unused' ? [] : `${member}:${port} ${far.member}:${far.port}`)),
      );
      expect(status).toBe('done');
      expect(mapped.sort()).toEqual(wired.sort());
      expect(new Set(nodes.map(({ number }: any) => number)).size).toBe(network.nodes);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 30) });
});

test.each([
  ['livelock', 'livelocked', { waits: 'random' }],
  ['false-link', 'wrong-map', { selfTest: 'token' }],
])('%s ends as %s, and its cure works', async (preset, word, cure) => {
  expect((await run('bootstrap', { preset })).status).toBe(word);
  expect((await run('bootstrap', { preset, params: cure })).status).toBe('done');
});

test('equation 3.18 is the binomial tail', () => {
  expect(failureChance(2, 4, 0.5)).toBeCloseTo(5 / 16, 12);
  expect(failureChance(1000, 4000, 0.5) / 4.148e-230).toBeCloseTo(1, 3);
});

test.each([
  ['mesh', 20, 16],
  ['hypercube', 25, 32],
])('a %s of %i nodes is refused with the nearest size', async (topology, nodes, nearest) => {
  await expect(build('bootstrap', { params: { topology, nodes } })).rejects.toThrow(`nearest size is ${nearest}`);
});
