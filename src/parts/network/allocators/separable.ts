// Two banks of arbiters, one on each side.
import { ROUND_ROBIN } from '../allocator';
import type { AllocatorRecord } from '.';

export const records: AllocatorRecord[] = [
  {
    name: 'input-first',
    label: 'Separable, input first',
    order: 10,
    reads: 'arbiter',
    isInputFirst: true,
    booksim: 'separable_input_first',
    match({ bids, arbitrateInputs, arbitrateOutputs, movePointers }, { arbiter }, now) {
      const matrixAt = arbiter === 'matrix' ? now : ROUND_ROBIN;
      return movePointers(arbitrateOutputs(0, arbitrateInputs(0, bids.count, matrixAt), matrixAt), matrixAt);
    },
  },
  {
    name: 'output-first',
    label: 'Separable, output first',
    reads: 'arbiter',
    booksim: 'separable_output_first',
    match({ bids, arbitrateInputs, arbitrateOutputs, movePointers }, { arbiter }, now) {
      const matrixAt = arbiter === 'matrix' ? now : ROUND_ROBIN;
      return movePointers(arbitrateInputs(0, arbitrateOutputs(0, bids.count, matrixAt), matrixAt), matrixAt);
    },
  },
];
