// The whole run on every number of processors and both partitions, a little at a time, so that Pause still answers.
import type { Metrics } from '../../../../engine/readout-types';
import { variantOf } from '../design';
import { machineOf, tick, type Machine } from '../machine';
import { PARTITIONS, PROCESSOR_COUNTS, type SimParams } from '../params';
import { initialState } from '../state';
import { metricsOf } from './metrics';

/** Evaluations and hops: about 10 ms. */
const WORK_IN_SLICE = 60_000;
/** About half a second, so that the chart of a modest circuit appears whole. */
const WORK_IN_FIRST_SLICE = 2_500_000;

export interface SurveyPoint {
  readonly processors: number;
  readonly partition: SimParams['partition'];
  readonly metrics: Metrics;
}

export interface Survey {
  readonly points: readonly SurveyPoint[];
  /** Goes up with every slice, until all the runs have ended. */
  readonly slices: number;
  readonly runsLeft: number;
}

function* runs(design: Machine, points: SurveyPoint[]): Generator<void> {
  let work = WORK_IN_SLICE - WORK_IN_FIRST_SLICE;
  for (const processors of PROCESSOR_COUNTS) {
    for (const partition of PARTITIONS) {
      const machine = machineOf(variantOf(design, processors, partition), design.seed);
      const state = initialState(machine, design.seed);
      work += machine.wiring.components;
      while (state.phase === 'running') {
        work -= state.totals.evaluations + state.totals.hops;
        tick(machine, state);
        work += state.totals.evaluations + state.totals.hops;
        if (work < WORK_IN_SLICE) continue;
        work = 0;
        yield;
      }
      points.push({ processors, partition, metrics: metricsOf(machine, state) });
    }
  }
}

const underWay = new WeakMap<Machine, { points: SurveyPoint[]; slices: number; runs: Generator<void> }>();

/** Each call does one more slice. */
export function surveyOf(machine: Machine): Survey {
  const points: SurveyPoint[] = [];
  const survey = underWay.get(machine) ?? { points, slices: 0, runs: runs(machine, points) };
  underWay.set(machine, survey);
  if (!survey.runs.next().done) survey.slices++;
  const runsLeft = PROCESSOR_COUNTS.length * PARTITIONS.length - survey.points.length;
  return { points: [...survey.points], slices: survey.slices, runsLeft };
}
