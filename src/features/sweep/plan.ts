// A study that has been checked against its system, and the points that it stands for. All of it is plain data.
import type { ParamValue, ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
import { isGoodEnding } from '../../engine/readouts';
import type { FigureInfo, Study } from '../../engine/study';
import { mapValues } from '../../lib/records';
import type { Goal } from './goal';
import { TOGETHER } from './values';

/** A key, a metric or a figure. */
export interface Column extends FigureInfo {
  readonly key: string;
}

export interface Axis extends Column {
  readonly values: readonly ParamValue[];
  /** It takes whole numbers only, so a bisection ends at neighbours. */
  readonly isWhole?: boolean;
}

export interface Plan {
  readonly study: Study;
  readonly system: string;
  readonly modelVersion: number;
  /** A digest of the plug-ins' code, if it uses any. A record has no version. */
  readonly plugins?: string;
  readonly axes: readonly Axis[];
  readonly seeds: readonly number[];
  /** The system's metrics, then its figures. */
  readonly measures: readonly Column[];
  readonly goal?: Goal;
  /** Things that the user should know, though the study is valid. */
  readonly notes: readonly string[];
}

export interface Point {
  /** One for each axis, by its key. */
  readonly values: ParamValues;
  readonly seed: number;
}

/** One run, as `flitscope run` would make it. */
export interface Job extends Pick<Study, 'given' | 'configuration' | 'files' | 'cycles'> {
  /** A scenario, or the name of a system or a preset. */
  readonly scenario?: Study['scenario'] | string;
  readonly keys?: Readonly<Record<string, string>>;
}

export interface Outcome {
  /** The run's own word, or `failed` if the design could not be built or run. */
  readonly status: string;
  readonly metrics: Metrics;
  /** Set if the design was meant to end so, as one that measures its throughput is meant to saturate. */
  readonly intended?: boolean;
  /** Why it did not end well. */
  readonly detail?: string;
  /** What `flitscope run` would say of the design, if anything. */
  readonly notes?: readonly string[];
}

export type Row = Point & Outcome;

export const FAILED = 'failed';

export function endedWell({ status, intended = false }: Pick<Outcome, 'status' | 'intended'>): boolean {
  return isGoodEnding(status) || intended;
}

/** It was cut short after so many ticks, or had not settled by its end, so it shows neither success nor failure. */
export function isUndecided({ status }: Pick<Outcome, 'status'>): boolean {
  return status === 'running' || status === 'unsettled';
}

/** A status as it reads in a finding or a legend. */
export function statusInWords(status: string): string {
  return status === 'running' ? 'cut short' : status;
}

export function combinationCount(axes: readonly Axis[]): number {
  return axes.reduce((count, { values }) => count * values.length, 1);
}

export function pointCount({ axes, seeds }: Plan): number {
  return combinationCount(axes) * seeds.length;
}

/** The last axis counts fastest, as in nested loops. */
export function combinationAt(axes: readonly Axis[], index: number): ParamValues {
  let stride = combinationCount(axes);
  const entries = axes.map(({ key, values }): [string, ParamValue] => {
    stride /= values.length;
    return [key, values[Math.floor(index / stride) % values.length]];
  });
  return Object.fromEntries(entries);
}

export function pointAt({ axes, seeds }: Plan, index: number): Point {
  return { values: combinationAt(axes, Math.floor(index / seeds.length)), seed: seeds[index % seeds.length] };
}

/** Names a point within its plan. */
export function pointKey({ axes }: Plan, { values, seed }: Point): string {
  return JSON.stringify([...axes.map(({ key }) => values[key]), seed]);
}

/** A value for each key, with keys that move together taken apart. */
export function separate(values: ParamValues): ParamValues {
  const entries = Object.entries(values).flatMap(([key, value]): [string, ParamValue][] =>
    key.includes(TOGETHER)
      ? key.split(TOGETHER).map((part, i) => [part, String(value).split(TOGETHER)[i]])
      : [[key, value]],
  );
  return Object.fromEntries(entries);
}

export function jobOf({ scenario, given, configuration, files, cycles, set }: Study, { values, seed }: Point): Job {
  return {
    scenario,
    given,
    configuration,
    files,
    cycles,
    keys: mapValues({ ...set, ...separate(values), seed }, String),
  };
}
