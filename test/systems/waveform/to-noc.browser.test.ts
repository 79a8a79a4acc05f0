import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { fragment } from '../../support/machines';

const visit = useApp();
const KILLED = 'test/fixtures/fst/killed.fst';

test('Model this design opens a network that can deadlock, and Back returns to the dump', async () => {
  const { page, button, verdict } = await visit(await fragment('waveform', { preset: 'wrong-turn' }));
  await button('Model this design').click();
  await until(verdict).toContain('Can deadlock');
  await page.getByText('The model has routes only for').waitFor();
  expect(await button('Model this design').count()).toBe(0);
  await page.goBack();
  await button('Model this design').waitFor();
});

test('diagnose --model writes a scenario that check takes', () => {
  const model = scratch()('model.json');
  expect(flitscope('diagnose', 'waveform/stopped-sink', '--model', model).status).toBe(1);
  const { stdout, stderr } = flitscope('check', model);
  expect(stdout).toMatch(/^deadlock-free/);
  expect(stderr).toMatch(/^Note: This model lacks the dump's hang/);
});

test("the command line finds a killed FST's names beside it", () => {
  const links = "[{ from: a, to: b, valid: 'tb.up[0]' }]";
  const map = scratch({ 'map.yaml': `flitscopeMap: 1\nclock: tb.clk\nlinks: ${links}\n` })('map.yaml');
  const { end, notes } = JSON.parse(flitscope('diagnose', KILLED, `map=${map}`, '--json').stdout);
  expect(end.tick).toBeGreaterThan(30);
  expect(notes.join()).toContain('last whole block');
});
