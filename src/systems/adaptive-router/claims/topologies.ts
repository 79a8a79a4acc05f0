// Tables 2-3 to 2-5.
import type { Claim } from '../../../engine/claims';
import { exact, within } from '../../../engine/tolerances';
import { finish, flowFigureSteps, type FlowFigures } from '../../../parts/network/figures/figures';
import { familyTopology, sizesOf, type Family } from '../../../parts/network/topologies/families';
import {
  abstractRandomDistance,
  cubePinLatency,
  cyclesBandwidth,
  interpolated,
} from '../../../parts/nowatzyk/formulas';
import { thesis } from '../../../parts/nowatzyk/thesis';

const CYCLES = 'cube-connected-cycles';
const TREE = 'binary-fat-tree';
/** The abstract random networks draw about this many nodes in all. */
const SAMPLED_NODES = 300_000;

const counted = new Map<string, FlowFigures>();

function figuresAt(family: Family, radix: number, nodes: number): FlowFigures {
  const name = `${family} ${radix} ${nodes}`;
  if (!counted.has(name)) counted.set(name, finish(flowFigureSteps(familyTopology({ family, radix, nodes }))));
  return counted.get(name) as FlowFigures;
}

function flowCount(figure: 'pinBandwidth' | 'pinLatency', family: Family, radix: number, nodes: number): number {
  return interpolated(sizesOf(family, radix), nodes, (size) => figuresAt(family, radix, size)[figure]);
}

function cyclesEstimate(nodes: number): number {
  const sizes = sizesOf(CYCLES, 2);
  return interpolated(sizes, nodes, (size) => cyclesBandwidth(2, sizes.indexOf(size) + 2) / 3);
}

function randomDistance(nodes: number, fanOut: number): number {
  return abstractRandomDistance(nodes, fanOut, SAMPLED_NODES / nodes);
}

interface Row {
  readonly id: string;
  readonly name: string;
  readonly family: Family;
  /** For each size: the nodes, the radix that is best for them, the printed value, and its tolerance. */
  readonly cells: readonly (readonly [nodes: number, radix: number, printed: number, within: number])[];
  /** Where the thesis uses one, in place of a flow count. */
  readonly estimate?: { readonly name: string; of(nodes: number, radix: number): number };
  readonly remark?: string;
}

// prettier-ignore
const BANDWIDTHS: readonly Row[] = [
  { id: 'shuffle', name: 'k-shuffles', family: 'shuffle', cells: [[100, 7, 0.4, 0.01], [1000, 10, 0.31, 0.01]] },
  { id: 'random', name: 'random networks', family: 'random', cells: [[100, 7, 0.39, 0.01], [1000, 10, 0.29, 0.025]],
    estimate: { name: 'the averaged network of equation 2.12', of: (nodes, fanOut) => 1 / randomDistance(nodes, fanOut) } },
  { id: 'cube', name: 'cubes', family: 'cube', cells: [[100, 2, 0.3, 0.005], [1000, 2, 0.2, 0.005]] },
  { id: 'fat-tree', name: 'fat trees', family: TREE, cells: [[100, 2, 0.18, 0.005], [1000, 2, 0.11, 0.005]] },
  { id: 'cycles-100', name: 'cube-connected cycles', family: CYCLES, cells: [[100, 2, 0.2, 0.01]],
    estimate: { name: 'equation 2.6', of: cyclesEstimate }, remark: 'Neither reaches the printed value.' },
  { id: 'cycles-1000', name: 'cube-connected cycles', family: CYCLES, cells: [[1000, 2, 0.044, 0.002]],
    estimate: { name: 'equation 2.6', of: cyclesEstimate } },
];

