// A maximum or a percentile must agree with the mean of the same samples, in every system that gives one.
import { expect, test } from 'vitest';
import { SYSTEMS } from '../../src/systems/registry';
import { run } from '../support/machines';

const EXTREME = /^(max|longest|worst|tail)\w*(Latency|Delay)$|P\d\d$/;
const ONE_LOAD = { time: 0, type: 'load', node: 0, address: 64 };

/** Runs whose samples are large and much alike, so that an extreme which was rounded down falls below the mean. */
const CASES = {
  dram: ['readLatency', { params: { pattern: 'conflict', load: 1, refresh: false } }],
  noc: [
    'packetLatency',
    { params: { size: '2x2' }, inputs: { trace: { text: 'time,source,destination,size\n0,0,3,1001' } } },
  ],
  chipset: ['loadLatency', { params: { load: 0 }, actions: [ONE_LOAD] }],
  machine: ['loadLatency', { params: { program: 'idle' }, actions: [{ time: 0, type: 'load', core: 0, address: 64 }] }],
  'broadcast-switch': ['delay', {}],
  waveform: ['packetLatency', {}],
};

test.each(SYSTEMS.map((entry) => [entry.id, entry] as const))('%s', async (id, entry) => {
  const extremes = Object.keys((await entry.load()).metrics).filter((key) => EXTREME.test(key));
  expect(id in CASES, `a case for ${extremes.join()}`).toBe(extremes.length > 0);
  if (extremes.length === 0) return;
  const [mean, setup] = CASES[id];
  const { metrics } = await run(id, setup);
  for (const key of extremes) expect(metrics[key], key).toBeGreaterThanOrEqual(metrics[mean]);
});
