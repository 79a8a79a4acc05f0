import { test } from 'vitest';
import { PROGRAM } from '../support/cli';
import { report, timed } from '../support/measure';

test.each([
  ['300,000 packet times of two 8-port switches', 'switch/saturation lengths=exponential', 4],
  ['600 cycles of a 9-cube at full load', 'deflection/full-load', 2],
  ['Constructing the tables of a binary 8-cube', 'adaptive-router nodes=256 cycles=1', 3],
  ['2,000 cycles of 256 adaptive routers at load 0.6', 'adaptive-router nodes=256 tables=shortest load=0.6', 4],
])('%s', (what, target, most) => {
  report(what, timed(process.execPath, PROGRAM, 'run', ...target.split(' ')).seconds, 'CPU seconds', { most });
});
