import type { Claim, Finding, Lab } from '../../../engine/claims';
import { describeSize } from './trials';

const PAPER = 'Zhou and Wentzlaff, "MITTS: Memory Inter-arrival Time Traffic Shaping"';

const SMALL_SEARCH = 'A search this small can end far from the best setting.';

export interface Comparison {
  readonly measured: string;
  /** Whether the paper's direction holds. */
  readonly holds: boolean;
  readonly detail?: string;
}

interface Published extends Pick<Claim, 'id' | 'statement' | 'published' | 'setup'> {
  readonly where: string;
  /** Our best reason, should the direction fail. */
  readonly caveat?: string;
  readonly isSearchless?: boolean;
}

/** We lack the paper's programs, so no verdict is better than the same direction. */
export function direction(claim: Published, compare: (lab: Lab) => Promise<Comparison>): Claim {
  const { where, caveat, isSearchless, ...rest } = claim;
  return {
    ...rest,
    source: `${PAPER}, ${where}`,
    tolerance: 'the direction alone',
    async measure(lab): Promise<Finding> {
      const { measured, holds, detail } = await compare(lab);
      const doubt = holds ? [] : [caveat, lab.full || isSearchless ? undefined : SMALL_SEARCH];
      const remark = [detail, ...doubt, isSearchless ? 'Synthetic programs.' : describeSize(lab)];
      return {
        measured,
        verdict: holds ? 'same-direction' : 'not-reproduced',
        remark: remark.filter(Boolean).join(' '),
      };
    },
  };
}

/** How much lower a slowdown is than its rival's, in percent. */
export function gainOver(rival: number, own: number): number {
  return 100 * (1 - own / rival);
}

export function signed(gain: number): string {
  return `${gain < 0 ? '−' : '+'}${Math.abs(gain).toFixed(1)}%`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(2)}×`;
}

/** Of four numbers, since square roots are rounded alike everywhere. */
export function geometricMean([a, b, c, d]: readonly number[]): number {
  return Math.sqrt(Math.sqrt(a * b * c * d));
}
