import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { flitscope, PROGRAM, scratch } from '../support/cli';
import { run } from '../support/machines';

const json = (...words: string[]) => JSON.parse(flitscope(...words, '--json').stdout);

test("run gives the engine's result, for a name and for its link", async () => {
  const { timeline, metrics } = await run('noc', { params: { size: '3x3' }, seed: 5 }, 300);
  const expected = { system: 'noc', seed: 5, cycles: 300, status: 'running', metrics, stateHash: timeline.stateHash() };
  expect(json('run', 'noc', 'size=3x3', '--seed', '5', '--cycles', '300')).toMatchObject(expected);
  expect(
    json('run', flitscope('link', 'noc', 'size=3x3', '--seed', '5').stdout.trim(), '--cycles', '300'),
  ).toMatchObject(expected);
});

test("a BookSim file takes BookSim's keys, and finds its network beside it", () => {
  const file = scratch({
    config: 'topology = anynet; routing_function = min; network_file = listing; watch_out = -;',
    listing: 'router 0 node 0 router 1\nrouter 1 node 1',
  });
  const { stdout, stderr } = flitscope('run', file('config'), 'traffic=bitcomp', '--json');
  expect(JSON.parse(stdout).metrics).toMatchObject({ hops: 2, packetLatency: expect.closeTo(12, 1) });
  expect(stderr).toMatch(/Ignored watch_out/);
});

test("list and help name the presets and a system's keys", () => {
  expect(json('list')[0].presets).toContainEqual(expect.objectContaining({ id: 'four-packet-deadlock' }));
  expect(flitscope('run', 'noc', '--help').stdout).toMatch(/bufferDepth[^]*Slots in the input buffer/);
});

test('check exits with 1 for an unsafe function, and writes a witness that locks', () => {
  const file = scratch({ 'ring.js': `const route = () => 'east';` });
  const target = ['noc', 'topology=ring', 'size=4', 'vcs=1'];
  expect(
    flitscope(
      'check',
      ...target,
      `routing=${file('ring.js')}`,
      '--witness',
      file('witness.json'),
      '--dot',
      file('graph.dot'),
    ).status,
  ).toBe(1);
  expect(json('run', file('witness.json')).status).toBe('deadlocked');
  expect(readFileSync(file('graph.dot'), 'utf8')).toMatch(/^digraph/);
  expect(flitscope('check', ...target, 'routing=up-down').status).toBe(0);
});

test.each([
  [['run', 'noc', 'lod=0.1'], /Did you mean "?load/],
  [['run', 'noc/four-packet-dedlock'], /Did you mean "?four-packet-deadlock/],
  [['run', 'absent.json'], /Cannot read absent.json/],
  [['run', 'noc', '--cycles', '-1'], /--cycles/],
  [['rnu'], /Did you mean run/],
])('%j exits with 2 and a line or two', (words, message) => {
  const { status, stdout, stderr } = flitscope(...words);
  expect([status, stdout, stderr.trim().split('\n').length <= 2]).toEqual([2, '', true]);
  expect(stderr).toMatch(message);
});

test('serve prints its address, and serves the app there', async () => {
  const server = spawn(process.execPath, [PROGRAM, 'serve', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [address] = /http:\/\/127\.0\.0\.1:\d+\S*/.exec(String((await once(server.stdout, 'data'))[0]))!;
  expect(await (await fetch(address)).text()).toContain('<div id="root">');
});
