import { nextBelow } from '../../../engine/random';
import type { SelectionRecord } from '.';

export const records: SelectionRecord[] = [
  {
    name: 'random',
    label: 'At random',
    order: 20,
    select: (_network, { choices }, _firstPort, routes) => nextBelow(choices, 0, routes.count),
  },
  { name: 'first', label: 'Lowest dimension', order: 30, select: () => 0 },
  { name: 'any', label: 'Left to the allocator', order: 40 },
];
