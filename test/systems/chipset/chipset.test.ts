import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { signalNamed } from '../../../src/engine/signals';
import { bandwidthCeiling } from '../../../src/parts/payne/boards/figures';
import { checkRun, crawl, soundBoards } from '../../support/boards';
import { build, run } from '../../support/machines';

const traffic = fc.record({
  load: fc.constantFrom(3, 10, 100),
  storeShare: fc.constantFrom(0.2, 0.6),
  messageLoad: fc.constantFrom(0, 5),
  chipReadiness: fc.constantFrom(0.3, 1),
  lines: fc.constantFrom(2, 5, 4000),
  tags: fc.constantFrom(2, 8, 20),
});
const signal = ({ timeline }, name) => signalNamed(timeline.model, name).read(timeline.run.state);

test('over clocks, widths and traffic: one reply each, the last store read back, no overflow, and times that add up', async () => {
  const actions = ['store', 'load'].map((type) => ({ time: 0, type, address: 0 }));
  let storedLoads = 0;
  await fc.assert(
    fc.asyncProperty(soundBoards, traffic, fc.nat(1000), async (boards, offered, seed) => {
      const result = checkRun(
        await build('chipset', { params: { ...boards, ...offered, duration: 0.8 }, actions, seed }),
      );
      expect(result.metrics.inFlight).toBe(0);
      storedLoads += result.storedLoads;
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 5) },
  );
  expect(storedLoads).toBeGreaterThan(0);
}, 600_000);

test.each([
  [16, 0],
  [64, 0],
  [32, 1],
])(
  'with %d pins and a share %d of stores, a saturated run reaches the narrower port’s rate',
  async (dataPins, storeShare) => {
    const { status, metrics, timeline } = await run('chipset', {
      params: { dataPins, storeShare, load: 100, duration: 12 },
    });
    const ceiling = 64 / (Math.max(10, (5 * 64) / dataPins) * (storeShare ? 11 : 9));
    expect(bandwidthCeiling(timeline.model.scene, storeShare)).toBeCloseTo(ceiling);
    expect([status, metrics.bandwidth > 0.96 * ceiling, metrics.bandwidth < ceiling]).toEqual([
      'saturated',
      true,
      true,
    ]);
  },
);

describe('faults', () => {
  test('after seven lost credits the replies stop for good, and the other networks go on', async () => {
    const result = await run('chipset', {
      params: { creditLoss: 1, load: 0 },
      actions: [
        { time: 0, type: 'load', address: 0 },
        { time: 1e6, type: 'message' },
      ],
    });
    expect([result.status, signal(result, 'in.sent3'), signal(result, 'in.sent1')]).toEqual(['stalled', 7, 4]);
  });

  test('the listing’s credit FIFO loses credits only when its writer is the faster', async () => {
    const lostAt = async (chipClock) =>
      (await run('chipset', { params: { creditOverrun: true, chipReadiness: 0.5, chipClock, duration: 2 } })).metrics
        .creditsLost;
    expect([await lostAt(150), (await lostAt(500)) > 0]).toEqual([0, true]);
  });

  test('a limit above the FIFO’s depth drops flits, and one equal to it does not', async () => {
    const over = await run('chipset', { preset: 'too-many-credits' });
    const equal = await run('chipset', { preset: 'too-many-credits', params: { creditsToChip: 8 } });
    expect([over.status, over.metrics.flitsDropped > 0, equal.metrics.flitsDropped]).toEqual(['corrupted', true, 0]);
  });

  test('a stalled controller fills the ring and spends the chip’s credits, and loses nothing', async () => {
    const held = await run('chipset', { preset: 'stalled-controller' }, 2350);
    expect(['entriesUsed', 'parser', 'out.inFlight2', 'answered'].map((name) => signal(held, name))).toEqual([
      15, 4, 255, 0,
    ]);
    const why = held.timeline.model.inspect(held.timeline.run.state, 'node0/bridge/out/send2').explanation;
    expect(plainText(why)).toMatch(/has no credit for.*head at translator 0/);
    held.timeline.seek(Infinity);
    expect(held.timeline.status().headline).toBe('All answered');
  });

  test('a wrong length makes the parser take data for headers', async () => {
    const actions = [0, 1, 2].map(() => ({ time: 0, type: 'store', address: 0 }));
    const { status, metrics, timeline } = await run('chipset', { params: { load: 0, wrongLength: 2 }, actions });
    expect([status, metrics.lost]).toEqual(['corrupted', 2]);
    expect(timeline.run.state.boards[0].translator.entries[2].header[0]).toMatch(/^DA7A0000/);
  });

  test('under any fault, every run ends, and all of it can be read', async () => {
    const faults = fc.record({
      nodes: fc.integer({ min: 1, max: 2 }),
      networks: fc.integer({ min: 1, max: 3 }),
      wrongLength: fc.nat(6),
      creditsToChip: fc.constantFrom(7, 30),
      creditLoss: fc.constantFrom(0, 0.05),
      creditOverrun: fc.boolean(),
      chipReadiness: fc.constantFrom(0.05, 1),
      fpgaDepth: fc.constantFrom(2, 512),
    });
    await fc.assert(
      fc.asyncProperty(faults, fc.nat(1000), async (params, seed) => {
        const { timeline } = await run(
          'chipset',
          { params: { ...params, load: 20, messageLoad: 2, duration: 1.5 }, seed },
          0,
        );
        const { model } = timeline;
        for (const tick of [300, 700, 100_000]) {
          timeline.seek(tick);
          const { state } = timeline.run;
          const { detail } = timeline.status();
          expect(model.audit(state)).toEqual([]);
          model.frame(state, undefined, 'request/3', timeline.knot);
          crawl(model, state, [
            'node0/chip',
            'node0/router',
            'node0/translator',
            'request/3',
            ...detail.flatMap((part) => part.thing ?? []),
          ]);
        }
        expect(timeline.atEnd).toBe(true);
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 3) },
    );
  }, 600_000);
});

test.each([
  [{ actions: [{ time: 0, type: 'load', address: '0x20000000' }] }, /No node owns the address 0x20000000/],
  [{ actions: [{ time: 0, type: 'load', address: 'north' }] }, /address must be hex/],
  [{ actions: [{ time: 0, type: 'load', address: 0, tag: 256 }] }, /tag must be a whole number from 0 to 255/],
  [{ actions: [{ time: 0, type: 'message', network: 4 }] }, /network must be a whole number from 1 to 3/],
  [{ actions: [{ time: 0, type: 'set', key: 'dataPins', value: 16 }] }, /live key/],
  [{ params: { dataPins: 48 } }, /dataPins must be 16, 32 or 64, not 48/],
  [{ params: { fpgaDepth: 100 } }, /fpgaDepth must be a power of two, such as 64 or 128/],
])('bad input is explained: %#', async (setup, message) => {
  await expect(build('chipset', setup)).rejects.toThrow(message);
});
