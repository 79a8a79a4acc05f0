import { describe, expect, test } from 'vitest';
import { Timeline } from '../../../src/engine/timeline';
import { openTarget } from '../../../src/session/open';
import { hostWith } from '../../support/machines';
import figures from './booksim-figures.json';

const open = (config: string, keys = {}, files = {}) =>
  openTarget({ file: 'config' }, hostWith({ config, ...files }), { keys });

async function measured(config: string, keys: Record<string, number | string>, files = {}) {
  const typed = Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, String(value)]));
  const { model, scenario } = (await open(config, typed, files)).machine;
  const timeline = new Timeline(model, scenario);
  timeline.seek(Infinity);
  return model.metrics(timeline.run.state);
}

describe.each(figures)('$name', ({ config, files, injection_rate, sample_period, ...peer }) => {
  test("is within 4% of BookSim's figures at half its knee, and within 6% in overload", async () => {
    const metrics = await measured(config, { injection_rate, sample_period }, files);
    for (const key of ['packetLatency', 'networkLatency', 'acceptedFlitRate', 'hops'] as const)
      expect(Math.abs(metrics[key] / peer[key] - 1), key).toBeLessThan(0.04);
    const overload = { injection_rate: 1, sim_type: 'throughput', sample_period: peer.saturationSamplePeriod };
    const { acceptedFlitRate } = await measured(config, overload, files);
    expect(Math.abs(acceptedFlitRate / peer.saturationThroughput - 1)).toBeLessThan(0.06);
  });
});

const MESH = 'topology = mesh; routing_function = dor;\n';

test("absent keys have BookSim's defaults, and the rate counts packets", async () => {
  const { params } = (await open('routing_function = dim_order; packet_size = 5;')).machine.scenario;
  expect(params).toMatchObject({
    topology: 'torus',
    size: '8x8',
    linkLatency: 2,
    vcs: 16,
    bufferDepth: 8,
    vcAllocator: 'islip',
    load: 0.5,
  });
});

test('the last assignment wins, and the command line comes last', async () => {
  const { params } = (await open(`${MESH}k = 3; num_vcs = 2; // k = 9;\r\nk=5 ;num_vcs = 3;`, { num_vcs: '4' })).machine
    .scenario;
  expect(params).toMatchObject({ size: '5x5', vcs: 4 });
});

test('a key with no effect is noted', async () => {
  expect((await open(`${MESH}alloc_iters = 3;`)).notes).toEqual([expect.stringMatching(/^Ignored alloc_iters/)]);
});

test.each([
  ['num_vc = 2;', /line 2.*num_vc.*Did you mean "?num_vcs/],
  ['subnets = 2;', /line 2: subnets = "2" would change the result/],
  ['topology = dragonflynew;', /line 2: topology = "dragonflynew" is not modelled/],
  ['k = many;', /line 2: k must be a number/],
  ['k = 300;', /limit .*65,536/],
  ['k 4;', /line 2/],
  ['topology = anynet; routing_function = min; network_file = absent;', /absent is missing/],
])('%s is refused by name', async (line, message) => {
  await expect(open(MESH + line)).rejects.toThrow(message);
});
