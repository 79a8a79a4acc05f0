// Published results, rerun. A claim only measures: its verdict is computed from its tolerance, in features/claims.
import type { Timeline } from './history/timeline';
import type { Machine } from './machine';
import type { Metrics } from './readout-types';
import type { Edit } from './scenario/scenario';
import { textOf, type Tolerance, type Value } from './tolerances';

/** A scenario of the claim's own system: its defaults or one of its presets, with changes. */
export interface Setup extends Edit {
  readonly preset?: string;
}

export interface Outcome {
  readonly status: string;
  readonly cycles: number;
  readonly metrics: Metrics;
}

export type RunResult = Outcome & { readonly timeline: Timeline };

/** What a claim is given to do its work. A run goes to its end, or for so many ticks. */
export interface Lab {
  /** Whether to use the source's full size, however long that takes. */
  readonly full: boolean;
  build(setup: Setup): Promise<Machine>;
  run(setup: Setup, ticks?: number): Promise<RunResult>;
  /** Remembered, since claims share runs and a run is a pure function of its setup. */
  outcome(setup: Setup): Promise<Outcome>;
  metrics(setup: Setup): Promise<Metrics>;
  /** The values of each named signal, before the first tick and after each one. */
  trace(setup: Setup, signals: readonly string[], ticks?: number): Promise<number[][]>;
}

interface Remarks {
  /** The method, or how our workload or scale differs. */
  readonly remark?: string;
  /** Our best reason, shown only if the claim is not reproduced. */
  readonly whyNot?: string;
}

export interface Worded extends Remarks {
  readonly value: Value;
  readonly shown?: number | string;
}

export type Figure = number | string | readonly Value[] | Worded;

export interface Claim extends Remarks {
  readonly id: string;
  readonly statement: string;
  /** Author, title, and the figure or section. */
  readonly source: string;
  readonly published: Figure;
  /** What makes it reproduced. A claim whose workload is too unlike the source's has only a `direction`. */
  readonly tolerance?: Tolerance;
  /** What makes it the same direction, failing that. */
  readonly direction?: Tolerance;
  /** Says which constant was fitted to this result. It is then calibrated at best. */
  readonly fitted?: string;
  /** A run that shows it. */
  readonly setup?: Setup;
  readonly measure: (lab: Lab, setup: Setup) => Figure | Promise<Figure>;
}

/** The part of a claim that its like can share. */
export type Check = Pick<Claim, 'tolerance' | 'direction' | 'setup' | 'measure'>;

/** Measures a claim by one run of its own setup. */
export function fromMetrics(read: (metrics: Metrics) => Figure): Claim['measure'] {
  return async (lab, setup) => read(await lab.metrics(setup));
}

export function listed(value: readonly number[], decimals: number, unit = ''): Worded & { readonly shown: string } {
  return { value, shown: `${value.map((each) => each.toFixed(decimals)).join(', ')} ${unit}`.trim() };
}

/** Two numbers for an ordering to judge. */
export function against(first: number, second: number, unit = ''): Worded {
  return { value: [first, second], shown: `${textOf(first)} against ${textOf(second)} ${unit}`.trim() };
}
