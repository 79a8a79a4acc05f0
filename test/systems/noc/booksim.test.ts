import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MODELLED } from '../../../src/systems/noc/booksim/keys';
import { percentOff } from '../../support/manual';
import { curves, singleLoads } from './booksim-figures.json';
import { FIGURES, measured, open, overloadOf } from './booksim-runs';

// One seed, so the margins are wider than those that booksim.slow.test.ts holds.
describe.each([...curves, ...singleLoads])('$name', (design) => {
  test("is within 4% of BookSim's figures below its knee, and within 6% in overload", async () => {
    const point = design.points[design.points.length >> 1];
    const { injection_rate, sample_period } = point;
    const metrics = await measured(design, { injection_rate, sample_period });
    for (const figure of FIGURES) expect(percentOff(metrics[figure], point[figure]), figure).toBeLessThan(4);
    const { acceptedFlitRate } = await measured(design, overloadOf(design));
    expect(percentOff(acceptedFlitRate, design.saturationThroughput)).toBeLessThan(6);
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

const FLATFLY = 'topology = flatfly; routing_function = ran_min;';
const ANYNET = 'topology = anynet; routing_function = min; network_file = net;';

test.each([
  ['alloc_iters = 3;', /^Ignored alloc_iters/],
  ['x = 4; y = 4;', /^Ignored x, y: .*k and n set the size/],
  ['c = 4; xr = 2; yr = 2;', /^Ignored c, xr, yr: /],
  ['use_noc_latency = 0; perm_seed = 3; burst_r1 = 0.5;', /^Ignored use_noc_latency, perm_seed, burst_r1: /],
  [`${ANYNET} k = 4;`, /^Ignored k: /],
  ['sim_type = throughput; latency_thres = 9.0;', /^Ignored latency_thres: /],
  ['packet_size = {1,5};', /packet_size ignores 5.*\{\{1,5\}\}/],
  ['traffic = hotspot({0,5});', /one node and its weight/],
  ['stopping_thres = 0.2;', /stopping_thres also sets acc_stopping_thres/],
  ['sim_count = 3;', /sim_count is not used/],
  ['routing_function = valiant;', /corrected form/],
  [`${ANYNET} network_file = slow;`, /node's latency.*corrected form/],
])('%s gets a note', async (line, note) => {
  const files = { net: 'router 0 node 0 node 1', slow: 'router 0 node 0 3 node 1' };
  const { notes } = await open(MESH + line, {}, files);
  expect(notes.filter((said) => !said.includes('is set again'))).toEqual([expect.stringMatching(note)]);
});

test('a key that the file sets twice gets a note, but not one that is overridden', async () => {
  expect((await open(`${MESH} k = 3; k = 2;`)).notes.at(-1)).toMatch(/line 2: k is set again/);
  expect((await open(MESH, { routing_function: 'xy_yx' })).notes).toEqual([]);
});

test.each([
  ['injection_rate = 0.5; packet_size = 4;', { load: 2 }],
  ['stopping_thres = 0.2;', { tolerance: 0.2 }],
  ['stopping_thres = 0.2; acc_stopping_thres = 0.1;', { tolerance: 0.1 }],
  [`${FLATFLY} k = 4; x = 2; y = 2;`, { floorColumns: 2 }],
  ['routing_function = min_adapt; num_vcs = 1;', { routing: 'xy-escape', vcs: 1, tailCredit: false }],
])('%s runs as given', async (line, params) => {
  expect((await open(MESH + line)).machine.scenario.params).toMatchObject(params);
});

test.each([
  ['num_vc = 2;', /line 2.*num_vc.*Did you mean "?num_vcs/],
  ['subnets = 2;', /line 2: subnets = "2" would change the result/],
  ['topology = dragonflynew;', /line 2: topology = "dragonflynew" is not modelled/],
  ['k = many;', /line 2: k must be a number/],
  ['k = 300;', /line 2: k = 300 cannot run: .*limit .*65,536/],
  ['k 4;', /line 2/],
  ['topology = anynet; routing_function = min; network_file = absent;', /absent is missing/],
  ['topology = torus; routing_function = dim_order; num_vcs = 1;', /line 2: num_vcs = 1 cannot run/],
  ['num_vcs = {2,4};', /num_vcs takes one value/],
  ['injection_rate = 1.5;', /injection_rate must be from 0 to 1/],
  ['injection_rate = 0.9; injection_process = on_off;', /injection_rate = 0.9, injection_process = on_off cannot run/],
  ['latency_thres = 0;', /latency_thres = 0/],
  ['use_noc_latency = 2; topology = torus; routing_function = dim_order;', /use_noc_latency must be/],
  ['packet_size = {{1,5}}; packet_size_rate = {{1,-1}};', /weight of packet_size_rate/],
  ['packet_size_rate = {{1,2}};', /packet_size_rate has 2 weights/],
  ['traffic = uniform(3);', /uniform is modelled with no arguments/],
  ['traffic = hotspot(64);', /traffic = hotspot\(64\) cannot run/],
  ['vc_allocator = islip(0);', /iterations of vc_allocator/],
  [`${FLATFLY} x = 4;`, /x is 4 and y is 8/],
  [`${FLATFLY} k = 2; c = 4; xr = 2; yr = 2;`, /x = 8 cannot run: .*whole rows/],
  [`${FLATFLY} n = 1; c = 4; xr = 2; yr = 2; traffic = tornado;`, /tornado is modelled only/],
])('%s is refused by name', async (line, message) => {
  await expect(open(MESH + line)).rejects.toThrow(message);
});

test('all the keys that cannot run are named at once', async () => {
  const lines = [
    'physical_subnetworks = 2;',
    'classes = 2;',
    'sw_allocator = pim;',
    'sim_type = batch;',
    'num_vcs = 0;',
  ];
  const refusal = await open(`topology = qtree;\n${lines.join('\n')}`).catch((error) => error.message);
  for (const [i, line] of lines.entries())
    expect(refusal).toMatch(new RegExp(`ine ${i + 2}: [^.]*${line.split(' ')[0]}`));
  expect(refusal).toMatch(/line 1: topology/i);
  expect(refusal).not.toMatch(/Did you mean/);
});

test('a change to any modelled key changes the scenario, or is noted or refused under its name', async () => {
  const designs = [
    MESH,
    'routing_function = dim_order; sim_type = throughput; warmup_periods = 0;',
    `${FLATFLY} speculative = 1; traffic = randperm;`,
    'topology = cmesh; routing_function = dor_no_express; c = 4; xr = 2; yr = 2; injection_process = on_off;',
    'topology = fly; routing_function = dest_tag; packet_size = {{1,2}};',
    'topology = fattree; routing_function = nca;',
    ANYNET,
  ].map((design) => `k = 2; packet_size = 2; ${design}`);
  // One size has all the packets, whatever its weight.
  const keys = Object.keys(MODELLED).filter((key) => !['network_file', 'packet_size_rate', 'sim_count'].includes(key));
  const values = fc.uniqueArray(fc.constantFrom('-2', '0', '0.25', '1', '2', '3', '5', '40'), {
    minLength: 2,
    maxLength: 2,
  });
  const seen = { changed: 0, named: 0 };
  const drawn = [fc.constantFrom(...designs), fc.constantFrom(...keys), values] as const;
  const property = fc.asyncProperty(...drawn, async (design, key, pair) => {
    const outcomes = [];
    for (const value of pair)
      outcomes.push(await open(design, { [key]: value }, { net: 'router 0 node 0 node 1' }).catch((error) => error));
    const naming = new RegExp(`\\b${key}\\b`);
    const refusals = outcomes.filter((outcome) => outcome instanceof Error);
    for (const { message } of refusals) expect(message).toMatch(naming);
    const isNamed =
      refusals.length > 0 ||
      outcomes.every(({ notes }) => notes.some((note: string) => note.startsWith('Ignored') && naming.test(note)));
    seen[isNamed ? 'named' : 'changed']++;
    if (isNamed) return;
    const [first, second] = outcomes.map(({ machine: { scenario } }) => [scenario.params, scenario.seed]);
    expect(first).not.toEqual(second);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 400) });
  expect(Math.min(seen.changed, seen.named), JSON.stringify(seen)).toBeGreaterThan(30);
});
