// One packet in an empty network, against the closed forms that BookSim obeys.
import { describe, expect, test } from 'vitest';
import { packet, script } from './support';

const latency = async (params: object, source: number, destination: number) =>
  (await script(params, packet(source, destination))).metrics.packetLatency;

test.each([
  ['a mesh', {}, 2, 20],
  ['one flit', { packetSize: 1 }, 2, 17],
  ['lookahead routing', { routingDelay: 0 }, 2, 17],
  ['speculation', { speculative: true }, 2, 17],
  ['two-cycle stages', { routingDelay: 2, vcAllocDelay: 2 }, 2, 26],
  ['a torus with long links', { topology: 'torus', linkLatency: 2 }, 2, 22],
  ['a butterfly', { topology: 'butterfly', size: '2x2x2' }, 5, 20],
  ['a fat tree', { topology: 'fat-tree', size: '2x2x2' }, 7, 30],
  ['its own terminal', {}, 0, 10],
  ['a crossbar stage that is not pipelined', { crossbarDelay: 2, batchedStages: true }, 2, 24],
])("%s has BookSim's zero-load latency", async (_, params, destination, cycles) => {
  expect(await latency(params, 0, destination)).toBe(cycles);
});

test.each([
  [1, 1, 5],
  [2, 1, 5],
  [4, 1, 5],
  [5, 1, 5],
  [2, 2, 7],
])(
  '%i slots on links of %i cycles carry that many flits in each loop of %i',
  async (bufferDepth, linkLatency, loop) => {
    const [short, long] = await Promise.all(
      [10, 30].map((loops) => latency({ bufferDepth, linkLatency, packetSize: loops * bufferDepth }, 0, 3)),
    );
    expect(long - short).toBe(20 * loop);
  },
);

describe('flow control', () => {
  const roomy = { bufferDepth: 8, packetSize: 8 };

  test('cut-through is as quick as wormhole, and store-and-forward pays for the packet at each router', async () => {
    const wormhole = await latency(roomy, 0, 3);
    expect(await latency({ ...roomy, flowControl: 'cut-through' }, 0, 3)).toBe(wormhole);
    expect(await latency({ ...roomy, flowControl: 'store-and-forward' }, 0, 3)).toBe(wormhole + 4 * 7);
  });

  test('a packet that cannot fit a buffer is refused for cut-through', async () => {
    await expect(latency({ flowControl: 'cut-through', packetSize: 8, bufferDepth: 4 }, 0, 3)).rejects.toThrow(
      /bufferDepth/,
    );
  });
});

test('the parts of the latency add up, and contention is only where packets meet', async () => {
  const alone = (await script({ vcs: 1 }, packet(0, 2))).metrics;
  const { metrics } = await script({ vcs: 1, packetSize: 12 }, packet(0, 2), packet(1, 2), packet(1, 2));
  const { sourceWait, pipelineLatency, wireLatency, contentionLatency, serializationLatency } = metrics;
  expect(alone).toMatchObject({
    sourceWait: 0,
    pipelineLatency: 13,
    wireLatency: 4,
    contentionLatency: 0,
    serializationLatency: 3,
  });
  expect(Math.min(sourceWait, contentionLatency)).toBeGreaterThan(0);
  expect(sourceWait + pipelineLatency + wireLatency + contentionLatency + serializationLatency).toBeCloseTo(
    metrics.packetLatency,
  );
});
