import { ROUND_ROBIN } from '../allocator';
import type { AllocatorRecord } from '.';

export const records: AllocatorRecord[] = [
  {
    name: 'islip',
    label: 'iSLIP',
    order: 30,
    reads: 'iterations',
    // As in BookSim.
    ignoresPriorities: true,
    booksim: 'islip',
    match({ bids, arbitrateInputs, arbitrateOutputs, movePointers, listUnmatched }, { iterations }) {
      let won = arbitrateInputs(0, arbitrateOutputs(0, bids.count, ROUND_ROBIN), ROUND_ROBIN);
      movePointers(won, ROUND_ROBIN);
      // The later rounds move no pointers.
      for (let round = 1; round < iterations; round++)
        won = arbitrateInputs(won, arbitrateOutputs(won, listUnmatched(won), ROUND_ROBIN), ROUND_ROBIN);
      return won;
    },
  },
];
