import { LIMITS } from '../../../engine/limits';
import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { InputError, quote } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { chips } from '../../../parts/network/topologies/chips';
import {
  familyBlueprint,
  nearestSize,
  type Family,
  type FamilyMember,
} from '../../../parts/network/topologies/families';
import { flattenedButterfly } from '../../../parts/network/topologies/flattened-butterfly';
import { graphTopology, type Graph } from '../../../parts/network/topologies/graph';
import { grid } from '../../../parts/network/topologies/grid';
import { butterfly, fatTree } from '../../../parts/network/topologies/multistage';
import { product, type Blueprint } from '../../../parts/network/topology';
import type { NocParams } from './params';

const MOST_DIMENSIONS = 16;
const PENTAGON = [
  [0, -1],
  [0.95, -0.31],
  [0.59, 0.81],
  [-0.59, 0.81],
  [-0.95, -0.31],
].map(([x, y]) => ({ x, y }));

/** Sizes to offer for each topology. The first stands in for a size that does not suit. */
export const EXAMPLE_SIZES: Readonly<Record<NocParams['topology'], readonly string[]>> = {
  mesh: ['8x8', '4x4', '16x16', '128x128'],
  torus: ['8x8', '4x4', '16x16', '4x4x4'],
  ring: ['8', '4', '16'],
  'unidirectional-ring': ['8', '4', '16'],
  hypercube: ['16', '8', '64'],
  'concentrated-mesh': ['4x4', '8x8'],
  'flattened-butterfly': ['4x4', '8', '8x8'],
  butterfly: ['2x2x2', '2x2x2x2', '4x4', '4x4x4'],
  'fat-tree': ['2x2x2', '2x2x2x2', '4x4', '4x4x4'],
  hierarchical: ['4x4x3', '4x4x2', '2x2x3'],
  'hierarchical-ring': ['4x4x4', '2x2x4'],
  'unidirectional-torus': ['4x4', '3x3x3', '8x8'],
  shuffle: ['16', '8', '64'],
  'cube-connected-cycles': ['24', '64', '160'],
  'binary-fat-tree': ['8', '16', '32'],
  star: ['8', '4', '16'],
  random: ['16', '12', '32'],
  graph: ['8x8'],
};

function sizeError(problem: string): InputError {
  return new InputError(problem, 'size');
}

function sidesOf({ size }: NocParams): number[] {
  const sides = size.split(/\s*[x×*]\s*/i).map((side) => (/^\d+$/.test(side) ? Number(side) : 0));
  if (sides.includes(0))
    throw sizeError(`size must be whole numbers from 1 up, joined by x as in 8x8, not ${quote(size)}.`);
  if (sides.length > MOST_DIMENSIONS)
    throw sizeError(`size has ${sides.length} dimensions; the limit is ${MOST_DIMENSIONS}.`);
  if (sides.some((side) => side > LIMITS.routers)) {
    throw sizeError(`size ${quote(size)} is past the limit of ${formatCount(LIMITS.routers)} routers.`);
  }
  return sides;
}

function gatewayAt(key: string, text: string, [columns, rows]: readonly number[]): number {
  const [x, y] = /^[([]?(\d+)\s*[, ]\s*(\d+)[)\]]?$/.exec(text)?.slice(1).map(Number) ?? [];
  if (x < columns && y < rows) return y * columns + x;
  throw new InputError(
    `${key} must be a router of the chip, from 0,0 to ${columns - 1},${rows - 1}, not ${quote(text)}.`,
    key,
  );
}

/** The Petersen graph, which stands in until a file is given. */
function sampleGraph(latency: number): Graph {
  const routers = [...new Array<number>(10).keys()];
  const neighbours = (r: number): number[] =>
    r < 5 ? [(r + 1) % 5, (r + 4) % 5, r + 5] : [5 + ((r + 2) % 5), 5 + ((r + 3) % 5), r - 5];
  return {
    names: routers.map(String),
    places: PENTAGON.map(({ x, y }) => ({ x: 2 * x, y: 2 * y })).concat(PENTAGON),
    links: routers.map((router) => new Map(neighbours(router).map((other) => [other, latency]))),
    terminals: routers.map((router) => ({ router, latency: 1 })),
  };
}

