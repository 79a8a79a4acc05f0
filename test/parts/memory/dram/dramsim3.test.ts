import { expect, test } from 'vitest';
import { stepDram } from '../../../../src/parts/memory/dram/dram';
import { accessesOf, auditDram } from '../../../../src/parts/memory/dram/readings/audit';
import { createDramSpec } from '../../../../src/parts/memory/dram/spec';
import { ACTIVATE, PRECHARGE, READ, REFRESH, WRITE } from '../../../../src/parts/memory/dram/timing';
import reference from '../../../../src/systems/dram/dramsim3.json';
import { LOCK_UP_TRACE, referenceTrace } from '../../../../src/systems/dram/reference-traces';
import { percentOff, stated } from '../../../support/manual';
import { feed } from '../../../support/memory-traces';

const casesWith = (policy: string) => reference.cases.filter(({ pagePolicy }) => pagePolicy === policy);
const [margin] = stated('README.md', 'DRAM is within #% of DRAMsim3');

test("the manual states the README's margin, over twelve traces", () => {
  expect(stated('docs/systems/dram.md', 'closed pages by at most #%')).toEqual([margin]);
  expect(casesWith('open').length + casesWith('closed').length).toBe(12);
});

// DRAMsim3 may refresh before a row that closes by itself has had its tRAS. We wait, so these are near and not equal.
test.each(casesWith('closed'))('$pattern, gap $gap, closed pages: within the README’s margin', (expected) => {
  const { now, tally } = feed(createDramSpec({ pagePolicy: 'closed' }), referenceTrace(expected)).dram;
  expect(percentOff(tally.readCycles / tally.reads, expected.readLatency)).toBeLessThanOrEqual(margin);
  expect(percentOff(now, expected.cycles)).toBeLessThanOrEqual(margin);
  expect(tally.rowHits).toBe(0);
});

test.each(casesWith('open'))('$pattern, gap $gap, $pagePolicy pages: the same figures as DRAMsim3', (expected) => {
  const spec = createDramSpec();
  const { dram, answers } = feed(spec, referenceTrace(expected));
  const cycles = dram.now;
  // DRAMsim3's counts include the command of the cycle in which the last answer comes.
  stepDram(spec, dram);
  const { commands, readCycles, reads, rowHits } = dram.tally;
  expect(expected).toMatchObject({
    cycles,
    readLatency: +(readCycles / reads).toFixed(3),
    maxReadLatency: Math.max(...answers.map((answer) => answer.answeredAt - answer.acceptedAt)),
    rowHitRate: +(rowHits / accessesOf(dram)).toFixed(4),
    activate: commands[ACTIVATE],
    precharge: commands[PRECHARGE],
    read: commands[READ],
    write: commands[WRITE],
    refresh: commands[REFRESH],
  });
  expect(auditDram(spec, dram)).toEqual([]);
});

test('a full write buffer behind a read of the same line does not lock the controller', () => {
  expect(feed(createDramSpec(), LOCK_UP_TRACE, { limit: 2000 }).answers).toHaveLength(52);
});
