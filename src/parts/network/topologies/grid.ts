import { InputError, quote } from '../../../lib/errors';
import type { NetworkValues } from '../params';
import { coordinatesOf, indexAt, product, type Blueprint, type GridShape } from '../topology';
import type { TopologyRecord } from '.';
import { attachTerminals, terminalGrid } from './concentration';

/** Mesh, torus, ring and hypercube. */
export function grid(shape: GridShape, concentration: number, latency: number): Blueprint {
  const { sides, wraps, oneWay } = shape;
  const routers = product(sides);
  return {
    shape,
    routers,
    terminalSides: terminalGrid(sides, concentration),
    portsOf: () => 2 * sides.length + concentration,
    wire(wiring) {
      for (let router = 0; router < routers; router++) {
        const place = coordinatesOf(router, sides);
        sides.forEach((side, d) => {
          if (side === 1 || (!wraps && place[d] === side - 1)) return;
          const upper = indexAt(place.with(d, (place[d] + 1) % side), sides);
          wiring.link(router, 2 * d, upper, 2 * d + 1, latency);
          if (!oneWay) wiring.link(upper, 2 * d + 1, router, 2 * d, latency);
        });
      }
      attachTerminals(wiring, sides, concentration, 2 * sides.length);
    },
  };
}

export function mesh(sides: readonly number[], concentration: number, latency: number): Blueprint {
  return grid({ kind: 'grid', sides, wraps: false, oneWay: false }, concentration, latency);
}

function torus(sides: readonly number[], { linkLatency }: NetworkValues, oneWay: boolean): Blueprint {
  return grid({ kind: 'grid', sides, wraps: true, oneWay }, 1, linkLatency);
}

function ring(sides: readonly number[], params: NetworkValues, oneWay: boolean): Blueprint {
  if (sides.length === 1) return torus(sides, params, oneWay);
  const problem = `The size of a ring is one number, not ${quote(params.size)}. For more dimensions, use a torus.`;
  throw new InputError(problem, 'size');
}

export const records: TopologyRecord[] = [
  {
    name: 'mesh',
    label: 'Mesh',
    order: 10,
    sizes: ['8x8', '4x4', '16x16', '128x128'],
    checksSides: true,
    sizeHelp: 'Routers along each dimension, as in 8x8 or 4x4x2.',
    booksim: 'mesh',
    build: (sides, { linkLatency }) => mesh(sides, 1, linkLatency),
  },
  {
    name: 'torus',
    label: 'Torus',
    sizes: ['8x8', '4x4', '16x16', '4x4x4'],
    checksSides: true,
    routing: 'dateline',
    booksim: 'torus',
    build: (sides, params) => torus(sides, params, false),
  },
  {
    name: 'ring',
    label: 'Ring',
    sizes: ['8', '4', '16'],
    checksSides: true,
    sizeHelp: 'For a ring or hypercube, the number of routers.',
    routing: 'dateline',
    build: (sides, params) => ring(sides, params, false),
  },
  {
    name: 'unidirectional-ring',
    label: 'One-way ring',
    sizes: ['8', '4', '16'],
    checksSides: true,
    routing: 'dateline',
    build: (sides, params) => ring(sides, params, true),
  },
  {
    name: 'concentrated-mesh',
    label: 'Concentrated mesh',
    order: 60,
    sizes: ['4x4', '8x8'],
    checksSides: true,
    keys: ['concentration'],
    booksim: 'cmesh',
    build: (sides, { concentration, linkLatency }) => mesh(sides, concentration, linkLatency),
  },
  {
    name: 'unidirectional-torus',
    label: 'One-way k-ary cube',
    order: 120,
    sizes: ['4x4', '3x3x3', '8x8'],
    checksSides: true,
    routing: 'dateline',
    build: (sides, params) => torus(sides, params, true),
  },
];
