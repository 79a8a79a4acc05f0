// "Done" claims no more than was shown, in the systems that run for a fixed time.
import { expect, test } from 'vitest';
import { run } from '../support/machines';

const SEEDS = [1, 2, 3, 4];
const statusesOf = async (system: string, params: object) => {
  const runs = await Promise.all(SEEDS.map((seed) => run(system, { params: { ...params }, seed })));
  return [...new Set(runs.map(({ status }) => status))];
};

// The crossbar of two ports carries 0.833 (the thesis, Table 2-2). An adaptive network's channels are full at a load of 1.
test.each([
  ['switch', { ports: 2, load: 0.875, duration: 20_000 }, ['saturated']],
  ['switch', { ports: 2, load: 0.875, duration: 200 }, ['unsettled']],
  ['switch', { ports: 2, load: 0.42, duration: 2000 }, ['done']],
  ['switch', { lengths: 'bimodal', sizeRatio: 1000, shortShare: 0.99, load: 0.25, duration: 20_000 }, ['done']],
  ['chipset', { load: 0, messageLoad: 100, duration: 3 }, ['saturated']],
  ['chipset', { load: 100, duration: 3 }, ['saturated']],
  ['chipset', { load: 100, tags: 256, duration: 0.3 }, ['saturated', 'unsettled']],
  ['chipset', { load: 4, duration: 8 }, ['done']],
  ['dram', { pattern: 'random', load: 0.9, readQueue: 1, bankQueue: 1, requests: 1000 }, ['saturated']],
  ['dram', { pattern: 'stream', streams: 1, load: 1.05, requests: 1000 }, ['saturated', 'unsettled']],
  ['dram', { pattern: 'random', load: 0.35, requests: 1000 }, ['done']],
  ['broadcast-switch', { load: 0.5, hotShare: 1, duration: 100 }, ['saturated']],
  ['broadcast-switch', { load: 0.15, duration: 100 }, ['done']],
  ['adaptive-router', { nodes: 8, load: 1.05 }, ['saturated']],
  ['adaptive-router', { nodes: 8, load: 2, messageLength: 1000 }, ['saturated', 'unsettled']],
  ['adaptive-router', { nodes: 8, load: 0.3 }, ['done']],
])('%s %j is %s', async (system, params, allowed) => {
  expect(allowed).toEqual(expect.arrayContaining(await statusesOf(system, params)));
});

test.each([
  ['deflection', { cycles: 50 }, { time: 80, type: 'set', key: 'load', value: 0.2 }],
  ['deflection', { cycles: 50 }, { time: 80, type: 'send', source: 0, destination: 3 }],
  ['adaptive-router', { cycles: 2000, nodes: 4 }, { time: 2100, type: 'send', source: 0, destination: 3 }],
  ['dram', { requests: 20 }, { time: 50_000, type: 'set', key: 'load', value: 0.9 }],
  ['chipset', { duration: 4, load: 2 }, { time: 9_000_000, type: 'set', key: 'load', value: 30 }],
  ['broadcast-switch', { duration: 50 }, { time: 900, type: 'set', key: 'load', value: 1 }],
  ['fpx', { cellCount: 5 }, { time: 5000, type: 'set', key: 'lineLoad', value: 0.1 }],
  ['mitts', { cycles: 1000 }, { time: 1200, type: 'set', key: 'credits', value: 'off' }],
])('%s %j is not done without its late action %j', async (system, params, action) => {
  expect((await run(system, { params })).status).toBe('done');
  const { timeline } = await run(system, { params, actions: [action] });
  expect(timeline.status()).toMatchObject({ word: 'unsettled', headline: 'Too late' });
});

test('a FIFO that runs out of time before its last word is not done', async () => {
  expect((await run('fifo', { params: { words: 500, maxTicks: 100 } })).status).toBe('unfinished');
  expect((await run('fifo', { params: { words: 5, maxTicks: 100 } })).status).toBe('done');
});
