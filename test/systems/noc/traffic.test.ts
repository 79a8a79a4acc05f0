import { expect, test } from 'vitest';
import { build, run } from '../../support/machines';

/** The mean distance on a 4×4 mesh, in routers visited, of a permutation of its terminals. */
function meanHops(destinationOf: (source: number) => number) {
  const distance = (a: number, b: number) => Math.abs((a % 4) - (b % 4)) + Math.abs((a >> 2) - (b >> 2));
  return 1 + [...Array(16).keys()].reduce((sum, source) => sum + distance(source, destinationOf(source)), 0) / 16;
}

const eachDimension = (step: number) => (s: number) => ((s + step) % 4) + 4 * (((s >> 2) + step) % 4);

test.each([
  ['transpose', (s: number) => (s >> 2) | ((s & 3) << 2)],
  ['bitcomp', (s: number) => 15 - s],
  ['bitrev', (s: number) => parseInt([...s.toString(2).padStart(4, '0')].reverse().join(''), 2)],
  ['shuffle', (s: number) => ((s << 1) & 15) | (s >> 3)],
  ['tornado', eachDimension(1)],
  ['neighbor', eachDimension(1)],
])('%s sends each packet where its formula says', async (traffic, destinationOf) => {
  const { model, scenario } = await build('noc', { params: { size: '4x4', traffic } });
  const state: any = model.initial(scenario.seed);
  const found = new Map<number, number>();
  for (let tick = 0; tick < 400; tick++) {
    model.tick(state);
    const { size, source, destination } = state.network.packets;
    size.forEach((flits: number, slot: number) => flits > 0 && found.set(source[slot], destination[slot]));
  }
  expect([...Array(16).keys()].map((source) => found.get(source))).toEqual([...Array(16).keys()].map(destinationOf));
  expect(model.metrics(state).hops / meanHops(destinationOf)).toBeCloseTo(1, 0);
});

test.each([
  ['Bernoulli', {}],
  ['bursty', { injection: 'bursty' }],
  ['mixed sizes', { sizeMix: '1:3, 9:1' }],
])('%s sources offer the load that was asked for', async (_, params) => {
  const { metrics } = await run('noc', { params: { size: '4x4', load: 0.15, samplePeriod: 6000, ...params } });
  expect(Math.abs(metrics.acceptedFlitRate / 0.15 - 1)).toBeLessThan(0.04);
});

test('two designs meet the same packets', async () => {
  const packets = async (params: object) =>
    (await run('noc', { params: { size: '4x4', load: 0.2, tolerance: 0, maxPeriods: 1, ...params } })).metrics;
  const [plain, other] = [await packets({}), await packets({ routing: 'odd-even', vcs: 4, bufferDepth: 2 })];
  expect([other.packets, other.hops]).toEqual([plain.packets, plain.hops]);
  expect(other.packetLatency).not.toBe(plain.packetLatency);
});

const traced = (text: string) =>
  run('noc', { params: { size: '4x4' }, inputs: { trace: { name: 'trace.csv', text } } });

test.each([
  ['with a heading', 'time,source,destination,size\n0,0,2,4\n50,5,6,1\n'],
  ['from a spreadsheet', '\uFEFFMy trace;;;\r\n\r\nSize;SRC;Dest;Cycle\r\n"4";0;2;0\r\n1;5;6;50\r\n;;;\r\n'],
  ['with spaces and comments, out of order', '# two packets\n50 5 6 1\n0\t0\t2\t4'],
])('a packet trace %s', async (_, text) => {
  expect((await traced(text)).metrics).toMatchObject({ packets: 2, packetLatency: (20 + 12) / 2 });
});

test.each([
  ['0,0,2\n1,0,16', /trace.csv, line 2.*destination.*15/],
  ['time,source\n0,1', /line 1.*no column for destination/],
  ['0,0,2,0', /line 1.*size/],
  ['', /empty/],
])('the trace %j is refused with its line', async (text, message) => {
  await expect(traced(text)).rejects.toThrow(message);
});
