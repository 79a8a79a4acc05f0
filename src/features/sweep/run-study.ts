// Decides which points a study runs. It is a pure function of their outcomes, so a study resumes by being run
// again with the finished points answered from storage.
import type { Genome } from '../../engine/genetic';
import { evolve } from '../../engine/genetic';
import { bracketOf, linesOf, middleOf } from './bisection';
import { scoreOf, type Goal } from './goal';
import { inTableOrder } from './order';
import { combinationCount, endedWell, pointAt, pointCount, type Axis, type Plan, type Point, type Row } from './plan';
import { designOf } from './summary';

export interface Runner {
  /** How many points to keep under way. */
  readonly width: number;
  run(point: Point): Promise<Row>;
}

/** Within a budget, many small generations find the best design more often than a few large ones. */
const GENERATIONS = 15;
const POPULATION = { least: 6, most: 40 };

async function inParallel<Item, Result>(
  items: readonly Item[],
  width: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [i, item] of queue) results[i] = await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, lane));
  return results;
}

export function runPoints(plan: Plan, order: readonly number[], runner: Runner): Promise<Row[]> {
  return inParallel(order, runner.width, (index) => runner.run(pointAt(plan, index)));
}

async function bisectLine({ seeds }: Plan, axis: Axis, line: readonly Row[], runner: Runner): Promise<Row[]> {
  const added: Row[] = [];
  for (;;) {
    const values = middleOf(axis, bracketOf(axis.key, [...line, ...added]));
    if (!values) return added;
    added.push(...(await inParallel(seeds, runner.width, (seed) => runner.run({ values, seed }))));
  }
}

async function search({ study, axes, seeds }: Plan, goal: Goal, runner: Runner): Promise<Row[]> {
  const budget = Math.floor((study.search?.budget ?? 0) / seeds.length);
  const space = {
    genes: axes.map(({ values }) => ({ size: values.length, ordered: typeof values[0] === 'number' })),
    seed: study.search?.seed ?? 1,
    population: Math.max(POPULATION.least, Math.min(POPULATION.most, Math.ceil(budget / GENERATIONS))),
    budget,
  };
  const pointsOf = (genome: Genome): Point[] => {
    const values = Object.fromEntries(axes.map(({ key, values }, gene) => [key, values[genome[gene]]]));
    return seeds.map((seed) => ({ values, seed }));
  };
  const rows: Row[][] = [];
  await evolve(space, async (genomes) => {
    const runs = await inParallel(genomes.flatMap(pointsOf), runner.width, (point) => runner.run(point));
    const designs = genomes.map((_, i) => designOf(runs.slice(i * seeds.length, (i + 1) * seeds.length)));
    rows.push(runs);
    return designs.map((design) => scoreOf(goal, design.numbers, endedWell(design)));
  });
  return rows.flat();
}

/** Runs the whole study. `orderOf` says in which order a sweep's points start; it does not change the rows. */
export async function runStudy(plan: Plan, runner: Runner, orderOf = inTableOrder): Promise<Row[]> {
  if (plan.goal) return search(plan, plan.goal, runner);
  const rows = await runPoints(plan, orderOf(plan), runner);
  const axis = plan.axes.find(({ key }) => key === plan.study.bisect);
  if (!axis) return rows;
  const added = await inParallel(linesOf(plan, axis.key, rows), runner.width, (line) =>
    bisectLine(plan, axis, line, runner),
  );
  return rows.concat(added.flat());
}

/** Not counting those of a bisection. */
export function expectedRuns(plan: Plan): number {
  const { study, axes, seeds } = plan;
  if (!study.search) return pointCount(plan);
  return seeds.length * Math.min(combinationCount(axes), Math.floor(study.search.budget / seeds.length));
}
