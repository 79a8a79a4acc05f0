import { range } from '../../../src/lib/numbers';
import { testRandomDesigns } from './random/suite';

// A lone credit lost, heads that count hops, saturated sources on two clocks, links in lockstep, a guessed cycle in a
// short dump, and a hang beside a sink's pause.
const HARD = [29, 31, 145, 210, 301, 335, 584, 587];

// The first forty happen to hold only one deadlock.
testRandomDesigns([...range(40, 60), ...HARD]);
