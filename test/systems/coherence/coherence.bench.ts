import { test } from 'vitest';
import { report, timed } from '../../support/measure';

function nodeCyclesASecond(nodes: number, rounds: number) {
  const keys = ['program=synthetic', 'pause=0', `nodes=${nodes}`, `rounds=${rounds}`];
  const { stdout, seconds } = timed('node', 'dist/cli/flitscope.js', 'run', 'coherence', ...keys, '--json');
  return (nodes * JSON.parse(stdout).cycles) / seconds;
}

test('a node of a large shared memory costs about as much as one of a small', () => {
  report(
    'Shared memory, speed for each node at 64 nodes over that at 16',
    nodeCyclesASecond(64, 400) / nodeCyclesASecond(16, 2000),
    'times',
    { least: 0.5 },
  );
});
