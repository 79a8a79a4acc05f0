import { expect, test } from 'vitest';
import { percentOff, stated } from '../../support/manual';
import { runTiles } from './bench';
import { cases } from './muchisim.json';

test('the worst differences from MuchiSim are those that the manual states', { timeout: 600_000 }, async () => {
  const worst = { cycles: 0, traffic: 0 };
  for (const { params, cycles, wordHops } of cases) {
    const ours = await runTiles({ preset: 'muchisim', params });
    worst.cycles = Math.max(worst.cycles, percentOff(ours.cycles, cycles));
    worst.traffic = Math.max(worst.traffic, percentOff(ours.metrics.wordHops, wordHops));
  }
  const phrase = "Over # runs on RMAT-14, cycles differ from MuchiSim's by #% at worst, and traffic by #%";
  expect([cases.length, +worst.cycles.toFixed(1), +worst.traffic.toFixed(1)]).toEqual(
    stated('docs/systems/tiles.md', phrase),
  );
});
