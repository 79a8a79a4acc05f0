import { test } from 'vitest';
import { PROGRAM } from '../../support/cli';
import { report, timed } from '../../support/measure';

test.each([
  ['chipset', 2000, 200],
  ['machine', 1000, 80],
])('%s with its default traffic', (system, microseconds, least) => {
  const { seconds } = timed(process.execPath, PROGRAM, 'run', system, `duration=${microseconds}`);
  report(`${system}, start-up included`, microseconds / seconds, 'simulated µs in a CPU second', { least });
});