function memberOf({ radix, graphSeed }: NocParams, family: Family, nodes: number): FamilyMember {
  return { family, nodes, radix, seed: graphSeed };
}

/** A size for a topology that cannot have the present one. */
export function standInSize(params: NocParams): string {
  const { topology } = params;
  const [usual] = EXAMPLE_SIZES[topology];
  if (!takesRadix(topology)) return usual;
  return String(nearestSize(memberOf(params, topology, Number(usual))) ?? usual);
}

export function takesRadix(
  topology: NocParams['topology'],
): topology is 'shuffle' | 'cube-connected-cycles' | 'random' {
  return topology === 'shuffle' || topology === 'cube-connected-cycles' || topology === 'random';
}

export function blueprintOf(params: NocParams, graph?: Graph): Blueprint {
  const { topology, size, linkLatency, concentration } = params;
  if (topology === 'graph') return graphTopology(graph ?? sampleGraph(linkLatency));
  const sides = sidesOf(params);
  const mesh = { kind: 'grid', sides, wraps: false, oneWay: false } as const;
  switch (topology) {
    case 'mesh':
    case 'torus':
      return grid({ ...mesh, wraps: topology === 'torus' }, 1, linkLatency);
    case 'concentrated-mesh':
      return grid(mesh, concentration, linkLatency);
    case 'ring':
    case 'unidirectional-ring':
      if (sides.length > 1)
        throw sizeError(`The size of a ring is one number, not ${quote(size)}. For more dimensions, use a torus.`);
      return grid({ ...mesh, wraps: true, oneWay: topology !== 'ring' }, 1, linkLatency);
    case 'unidirectional-torus':
      return grid({ ...mesh, wraps: true, oneWay: true }, 1, linkLatency);
    case 'shuffle':
    case 'cube-connected-cycles':
    case 'binary-fat-tree':
    case 'star':
    case 'random':
      return familyBlueprint(memberOf(params, topology, product(sides)), 'size', linkLatency);
    case 'hypercube': {
      const routers = product(sides);
      if (routers > LIMITS.routers) return grid(mesh, 1, linkLatency);
      if (routers < 2 || !isPowerOfTwo(routers)) {
        const nearest = nearestSize({ family: 'cube', nodes: routers, radix: 2 });
        throw sizeError(
          `The size of a hypercube is a power of two from 2 up, not ${routers}. The nearest is ${nearest}.`,
        );
      }
      return grid({ ...mesh, sides: new Array<number>(bitsFor(routers)).fill(2) }, 1, linkLatency);
    }
    case 'hierarchical':
    case 'hierarchical-ring': {
      if (sides.length !== 3)
        throw sizeError(`The size of a set of chips is columns, rows and chips, as in 4x4x3, not ${quote(size)}.`);
      const gatewayUp = gatewayAt('gateway', params.gateway || `0,${sides[1] - 1}`, sides);
      const gatewayDown = params.gatewayDown ? gatewayAt('gatewayDown', params.gatewayDown, sides) : gatewayUp;
      return chips(
        { kind: 'chips', sides, wraps: topology === 'hierarchical-ring', gatewayUp, gatewayDown },
        linkLatency,
      );
    }
    case 'flattened-butterfly':
      return flattenedButterfly(sides, concentration, {
        latency: linkLatency,
        byDistance: params.latencyByDistance,
        floorColumns: params.floorColumns,
      });
    case 'butterfly':
    case 'fat-tree':
      if (sides.some((side) => side !== sides[0] || side < 2)) {
        throw sizeError(
          `The size of a ${topology} repeats a radix of 2 or more once for each level, as in 4x4x4, not ${quote(size)}.`,
        );
      }
      return (topology === 'butterfly' ? butterfly : fatTree)(sides[0], sides.length, linkLatency);
  }
}
