import { expect, test } from 'vitest';
import {
  answerMiss,
  createCore,
  offeredMiss,
  sendMiss,
  stepCore,
  takeWriteBack,
} from '../../../../src/parts/memory/core/core';
import { auditCore } from '../../../../src/parts/memory/core/readings';
import { createCoreSpec } from '../../../../src/parts/memory/core/state';
import { syntheticProgram } from '../../../../src/parts/memory/core/synthetic';

const [LATENCY, CYCLES] = [200, 40_000];

/** Against a memory of fixed latency. */
function runCore(program, options = {}) {
  const spec = createCoreSpec(options);
  const core = createCore(spec, program, 1);
  const [due, sent] = [new Map(), [] as any[]];
  for (let now = 0; now < CYCLES; now++) {
    if (due.has(now)) answerMiss(spec, core, due.get(now));
    stepCore(spec, program, core);
    takeWriteBack(core);
    if (!offeredMiss(core)) continue;
    sent.push({ ...offeredMiss(core) });
    due.set(now + LATENCY, sendMiss(core));
  }
  expect(auditCore(spec, core)).toEqual([]);
  return { ipc: core.retired / CYCLES, missesPerLatency: (sent.length * LATENCY) / CYCLES, sent };
}

const random = (changes, bytes = 2 ** 27) => syntheticProgram('random', bytes, { writes: 0, ...changes });

test("by Little's law, misses in flight are bounded by the MSHRs, the window or a chain of pointers", () => {
  expect(runCore(random({ gap: 2 })).missesPerLatency).toBeCloseTo(8, 1);
  expect(runCore(random({ gap: 0 }), { window: 4 }).missesPerLatency).toBeCloseTo(4, 1);
  expect(runCore(random({ gap: 2, isChasing: true })).missesPerLatency).toBeCloseTo(1, 1);
});

test('stores, and loads that hit, leave the core at its full width', () => {
  expect(runCore(random({ gap: 400, writes: 1 })).ipc).toBeCloseTo(4, 2);
  expect(runCore(random({}, 512)).ipc).toBeGreaterThan(3.9);
});

test('every access to an uncached range leaves the core', () => {
  const uncached = { base: 2 ** 40, bytes: 128, share: 1 };
  const { sent } = runCore(random({}), { uncached });
  expect(sent.length).toBeGreaterThan(1000);
  expect(new Set(sent.map(({ address, isUncached }) => isUncached && address - 2 ** 40))).toEqual(new Set([0, 64]));
});
