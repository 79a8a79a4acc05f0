import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../../../src/engine/sentence';
import { ADDRESS_MAPS, locate } from '../../../../src/parts/memory/dram/address-map';
import { busCycles } from '../../../../src/parts/memory/dram/bus';
import { auditDram } from '../../../../src/parts/memory/dram/readings/audit';
import { holdOf } from '../../../../src/parts/memory/dram/readings/holds';
import { createDramSpec } from '../../../../src/parts/memory/dram/spec';
import { GRADES, timingOf } from '../../../../src/parts/memory/dram/timing';
import { referenceTrace } from '../../../../src/systems/dram/reference-traces';
import { collectCommands, violations } from '../../../support/ddr3-checker';
import { feed } from '../../../support/memory-traces';

const numRuns = Number(process.env.RUNS ?? 20);
const between = (min: number, max: number) => fc.integer({ min, max });

const timings = fc
  .record({
    CWL: between(1, 8),
    CL: between(0, 8),
    tRCD: between(1, 14),
    tRAS: between(0, 30),
    tRP: between(1, 14),
    tRC: between(0, 6),
    tRRD: between(1, 9),
    tFAW: between(1, 50),
    tCCD: between(4, 7),
    tRTP: between(1, 9),
    tWR: between(1, 16),
    tWTR: between(1, 9),
    tRTRS: between(0, 3),
    tRFC: between(1, 60),
    tREFI: between(200, 700),
  })
  .map((t) => ({ ...t, CL: t.CWL + t.CL, tRAS: t.tRCD + t.tRAS, tRC: t.tRCD + t.tRAS + t.tRP + t.tRC }));

const options = fc.record({
  timing: fc.oneof(timings, fc.constant({ tREFI: 400 })),
  grade: fc.constantFrom(...GRADES),
  banks: fc.constantFrom(1, 2, 8, 16),
  rowBytes: fc.constant(256),
  rows: fc.constant(4),
  addressMap: fc.constantFrom(...(Object.keys(ADDRESS_MAPS) as 'xor'[])),
  pagePolicy: fc.constantFrom('open' as const, 'closed' as const),
  rowHitCap: between(0, 4),
  readQueue: between(1, 8),
  writeBuffer: between(1, 8),
  bankQueue: between(1, 8),
});

const traces = fc
  .array(fc.tuple(fc.nat(255), fc.boolean(), fc.constantFrom(0, 0, 0, 2, 40)), { minLength: 30, maxLength: 90 })
  .map((rows) => {
    let due = 0;
    return rows.map(([line, isWrite, gap]) => ({ address: line * 64, isWrite, due: (due += gap) }));
  });

/** Worst for progress: always the newest, and never a hit. */
const PERVERSE = { rank: (request, isHit) => request.serial - (isHit ? 1e6 : 0) };

describe.each(['round-robin', 'fr-fcfs', 'fcfs', 'perverse'])('%s', (name) => {
  test('any trace is served whole, within the timing table, with every bus cycle accounted for', () => {
    const property = fc.property(options, traces, (chosen, trace) => {
      const ranking = name === 'perverse' ? PERVERSE : undefined;
      const spec = createDramSpec({ ...chosen, scheduler: ranking ? 'fcfs' : (name as 'fcfs') });
      const commands = [];
      const { dram, answers } = feed(spec, trace, {
        ranking,
        limit: 50_000,
        eachCycle: (each) => collectCommands(each, commands),
      });
      expect(answers.map(({ tag }) => tag).sort((a, b) => a - b)).toEqual([...trace.keys()]);
      expect(violations(spec, commands, dram.now)).toEqual([]);
      expect(auditDram(spec, dram)).toEqual([]);
      expect(Math.min(...busCycles(dram))).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, { seed: 10, numRuns });
  });

  test('a request that is said to be held does not issue, and a write never passes a read of its line', () => {
    const property = fc.property(options, traces, (chosen, trace) => {
      const ranking = name === 'perverse' ? PERVERSE : undefined;
      const spec = createDramSpec({ ...chosen, scheduler: ranking ? 'fcfs' : (name as 'fcfs') });
      let [held, waitingReads, seen] = [[], [], 0] as [any[], any[], number];
      const eachCycle = (dram) => {
        if (dram.commandCount > seen) {
          const [, command, , , serial] = dram.recent.subarray((((seen = dram.commandCount) - 1) % 128) * 6);
          expect(held).not.toContain(serial);
          const isWrite = command === 3 || command === 6;
          if (isWrite)
            expect(
              waitingReads.filter((read) => read.serial < serial && read.address === trace[serial].address),
            ).toEqual([]);
        }
        const queued = dram.banks.flatMap(({ queue }) => queue);
        waitingReads = [...queued, ...dram.readQueue].filter(({ isWrite }) => !isWrite);
        held =
          dram.now % 5
            ? []
            : queued
                .slice(0, 2)
                .filter((request) => holdOf(spec, dram, request).timing)
                .map(({ serial }) => serial);
      };
      feed(spec, trace, { ranking, eachCycle, limit: 600 });
    });
    fc.assert(property, { seed: 11, numRuns: numRuns / 4 });
  });
});

test.each(['tRCD', 'tRP', 'tRAS', 'tRRD', 'tFAW', 'tCCD', 'tRTP', 'tWR', 'tWTR', 'tRTRS', 'tRFC'])(
  'the checker notices a model whose %s is a cycle short',
  (name) => {
    const timing = { ...timingOf('ddr3-1333'), tCCD: 5, tREFI: 500 };
    const spec = createDramSpec({ timing, writeBuffer: 8 });
    const commands = [];
    const trace = ['mixed', 'random'].flatMap((pattern) => referenceTrace({ pattern, count: 90, gap: 1, seed: 4 }));
    feed(spec, trace, { eachCycle: (dram) => collectCommands(dram, commands) });
    expect(violations({ timing: { ...timing, [name]: timing[name] + 1 } }, commands, 0).join()).toContain(name);
  },
);

test('a conflict is held by each rule in turn', () => {
  const spec = createDramSpec();
  const holds = [];
  const trace = [0, 65_536].map((address) => ({ address, isWrite: false, due: 0 }));
  const eachCycle = (dram) => {
    const second = dram.banks[0].queue.find(({ serial }) => serial === 1);
    if (second) holds.push(holdOf(spec, dram, second));
  };
  feed(spec, trace, { eachCycle });
  expect([...new Set(holds.map(({ label }) => label))]).toEqual(['behind read 0', 'tRAS', 'ready', 'tRP', 'tRCD']);
  expect(plainText(holds.find(({ label }) => label === 'tRAS').sentence)).toContain(
    '24 cycles after the ACT to bank 0 at cycle 1',
  );
});

test.each(Object.keys(ADDRESS_MAPS))('%s gives each line a place of its own, whatever its high bits', (addressMap) => {
  const { layout, capacityBytes } = createDramSpec({ addressMap: addressMap as 'xor', rows: 16, rowBytes: 256 });
  const places = (base) =>
    Array.from({ length: capacityBytes / 64 }, (_, line) => JSON.stringify(locate(layout, base + 64 * line)));
  expect(new Set(places(0)).size).toBe(capacityBytes / 64);
  expect(places(2 ** 46)).toEqual(places(0));
});
