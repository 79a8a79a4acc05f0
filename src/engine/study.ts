// A study: one scenario, the keys to vary, and what to make of the runs.
import type { Setup } from './claims';
import type { Machine } from './machine';
import type { ParamValue, ParamValues } from './params';
import type { MetricInfo } from './readout-types';
import type { Scenario } from './scenario/scenario';

export const STUDY_VERSION = 1;
export const USUAL_BUDGET = 100;
export const CHARTS = ['lines', 'heat-map', 'trade-off', 'parallel'] as const;
export type ChartKind = (typeof CHARTS)[number];

/** A list, or as typed after `--vary key=`: `1,2,4`, `0.1:0.5:0.1` or `2:64:x2`. */
export type Values = string | readonly ParamValue[];

export interface PlotSettings {
  /** Lines, unless the study is a search. */
  readonly chart?: ChartKind;
  /** Metrics or figures, a chart for each. */
  readonly metrics?: readonly string[];
  /** The horizontal axis of a trade-off. */
  readonly cost?: string;
  /** Keys and metrics to draw on a logarithmic scale. */
  readonly log?: readonly string[];
  /** Against the study's first point: `ratio` divides by its value, and `speed-up` divides its value. */
  readonly relative?: 'ratio' | 'speed-up';
  /** Metrics of which more is better, for the Pareto front. */
  readonly higher?: readonly string[];
}

/** Asks for the best design among the combinations, without running them all. */
export interface DesignSearch {
  readonly minimize?: string;
  readonly maximize?: string;
  /** Each as in `packetLatency < 40`. A name alone must not be 0. */
  readonly require?: readonly string[];
  /** The most runs. */
  readonly budget: number;
  readonly seed?: number;
}

export interface Experiment {
  /** The first key runs along the chart, the second gives the colours, and the rest give small multiples. */
  readonly vary: Readonly<Record<string, Values>>;
  /** Runs for each combination, with seeds that count up from the scenario's. */
  readonly seeds?: number;
  /** Stops each run after this many ticks. */
  readonly cycles?: number;
  /** A varied key. On each line, the value at which runs stop ending well is found by bisection. */
  readonly bisect?: string;
  readonly search?: DesignSearch;
  readonly plot?: PlotSettings;
}

/** A small file travels in its study. A large one is known by its digest. */
export type StudyFile = { readonly text: string } | { readonly sha256: string };

/** Each point is `flitscope run` of the scenario or configuration, with `set` and the point's own values as its keys. */
export interface Study extends Experiment {
  readonly flitscopeStudy: typeof STUDY_VERSION;
  readonly title?: string;
  readonly summary?: string;
  readonly scenario?: Scenario;
  /** The scenario's keys that the user gave. The others may follow those that are set or varied. */
  readonly given?: readonly string[];
  /** In place of a scenario: the name of another tool's file. Keys are then that tool's. */
  readonly configuration?: string;
  readonly set?: ParamValues;
  readonly files?: Readonly<Record<string, StudyFile>>;
}

/** A study that comes with a system. It starts from the system's defaults or one of its presets. */
export interface ReadyStudy extends Experiment, Setup {
  /** No preset of the system has the same one. */
  readonly id: string;
  /** The question that it answers. */
  readonly title: string;
  /** What to look for. */
  readonly summary: string;
}

export interface FigureInfo extends MetricInfo {
  /** Something that a design pays, such as buffer bits or pins. */
  readonly cost?: boolean;
  /** The metric or key for which it is a bound or a prediction. It is drawn dashed wherever that is on an axis. */
  readonly bounds?: string;
}

/** A number that follows from the design with no run. */
export interface Figure extends FigureInfo {
  /** Undefined where it does not apply. */
  of(machine: Machine): number | undefined;
}

/** What `src/systems/<id>/studies.ts` exports. */
export interface SystemStudies {
  /** Explore opens on the first. */
  readonly studies: readonly ReadyStudy[];
  readonly figures?: Readonly<Record<string, Figure>>;
  /** A status, other than `done`, in which this design is meant to end. Fronts and searches then count it as good. */
  readonly intendedEnding?: (machine: Machine) => string | undefined;
}
