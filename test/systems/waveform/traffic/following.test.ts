import { expect, test } from 'vitest';
import { without } from '../../../../src/lib/records';
import { NEVER, type Traffic } from '../../../../src/systems/waveform/traffic/traffic';
import { observed, type LinkWaves } from '../observed';
import { runRing, type Ring } from '../ring';

const RING: Ring = { seed: 1, nodes: 4, depth: 3, longest: 6, interval: 12, wraps: false };
const rising = (values: Iterable<number>) => [...values].sort((a, b) => a - b);
const latenciesOf = ({ packets }: Traffic) => rising(packets.latency.filter((cycles) => !Number.isNaN(cycles)));
const rolesOf = ({ blocks }: Traffic) => Object.fromEntries(blocks.map(({ name, role }) => [name, role]));
const withoutLast = (waves: Record<string, LinkWaves>) =>
  Object.fromEntries(Object.entries(waves).map(([id, roles]) => [id, without(roles, ['last'])]));

test.each([1, 2, 3, 4])('design %i: every packet has the latency that the ring itself recorded', async (seed) => {
  const { waves, latencies } = runRing({ ...RING, seed, depth: seed, countsHops: seed % 2 === 0 }, 500);
  const traffic = await observed(waves);
  expect(latencies.length).toBeGreaterThan(50);
  expect(latenciesOf(traffic)).toEqual(rising(latencies));
  expect(Math.max(...traffic.links.map(({ mostHeld }) => mostHeld))).toBe(seed);
  expect(traffic.blocks.every(({ name, role }) => (role === 'router') === name.startsWith('router'))).toBe(true);
});

test('with no last signal, the length and the destination are found in the head', async () => {
  const { waves, latencies } = runRing(RING, 800);
  const traffic = await observed(withoutLast(waves));
  expect(traffic.learntHead).toEqual({ length: '6:4', destination: '1:0' });
  expect(latenciesOf(traffic)).toEqual(rising(latencies));
  const { routes } = traffic.blocks.find(({ name }) => name === 'router1')!;
  const ways = new Set(routes.map(({ destination, output }) => `${destination}: ${traffic.links[output].id}`));
  expect([...ways].sort()).toEqual(['1: router1 > sink1', '2: router1 > router2', '3: router1 > router2']);
});

test('no length is made up for packets of one flit', async () => {
  const { waves, latencies } = runRing({ ...RING, longest: 1, interval: 3 }, 400);
  const traffic = await observed(withoutLast(waves));
  expect(traffic.learntHead?.length).toBeUndefined();
  expect(latenciesOf(traffic)).toEqual(rising(latencies));
});

// prettier-ignore
test('a packet that seems to be overtaken was taken for its twin', async () => {
  const traffic = await observed({
    'a > r': { valid: '1000000', data: '5' },
    'b > r': { valid: '0110000', data: '056' },
    'r > c': { valid: '0001100', data: '00056' },
  });
  expect(traffic.links.map(({ leaves }) => [...leaves])).toEqual([[NEVER], [4, 5], [4, 5]]);
});

// prettier-ignore
test('a block that passes some packets on and keeps others is mixed', async () => {
  const traffic = await observed({
    'a > r': { valid: '1111000', data: '1234' },
    'r > b': { valid: '0101000', data: '0103' },
  }, { cycles: 40 });
  expect(rolesOf(traffic)).toEqual({ a: 'endpoint', r: 'mixed', b: 'endpoint' });
  expect([...traffic.packets.delivered]).toEqual([2, 2, 4, 4]);
});

// prettier-ignore
test('a stage that changes all the data is followed by order, unless the map calls it an endpoint', async () => {
  const waves = {
    'a > r': { valid: '1110000', data: [0x0f0f0f0f, 0x12345678, 0x7abcdef0] },
    'r > b': { valid: '0011100', data: [0, 0, 0x70f0f0f0, 0x6dcba987, 0x0543210f] },
  };
  expect(latenciesOf(await observed(waves))).toEqual([2, 2, 2]);
  expect(rolesOf(await observed(waves, { endpoints: ['r'] })).r).toBe('endpoint');
});

// prettier-ignore
test('a reset empties a block, so an equal packet after it is a new one', async () => {
  const traffic = await observed({
    'a > r': { valid: '0100010', data: '7' },
    'r > b': { valid: '0000001', data: '7' },
  }, { reset: '1001000' });
  expect([...traffic.links[0].leaves]).toEqual([4, 7]);
  expect(latenciesOf(traffic)).toEqual([1]);
});

test('a last that is tied low frames nothing', async () => {
  const traffic = await observed({ 'a > b': { valid: '01110', data: '01230', last: '0' } });
  expect([...traffic.packets.delivered]).toEqual([2, 3, 4]);
  expect(traffic.notes.join()).toMatch(/No flit is marked as the last on a > b/);
});

// prettier-ignore
test('of two equal packets, the one that ends sooner is not the one that came later', async () => {
  const traffic = await observed({
    'a > r': { valid: '1100000', last: '01',     data: '0' },
    'b > r': { valid: '0100100', last: '00001',  data: '0' },
    'r > c': { valid: '0100010', last: '000001', data: '0' },
    'r > d': { valid: '0011000', last: '0001',   data: '0' },
  });
  expect(rolesOf(traffic).r).toBe('router');
  expect(latenciesOf(traffic)).toEqual([3, 4]);
});
