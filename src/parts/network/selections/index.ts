// How an adaptive router picks among the routes that have a free channel. Each file of this folder may export `records`.
import { Registry } from '../../../lib/registry';
import type { NetworkRecord } from '../records';
import type { Routes } from '../routing';
import type { Network } from '../spec';
import type { NetworkState } from '../state';

export interface SelectionRecord extends NetworkRecord {
  /** Returns one of two or more `routes`, whose ports count from `firstPort`. Without it, the head bids for them all. */
  readonly select?: (network: Network, state: NetworkState, firstPort: number, routes: Routes) => number;
}

export const SELECTIONS = new Registry<SelectionRecord>('selection', import.meta.glob('./*.ts', { eager: true }));
