import { test } from 'vitest';
import { PROGRAM } from '../../support/cli';
import { report, timed } from '../../support/measure';

test('a message costs little more than an evaluation, however many processors there are', () => {
  const [one, many] = [
    ['processors=1', 'randomVectors=1000'],
    ['processors=64', 'randomVectors=100'],
  ].map((keys) => {
    const { stdout, seconds } = timed(
      process.execPath,
      PROGRAM,
      'run',
      'parallel-sim',
      'partition=random',
      ...keys,
      '--json',
    );
    const { evaluations, messages, clockMessages, hops } = JSON.parse(stdout).metrics;
    return (evaluations + hops * (messages + clockMessages)) / seconds / 1e6;
  });
  report('Evaluations on one processor', one, 'million a CPU second', { least: 1 });
  report('Cost of an evaluation or a hop on 64', one / many, 'times that on one', { most: 8 });
});
