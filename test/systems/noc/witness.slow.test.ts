import { expect, test } from 'vitest';
import { run } from '../../support/machines';
import { checked } from './support';

// BookSim's torus. With three channels its two classes share one, and only long, heavy traffic locks that.
const TORUS = {
  topology: 'torus',
  size: '8x8',
  routing: 'dateline',
  dateline: 'by-destination',
  tie: 'random',
  linkLatency: 2,
  vcs: 3,
  bufferDepth: 8,
  vcAllocator: 'islip',
  switchAllocator: 'islip',
};

test.each([
  { packetSize: 5, traffic: 'uniform' },
  { packetSize: 1, traffic: 'tornado' },
])('what a saturated run of $traffic traffic locks, the check of a quiet design finds', async (packets) => {
  const saturated = { ...TORUS, ...packets, load: 1, measure: 'throughput', tolerance: 0 };
  expect((await run('noc', { params: saturated })).status).toBe('deadlocked');
  const { verdict, witness } = await checked({ params: { ...TORUS, packetSize: packets.packetSize } });
  expect(verdict).toBe('can-deadlock');
  expect((await run('noc', witness)).status).toBe('deadlocked');
});
