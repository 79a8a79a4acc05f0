// A system's own search for its best settings. It runs nothing itself: the page and the command line give it threads.
import type { Metrics } from './readout-types';
import type { Edit, Scenario } from './scenario/scenario';

/** Runs a scenario to its end. Several calls may be under way at once. */
export type Measure = (
  scenario: Scenario,
) => Promise<{ readonly status: string; readonly metrics: Metrics; readonly detail?: string }>;

/** A search so far. Plain data. */
export interface Tuning {
  /** The metric that it improves. */
  readonly objective: string;
  readonly runs: number;
  readonly totalRuns: number;
  /** The objective in each finished generation: the best so far, and the median of its own runs. */
  readonly generations: readonly { readonly best: number; readonly median: number }[];
  readonly trials: readonly Metrics[];
  /** The scenario as it was given, and the best change to it. */
  readonly before: Metrics;
  readonly best?: { readonly edit: Edit; readonly metrics: Metrics };
}

/** `report` is called after each run. To cancel, make `measure` reject. */
export type Tuner = (scenario: Scenario, measure: Measure, report?: (tuning: Tuning) => void) => Promise<Tuning>;
