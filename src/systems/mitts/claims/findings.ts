import type { Claim, Lab, Worded } from '../../../engine/claims';
import { sizeOf } from './trials';

export function paper(where: string): string {
  return `Zhou and Wentzlaff, "MITTS: Memory Inter-arrival Time Traffic Shaping", ${where}`;
}

/** The measure of a claim that rests on a search, whose size is then part of the finding. */
export function bySearch(compare: (lab: Lab) => Promise<Worded>): Claim['measure'] {
  return async (lab) => {
    const found = await compare(lab);
    const { population, generations, searched, judged } = sizeOf(lab);
    const size = `Synthetic programs. ${generations} generations of ${population} runs of ${searched / 1000}k cycles; judged on ${judged / 1000}k with another seed.`;
    const whyNot = lab.full ? undefined : 'A search this small can end far from the best setting.';
    return { ...found, remark: `${found.remark ?? ''} ${size}`.trim(), whyNot };
  };
}

/** How much lower a slowdown is than its rival's, in percent. */
export function gainOver(rival: number, own: number): number {
  return 100 * (1 - own / rival);
}

export function percentages(value: readonly number[], separator = ', '): Worded {
  const signed = value.map((gain) => `${gain < 0 ? '−' : '+'}${Math.abs(gain).toFixed(1)}%`);
  return { value, shown: signed.join(separator) };
}

export function times(value: number): Worded {
  return { value, shown: `${value.toFixed(2)}×` };
}
