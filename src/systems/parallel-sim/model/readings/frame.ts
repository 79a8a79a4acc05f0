// What the view is given.
import type { Kind } from '../../circuits/circuit';
import { variantOf, type Design } from '../design';
import { predictFromData, withCosts, type Prediction } from '../equations';
import { isPartitioning, type Machine } from '../machine';
import { COST_VARIANTS, PAPER_CIRCUIT_NAMES, PAPER_CIRCUITS } from '../paper-data';
import { PARTITIONS, PROCESSOR_COUNTS, type SimParams } from '../params';
import { NOBODY, partitionOf, qualityOf, type Quality } from '../partition';
import type { SimState } from '../state';
import { predictionOf } from './metrics';
import { comingSchedule, type Schedule } from './schedule';
import { surveyOf, type Survey } from './survey';

export type Tab = 'machine' | 'speed-up' | 'equations';
type PartitionKind = SimParams['partition'];

/** A change of `slices` only asks for another frame, and so for another slice of the survey. */
export interface SimFocus {
  readonly tab: Tab;
  readonly slices?: number;
}

export interface PaperCurve {
  readonly costs: string;
  readonly partition: PartitionKind;
  /** For each of `PROCESSOR_COUNTS`. */
  readonly speedups: readonly number[];
}

export interface SimScene {
  readonly name: string;
  readonly processors: number;
  readonly partition: PartitionKind;
  readonly linkTime: number;
  /** Gate delays from one vector to the next. */
  readonly period: number;
  /** For each component. */
  readonly kinds: readonly Kind[];
  readonly names: readonly string[];
  readonly level: Int32Array;
  /** For each pin: the net that it reads, and the components at the wire's ends. */
  readonly netOfPin: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly paper: { readonly name: string; readonly prediction: Prediction; readonly curves: readonly PaperCurve[] };
}

export interface Partitioning {
  readonly seeds: readonly number[];
  /** Within D of a seed, while seeds are being picked. */
  readonly marked: readonly number[];
  /** The chosen partition as far as it has got, and the other one whole. */
  readonly qualities: Readonly<Record<PartitionKind, Quality>>;
}

export interface SimFrame {
  readonly step: number;
  readonly seed: number;
  readonly owner: Uint8Array;
  readonly partitioning?: Partitioning;
  /** The busy tick after this frame. */
  readonly schedule?: Schedule;
  /** In µs so far, for each processor and for the machine. */
  readonly evaluating: readonly number[];
  readonly communicating: readonly number[];
  readonly runTime: number;
  readonly speedup?: number;
  readonly prediction?: Prediction;
  readonly survey?: Survey;
}

function paperOf(params: SimParams): SimScene['paper'] {
  const published = Object.entries(PAPER_CIRCUITS[params.paperCircuit]);
  const isEdited = published.some(([key, value]) => params[key as keyof SimParams] !== value);
  const curves = COST_VARIANTS.flatMap((variant) =>
    PARTITIONS.map((partition) => ({
      costs: variant.label,
      partition,
      speedups: PROCESSOR_COUNTS.map(
        (processors) => predictFromData({ ...withCosts(params, variant), processors, partition }).speedup,
      ),
    })),
  );
  const name = `${PAPER_CIRCUIT_NAMES[params.paperCircuit]}${isEdited ? ', edited' : ''}`;
  return { name, prediction: predictFromData(params), curves };
}

export function sceneOf({ circuit, wiring, params, costs, period }: Design): SimScene {
  return {
    name: circuit.name,
    processors: params.processors,
    partition: params.partition,
    linkTime: costs.tLink,
    period,
    kinds: circuit.components.map(({ kind }) => kind),
    names: circuit.components.map(({ drives }) => circuit.netNames[drives[0]]),
    level: wiring.level,
    netOfPin: wiring.netOfPin,
    from: wiring.netOfPin.map((net) => wiring.driver[net]),
    to: wiring.componentOfPin,
    paper: paperOf(params),
  };
}

function partitioningOf(machine: Machine, step: number): Partitioning {
  const { partition, params, seed } = machine;
  const { seeds, markedAt } = partition;
  const qualityBy = (kind: PartitionKind): Quality =>
    kind === params.partition
      ? qualityOf(machine, partition, step)
      : qualityOf(machine, partitionOf(variantOf(machine, params.processors, kind), seed));
  return {
    seeds: seeds.slice(0, step).map(({ component }) => component),
    marked:
      step > seeds.length ? [] : [...markedAt.keys()].filter((each) => markedAt[each] > 0 && markedAt[each] <= step),
    qualities: { random: qualityBy('random'), heuristic: qualityBy('heuristic') },
  };
}

export function frameOf(machine: Machine, state: SimState, { tab }: SimFocus = { tab: 'machine' }): SimFrame {
  const { owner, placedAt } = machine.partition;
  const isPlacing = isPartitioning(machine, state);
  return {
    step: state.step,
    seed: state.seed,
    owner: owner.map((processor, component) => (isPlacing && placedAt[component] > state.step ? NOBODY : processor)),
    partitioning: isPlacing ? partitioningOf(machine, state.step) : undefined,
    schedule: tab === 'machine' ? comingSchedule(machine, state) : undefined,
    evaluating: [...state.evaluating],
    communicating: [...state.communicating],
    runTime: state.totals.runTime,
    speedup: state.totals.busyTicks > 0 ? state.totals.sequentialTime / state.totals.runTime : undefined,
    prediction: predictionOf(machine, state),
    survey: tab === 'speed-up' ? surveyOf(machine) : undefined,
  };
}
