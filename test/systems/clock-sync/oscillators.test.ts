import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../support/machines';

const total = (values: Iterable<number>) => [...values].reduce((sum, value) => sum + value, 0);

test('with unlimited comparators any network settles at the rate of equation 3.8', async () => {
  const networks = fc.record({
    topology: fc.constantFrom('random', 'hypercube', 'torus'),
    nodes: fc.constantFrom(4, 16),
    wiring: fc.nat(99),
  });
  const property = fc.asyncProperty(
    networks,
    fc.integer({ min: 20, max: 200 }),
    fc.nat(),
    async (network, gain, seed) => {
      const { status, timeline } = await run('clock-sync', {
        params: { ...network, gain, limited: false, maxTicks: 1000 },
        seed,
      });
      const { freeRate, delay, phase } = timeline.run.state as any;
      const expected = (total(freeRate) + gain * 1e-6 * total(delay)) / network.nodes;
      const before = [...phase];
      timeline.model.tick(timeline.run.state);
      expect(status).toBe('done');
      // The rate is taken from the phases themselves, over one tick of 100 cycles.
      before.forEach((old, node) =>
        expect(Math.abs((phase[node] - old) / (200 * Math.PI) - expected)).toBeLessThan(1e-7),
      );
    },
  );
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.RUNS ?? 10) });
});

test('three coupled clocks ring down as the closed form of a damped oscillator says', async () => {
  const params = { topology: 'ring', nodes: 3, tolerance: 0, delays: 0, limited: false, gain: 50, corner: 200 };
  const lead = async (ticks: number) => {
    const { phase } = (await run('clock-sync', { params }, ticks)).timeline.run.state as any;
    return phase[0] - total(phase) / 3;
  };
  // A triangle's Laplacian has the double eigenvalue 3, so x″ + a x′ + 3 a K x = 0.
  const [decay, start] = [100e-6, await lead(0)];
  const pace = Math.sqrt(3 * 200e-6 * 50e-6 - decay * decay);
  for (const ticks of [5, 15, 30, 60]) {
    const time = ticks * 200 * Math.PI;
    const exact = Math.exp(-decay * time) * (Math.cos(pace * time) + (decay / pace) * Math.sin(pace * time));
    expect(Math.abs((await lead(ticks)) / start - exact)).toBeLessThan(0.02);
  }
});

test('a kick breaks the lock, and the clocks regain it', async () => {
  const spreadAt = async (tick: number) => (await run('clock-sync', { preset: 'locking' }, tick)).metrics.rateSpread;
  expect([(await spreadAt(399)) < 1, (await spreadAt(410)) > 100, (await spreadAt(800)) < 1]).toEqual([
    true,
    true,
    true,
  ]);
});

test('a clock that is cut off returns to its own rate', async () => {
  const actions = [0, 2].map((link) => ({ time: 200, type: 'cut', link }));
  const { status, timeline } = await run('clock-sync', {
    params: { topology: 'ring', nodes: 3, maxTicks: 600 },
    actions,
  });
  expect(status).toBe('unlocked');
  expect((timeline.run.state as any).control[0]).toBeCloseTo(0, 9);
});
