// `noc` has one depth for all its buffers.
import { maxOf } from '../../../lib/numbers';
import type { Traffic } from '../traffic/traffic';
import type { Network } from './network';
import { MOST_FLITS } from './trace';

/** The cycles that a credit of the model takes to come round. A link with a ready signal has no such wait. */
const CREDIT_LOOP = 4;

export interface Buffers {
  /** In flits: the model's, and the range of those in the dump. */
  readonly depth: number;
  readonly least: number;
  readonly most: number;
  readonly hasCredits: boolean;
}

/** It goes by the buffers that a cycle can pass through, or else by those that the terminals send into. */
export function buffersOf({ links }: Traffic, network: Network): Buffers {
  const inner = links.filter(({ isPassedOn }, link) => isPassedOn && network.links.has(link));
  const buffered = inner.length > 0 ? inner : links.filter(({ isPassedOn }) => isPassedOn);
  const depths = buffered.map(({ credits, mostHeld }) => credits?.limit ?? mostHeld);
  const hasCredits = buffered.every(({ credits }) => credits);
  const most = maxOf(depths);
  const least = depths.reduce((a, b) => Math.min(a, b), most);
  return { depth: Math.min(MOST_FLITS, Math.max(most, hasCredits ? 1 : CREDIT_LOOP)), least, most, hasCredits };
}
