// A family's figures against its size. Every point is a real network, built and counted.
import { familyTopology, sizesOf, type Family } from '../topologies/families';
import { finish, flowFigureSteps, type FlowFigures } from './figures';

export type ScaledFigure = 'bandwidth' | 'meanDistance' | 'pinBandwidth' | 'pinLatency';
export type ScalePoint = Pick<FlowFigures, ScaledFigure> & { readonly nodes: number };

export interface Series {
  readonly label: string;
  readonly family: Family;
  readonly radix: number;
}

export interface Curve extends Series {
  readonly points: readonly ScalePoint[];
}

/** The smallest and the largest network of the usual curves. */
export const CURVE_SIZES = [8, 1024] as const;

export const USUAL_SERIES: readonly Series[] = [
  { label: 'Binary cube', family: 'cube', radix: 2 },
  { label: '4-ary cube', family: 'cube', radix: 4 },
  { label: '2-shuffle', family: 'shuffle', radix: 2 },
  { label: '4-shuffle', family: 'shuffle', radix: 4 },
  { label: '8-shuffle', family: 'shuffle', radix: 8 },
  { label: 'Cycles, binary', family: 'cube-connected-cycles', radix: 2 },
  { label: 'Fat tree', family: 'binary-fat-tree', radix: 2 },
  { label: 'Random, 4 out', family: 'random', radix: 4 },
];

/** From `least` to `most` nodes, in steps of about a doubling or more. */
export function* curveSteps(all: readonly Series[], least: number, most: number): Generator<void, Curve[]> {
  const curves: Curve[] = [];
  for (const series of all) {
    const points: ScalePoint[] = [];
    for (const nodes of sizesOf(series.family, series.radix)) {
      const isDue = nodes >= Math.max(least, 2 * (points.at(-1)?.nodes ?? 0)) && nodes <= most;
      if (!isDue) continue;
      const topology = familyTopology({ ...series, nodes });
      const { bandwidth, meanDistance, pinBandwidth, pinLatency } = yield* flowFigureSteps(topology);
      points.push({ nodes, bandwidth, meanDistance, pinBandwidth, pinLatency });
    }
    curves.push({ ...series, points });
  }
  return curves;
}

let usual: Curve[] | undefined;

/** The first call takes about a second. */
export function usualCurves(): Curve[] {
  return (usual ??= finish(curveSteps(USUAL_SERIES, ...CURVE_SIZES)));
}
