import { expect, test } from 'vitest';
import { didYouMean } from '../../src/lib/errors';

const KEYS = ['k', 'n', 'x', 'xr', 'vct', 'seed', 'subnets', 'num_vcs', 'bufferDepth', 'latency_thres'];

test.each([
  ['num_vc', 'num_vcs'],
  ['NumVCs', 'num_vcs'],
  ['sede', 'seed'],
  ['buffer', 'bufferDepth'],
  ['latency_threshold', 'latency_thres'],
  ['xs', 'x'],
])('%s is near %s', (typed, meant) => {
  expect(didYouMean(typed, KEYS)).toBe(` Did you mean "${meant}"?`);
});

test.each(['physical_subnetworks', 'latency_per_flit', 'use_vct_everywhere', 'traffic_seed_file', 'q', 'ten', ''])(
  '"%s" is near none',
  (typed) => {
    expect(didYouMean(typed, KEYS)).toBe('');
  },
);
