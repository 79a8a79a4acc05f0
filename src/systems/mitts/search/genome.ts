// Credits as genes. Each shaper has one for its total and one for each bin's weight, so that one mutation can throttle
// a program, or move its credits, without doing both.
import type { Gene, Genome } from '../../../engine/genetic';
import { range, sumOf } from '../../../lib/numbers';
import { MOST_CREDITS } from '../../../parts/memory/shaper/shaper';
import { gigabytesPerSecond, intervalAt } from '../model/clocks';
import type { MittsParams } from '../model/params';
import { shaperOfCores, type Allowances } from '../model/workload';

/** In GB/s, about a fifth apart. The last is more than any channel gives. */
const RATES = [0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1, 1.2, 1.4, 1.7, 2, 2.4, 2.8, 3.3, 4, 5, 6, 8, 11, 20];
const WEIGHTS = [0, 0, 1, 2, 4, 8, 16];

export interface CreditSpace {
  readonly genes: readonly Gene[];
  /** Plain settings to begin with: first the most that the budget allows, then even splits, at once and paced. */
  readonly starts: readonly Genome[];
  /** The genome nearest to these credits. */
  readonly encode: (allowances: Allowances) => Genome;
  readonly decode: (genome: Genome) => number[][];
}

function nearest(steps: readonly number[], value: number): number {
  const distances = steps.map((step) => Math.abs(step - value));
  return distances.indexOf(Math.min(...distances));
}

/** Whole numbers in proportion to the weights, which add up to the total. */
function apportion(total: number, weights: readonly number[]): number[] {
  const whole = sumOf(weights);
  let [passed, given] = [0, 0];
  return weights.map((weight) => {
    const share = Math.round((total * (passed += weight)) / whole) - given;
    given += share;
    return share;
  });
}

export function creditSpace({ programs, shareCredits, bins, binWidth, period, budget }: MittsParams): CreditSpace {
  const shapers = new Set(shaperOfCores(programs, shareCredits)).size;
  const each = <Item>(make: (shaper: number) => Item): Item[] => range(shapers).map(make);
  const setting = (rate: number, bin: number): number[] => [
    RATES.findIndex((step) => step >= Math.min(rate, 20)),
    ...Array.from({ length: bins }, (_, other) => (other === bin ? WEIGHTS.length - 1 : 0)),
  ];
  const paced = (rate: number): number[] => setting(rate, Math.min(bins - 1, Math.floor(intervalAt(rate) / binWidth)));
  const even = (budget || 8) / shapers;
  const plain = [
    setting(20, 0),
    ...[1, 0.5, 0.25, 0.125].flatMap((part) => [setting(part * even, 0), paced(part * even)]),
  ];
  const mostCredits = budget > 0 ? Math.max(shapers, Math.floor(period / intervalAt(budget))) : Infinity;
  return {
    genes: each(() => [RATES, ...new Array<number[]>(bins).fill(WEIGHTS)])
      .flat()
      .map(({ length }) => ({ size: length, ordered: true })),
    starts: plain.map((genes) => each(() => genes).flat()),
    encode: (allowances) =>
      allowances.flatMap((credits) => {
        if (!credits) return plain[0];
        const rate = gigabytesPerSecond(sumOf(credits), period);
        const heaviest = WEIGHTS[WEIGHTS.length - 1] / Math.max(...credits);
        return [nearest(RATES, rate), ...credits.map((count) => nearest(WEIGHTS, count * heaviest))];
      }),
    decode(genome) {
      const wanted = each((shaper) => Math.max(1, Math.round(period / intervalAt(RATES[genome[shaper * (bins + 1)]]))));
      const isOver = sumOf(wanted) > mostCredits;
      const totals = isOver ? apportion(mostCredits - shapers, wanted).map((total) => total + 1) : wanted;
      return each((shaper) => {
        const weights = genome.slice(shaper * (bins + 1) + 1, (shaper + 1) * (bins + 1)).map((gene) => WEIGHTS[gene]);
        if (!weights.some((weight) => weight > 0)) weights[0] = 1;
        return apportion(totals[shaper], weights).map((credits) => Math.min(MOST_CREDITS, credits));
      });
    },
  };
}

/** The metric that each objective improves, and the sign that makes less of it better. */
export const OBJECTIVES = {
  throughput: { metric: 'meanSlowdown', sign: 1 },
  fairness: { metric: 'maxSlowdown', sign: 1 },
  efficiency: { metric: 'efficiency', sign: -1 },
} as const;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
