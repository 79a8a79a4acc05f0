import type { Plan, Point, Row } from '../../../src/features/sweep/plan';
import { planStudy } from '../../../src/features/sweep/planner';
import { NO_FILES } from '../../../src/session/setup';

export const SEEDED = { seed: 1, numRuns: Number(process.env.RUNS ?? 40) };

export const planOf = (study: object): Promise<Plan> =>
  planStudy({ flitscopeStudy: 1, scenario: 'noc', vary: {}, ...study }, NO_FILES);

/** A runner with no simulator, whose answers come back in a shuffled order. */
export function runnerOf(width: number, outcome: (point: Point) => Omit<Row, keyof Point>) {
  const asked: Point[] = [];
  const run = async (point: Point) => {
    for (let wait = (asked.push(point) * 7) % 5; wait > 0; wait--) await null;
    return { ...point, ...outcome(point) };
  };
  return { width, run, asked };
}
