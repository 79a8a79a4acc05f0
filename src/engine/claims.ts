import type { Timeline } from './history/timeline';
// Published results, rerun. A verdict is computed, under a tolerance that was chosen before the run.
import type { Machine } from './machine';
import type { Metrics } from './readout-types';
import type { Edit } from './scenario/scenario';

export type Verdict = 'reproduced' | 'same-direction' | 'not-reproduced';

/** A scenario of the claim's own system: its defaults or one of its presets, with changes. */
export interface Setup extends Edit {
  readonly preset?: string;
}

export interface RunResult {
  readonly status: string;
  readonly metrics: Metrics;
  readonly timeline: Timeline;
}

/** What a claim is given to do its work. */
export interface Lab {
  /** Whether to use the source's full size, however long that takes. */
  readonly full: boolean;
  build(setup: Setup): Promise<Machine>;
  /** To the end, or for so many ticks. */
  run(setup: Setup, ticks?: number): Promise<RunResult>;
}

export interface Finding {
  readonly measured: number | string;
  readonly verdict: Verdict;
  /** How our workload or scale differs, or our best reason for a miss. */
  readonly remark?: string;
}

export interface Claim {
  readonly id: string;
  readonly statement: string;
  /** Author, title, and the figure or section. */
  readonly source: string;
  readonly published: number | string;
  /** In words: "exact", "within 10%". */
  readonly tolerance: string;
  /** A run that shows it. */
  readonly setup?: Setup;
  measure(lab: Lab): Finding | Promise<Finding>;
}

export function verdictOf(holds: boolean): Verdict {
  return holds ? 'reproduced' : 'not-reproduced';
}
