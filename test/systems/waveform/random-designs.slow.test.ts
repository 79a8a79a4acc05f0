import { range } from '../../../src/lib/numbers';
import { testRandomDesigns } from './random/suite';

// A lone credit lost, heads that count hops, saturated sources on two clocks, and links in lockstep.
const HARD = [29, 31, 145, 210, 301, 335];

// The first forty happen to hold only one deadlock.
testRandomDesigns([...range(40, 60), ...HARD]);
