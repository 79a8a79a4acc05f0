// From runs to designs: the mean over seeds, with its confidence interval.
import { compareScores } from '../../engine/genetic';
import type { ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
import { endedWell, isUndecided, pointKey, type Plan, type Point, type Row } from './plan';

/** One combination of the varied keys. Its seed, status and detail are those of its first run to end badly, if any. */
export interface Design extends Point {
  readonly status: string;
  readonly intended?: boolean;
  readonly detail?: string;
  readonly runs: number;
  /** Its numeric keys, and the mean of each metric. */
  readonly numbers: Metrics;
  /** Half the width of each mean's 95% confidence interval. A metric needs two runs to have one. */
  readonly margins: Metrics;
}

/** Student's t at 97.5%, for 1 to 4 degrees of freedom. */
const SMALL_SAMPLE_T = [12.7062, 4.3027, 3.1824, 2.7764];
const NORMAL = 1.959964;

/** Beyond the table, the expansion about the normal value (Abramowitz and Stegun, 26.7.5) is within 0.2%. */
export function studentT(freedom: number): number {
  const first = (NORMAL ** 3 + NORMAL) / 4;
  const second = (5 * NORMAL ** 5 + 16 * NORMAL ** 3 + 3 * NORMAL) / 96;
  const third = (3 * NORMAL ** 7 + 19 * NORMAL ** 5 + 17 * NORMAL ** 3 - 15 * NORMAL) / 384;
  return SMALL_SAMPLE_T[freedom - 1] ?? NORMAL + first / freedom + second / freedom ** 2 + third / freedom ** 3;
}

function numericValues(values: ParamValues): Metrics {
  const numeric = Object.entries(values).filter(([, value]) => typeof value !== 'string');
  return Object.fromEntries(numeric.map(([key, value]) => [key, Number(value)]));
}

/** `runs` share their values. */
export function designOf(runs: readonly Row[]): Design {
  const { values, seed, status, intended, detail } =
    runs.find((run) => !endedWell(run) && !isUndecided(run)) ?? runs.find(isUndecided) ?? runs[0];
  const means: Record<string, number> = {};
  const margins: Record<string, number> = {};
  for (const key of new Set(runs.flatMap(({ metrics }) => Object.keys(metrics)))) {
    const samples = runs.flatMap(({ metrics }) => metrics[key] ?? []);
    const { length } = samples;
    // Summing differences keeps the mean of equal samples exact.
    means[key] = samples[0] + samples.reduce((sum, sample) => sum + (sample - samples[0]), 0) / length;
    if (length < 2) continue;
    const variance = samples.reduce((sum, sample) => sum + (sample - means[key]) ** 2, 0) / (length - 1);
    margins[key] = studentT(length - 1) * Math.sqrt(variance / length);
  }
  return {
    values,
    seed,
    status,
    intended,
    detail,
    runs: runs.length,
    numbers: { ...numericValues(values), ...means },
    margins,
  };
}

export function groupedBy<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = nameOf(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return [...groups.values()];
}

export function designsOf(plan: Plan, rows: readonly Row[]): Design[] {
  return groupedBy(rows, ({ values }) => pointKey(plan, { values, seed: 0 })).map(designOf);
}

/** As nested loops would run them. Rows that a bisection added between the values come last. */
export function sortRows({ axes, seeds }: Plan, rows: Iterable<Row>): Row[] {
  const places = [...axes.map(({ values }) => values), seeds].map(
    (values) => new Map(values.map((value, i) => [value, i])),
  );
  const ranked = Array.from(rows, (row) => {
    const values = [...axes.map(({ key }) => row.values[key]), row.seed];
    const found = values.map((value, axis) => places[axis].get(value) ?? -1);
    const between = found.indexOf(-1);
    return { row, rank: [Number(between >= 0), ...found.toSpliced(-1, 0, Number(values[between] ?? 0))] };
  });
  return ranked.sort((a, b) => compareScores(a.rank, b.rank)).map(({ row }) => row);
}

/** The designs that no other beats in both cost and value, by rising cost. */
export function paretoFront(
  designs: readonly Design[],
  cost: string,
  metric: string,
  higherIsBetter: boolean,
): Design[] {
  const badness = ({ numbers }: Design): number => (higherIsBetter ? -numbers[metric] : numbers[metric]);
  const byCost = designs
    .filter((design) => endedWell(design) && cost in design.numbers && metric in design.numbers)
    .sort((a, b) => a.numbers[cost] - b.numbers[cost] || badness(a) - badness(b));
  const front: Design[] = [];
  for (const design of byCost)
    if (front.length === 0 || badness(design) < badness(front[front.length - 1])) front.push(design);
  return front;
}
