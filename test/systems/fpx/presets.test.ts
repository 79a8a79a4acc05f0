import { expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { run } from '../../support/machines';

test.each([
  ['first-look', 'done', { cellsOut: 400, violations: 0, sramAccesses: 400 }],
  ['back-pressure', 'done', { cellsOut: 60, violations: 0 }],
  ['control-cell', 'done', { replies: 2, droppedForHec: 1 }],
  ['sram-handshake', 'done', { sramAccesses: 12, violations: 0 }],
  ['reconfiguration', 'done', { cellsOut: 80, reconfigurations: 1, violations: 0 }],
  ['sdram-buffer', 'done', { cellsOut: 40, sdramBursts: 80, tcaWaitCycles: expect.toSatisfy((held) => held > 0) }],
  ['late-tca', 'done', { lostToOverrun: expect.toSatisfy((lost) => lost > 0) }],
  // The first egress cell has no CCP to cross, so it is counted before the ingress module takes the SRAM.
  ['starvation', 'stalled', { cellsOut: 30 + 1, cellsInside: 3 + 4, violations: 1 }],
])('the preset %s ends as its summary says', async (preset, status, metrics) => {
  const result = await run('fpx', { preset });
  expect(result.status).toBe(status);
  expect(result.metrics).toMatchObject(metrics);
});

test('while one module is reconfigured, the other side’s cells leave in the very same cycles', async () => {
  const sent = async (actions?: []) => {
    const { timeline } = await run('fpx', { preset: 'reconfiguration', actions }, 0);
    const soc = timeline.model.signals.find(({ name }) => name === 'swOutSoc')!;
    return Array.from({ length: 300 }, (_, tick) => (timeline.seek(tick), soc.read(timeline.run.state))).join('');
  };
  const undisturbed = await sent([]);
  expect(undisturbed).toContain('1');
  expect(await sent()).toBe(undisturbed);
});

test('a block tells of the link that it shares with a cell, though the cell is on a further one too', async () => {
  const { model, run: at } = (await run('fpx', { preset: 'reconfiguration' }, 60)).timeline;
  const told = (thing: string) => plainText(model.inspect(at.state, thing)?.explanation ?? []);
  expect(told('cell/3')).toMatch(/from the NID to the switch/);
  expect(told('ingress')).toMatch(/^#3 is crossing from the ingress module/);
});