// prettier-ignore
const LATENCIES: readonly Row[] = [
  { id: 'shuffle', name: 'k-shuffles', family: 'shuffle', cells: [[100, 2, 10.1, 0.2], [1000, 2, 16.6, 0.2]] },
  { id: 'fat-tree', name: 'fat trees', family: TREE, cells: [[100, 2, 10.7, 0.2], [1000, 2, 17.4, 0.2]] },
  { id: 'random', name: 'random networks', family: 'random', cells: [[100, 3, 13.1, 0.4], [1000, 4, 21.3, 0.6]],
    estimate: { name: 'the averaged network of equation 2.11', of: (nodes, fanOut) => fanOut * randomDistance(nodes, fanOut) } },
  { id: 'cycles', name: 'cube-connected cycles', family: CYCLES, cells: [[100, 3, 15.4, 0.3], [1000, 3, 25.6, 0.5]] },
  { id: 'cube', name: 'cubes', family: 'cube', cells: [[100, 5, 16.1, 0.4], [1000, 5, 36.4, 0.6]],
    estimate: { name: 'equation 2.14', of: (nodes, radix) => cubePinLatency(radix, nodes) } },
];

function rowClaim(figure: 'pinBandwidth' | 'pinLatency', { id, name, family, cells, estimate, remark }: Row): Claim {
  const [what, table] = figure === 'pinBandwidth' ? ['bandwidth', 'Table 2-3'] : ['latency', 'Table 2-5'];
  const column = (index: number): number[] => cells.map((cell) => cell[index]);
  const spelt = (values: readonly number[]): string => values.map((value) => value.toPrecision(3)).join(' and ');
  const [[nodes, radix]] = cells;
  return {
    id: `${what}-${id}`,
    statement: `At fixed pins, the best ${name} of ${column(0).join(' and ')} nodes have this topological ${what}.`,
    source: thesis(table),
    published: { value: column(2), shown: column(2).join(' and ') },
    remark,
    tolerance: within(column(3)),
    setup: {
      preset: 'topologies',
      params: { topology: family, radix, nodes: sizesOf(family, radix).findLast((size) => size <= nodes) },
    },
    measure() {
      const counts = cells.map(([size, k]) => flowCount(figure, family, k, size));
      const value = estimate ? cells.map(([size, k]) => estimate.of(size, k)) : counts;
      const method = estimate
        ? `By ${estimate.name}, as in the thesis. A flow count on real networks gives ${spelt(counts)}.`
        : 'By a flow count, interpolated on log N between real sizes.';
      return { value, shown: spelt(value), remark: method };
    },
  };
}

type Diameter = readonly [Family, radix: number, nodes: number, diameter: number];

function diameters(cases: readonly Diameter[]): Omit<Claim, 'id' | 'statement'> {
  return {
    source: thesis('Table 2-4'),
    published: cases.map(([, , , diameter]) => diameter),
    tolerance: exact(),
    measure: () => cases.map(([family, radix, nodes]) => figuresAt(family, radix, nodes).diameter),
  };
}

export const topologyClaims: readonly Claim[] = [
  ...BANDWIDTHS.map((row) => rowClaim('pinBandwidth', row)),
  ...LATENCIES.map((row) => rowClaim('pinLatency', row)),
  {
    id: 'diameters',
    statement:
      'The diameter is (k − 1)d for a cube, d for a shuffle, 2d − 1 for a fat tree and 2 for a star. Here each has 64 nodes, and k is 4.',
    ...diameters([
      ['cube', 4, 64, 9],
      ['shuffle', 4, 64, 3],
      [TREE, 2, 64, 11],
      ['star', 2, 64, 2],
    ]),
  },
  {
    id: 'diameter-of-cycles',
    statement: 'The diameter of cube-connected cycles is dk − 1 + ⌊d/2⌋. Here k is 2, and d is 3 to 6.',
    whyNot: 'From four dimensions up, a breadth-first search finds one hop less than the formula.',
    ...diameters([3, 4, 5, 6].map((d) => [CYCLES, 2, d << d, 2 * d - 1 + (d >> 1)])),
  },
];
