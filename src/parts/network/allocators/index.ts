// The ways to match bids. Each file of this folder may export `records`.
import { Registry } from '../../../lib/registry';
import type { Allocators } from '../allocator';
import type { NetworkRecord } from '../records';

export interface AllocatorDesign {
  readonly kind: string;
  readonly iterations: number;
  readonly arbiter: 'round-robin' | 'matrix';
}

/** Each of a router's two allocators has settings of its own, so `reads` takes the place of `keys`. */
export interface AllocatorRecord extends Omit<NetworkRecord, 'keys' | 'params'> {
  readonly reads?: 'iterations' | 'arbiter';
  /** Whether it must get the bids of one router at a time. */
  readonly isPerRouter?: boolean;
  /** Whether it is input arbiters and then output arbiters, and nothing else. Such bids can be sifted as they come. */
  readonly isInputFirst?: boolean;
  /** Whether speculative bids and those for a reserve channel compete like any other. */
  readonly ignoresPriorities?: boolean;
  /** BookSim's name for it. */
  readonly booksim?: string;
  /** Moves the winning bids to the front of `winners`, and returns their number. The last router's lanes are `first` to `end`. */
  readonly match: (allocators: Allocators, design: AllocatorDesign, now: number, first: number, end: number) => number;
}

export const ALLOCATORS = new Registry<AllocatorRecord>('allocator', import.meta.glob('./*.ts', { eager: true }));

export function usesMatrix({ kind, arbiter }: AllocatorDesign): boolean {
  return arbiter === 'matrix' && ALLOCATORS.get(kind).reads === 'arbiter';
}
