// One sign and colour for each fate of a message, on the grid and in the chart alike.
import type { CascadeNode } from '../model/readings/cascade';
import { APPLIED, COALESCED, FILTERED, RAN, WAITING } from '../model/tasks';

export interface Fate {
  readonly name: string;
  readonly sign: string;
  /** The number that picks its colour. Without one it is grey. */
  readonly identity?: number;
}

export const FATES: Readonly<Record<number, Fate>> = {
  [WAITING]: { name: 'under way', sign: '○' },
  [RAN]: { name: 'ran', sign: '■', identity: 6 },
  [APPLIED]: { name: 'applied', sign: '●', identity: 3 },
  [FILTERED]: { name: 'filtered', sign: '✕', identity: 2 },
  [COALESCED]: { name: 'coalesced', sign: '✚', identity: 4 },
};
export const CAPTURED: Fate = { name: 'captured', sign: '◇' };

export function isCaptured({ task, ranAs }: CascadeNode): boolean {
  return task !== ranAs;
}
