import { maskOf } from '../../../lib/bits';
import { addExit, addRoute, halves, oblivious, vcMask, type Routing, type VcRange } from '../routing';
import { portAlong } from '../topologies/flattened-butterfly';
import { coordinateTable, type GridShape, type Shape, type Topology } from '../topology';
import type { RoutingRecord } from '.';
import { DOWN, UP, waysAlong, type Tie } from './grid-ways';

/**
 * When a packet on a ring uses the upper class of virtual channels:
 * - `on-wrap`, `after-wrap`: from the wrap-around link, or from the hop after it, to the end of that dimension;
 * - `by-destination`: for the whole dimension, if it entered at a higher coordinate than its destination's (BookSim);
 * - `wrap-behind`: whenever no wrap-around link lies ahead. It needs no memory, so a packet may join and leave at will.
 */
type Dateline = 'none' | 'on-wrap' | 'after-wrap' | 'by-destination' | 'wrap-behind';

interface OrderRules {
  readonly highestFirst?: boolean;
  readonly tie?: Tie;
  /** It applies only where there are rings. */
  readonly dateline?: Dateline;
}

function classMasks(vcs: VcRange, dateline: Dateline): number[] {
  if (dateline === 'none') return [vcMask(vcs), vcMask(vcs)];
  if (dateline !== 'by-destination') return halves(vcs).map(vcMask);
  // With an odd count, BookSim's two classes share the middle channel.
  const share = (vcs.count + 1) >> 1;
  return [maskOf(vcs.first, share), maskOf(vcs.first + vcs.count - share, share)];
}

/** The tag is the packet's class in its present dimension. */
function gridOrder(topology: Topology, shape: GridShape, vcs: VcRange, rules: OrderRules): Routing {
  const { highestFirst = false, tie = 'positive' } = rules;
  const dateline = (shape.wraps && rules.dateline) || 'none';
  const dimensions = shape.sides.length;
  const place = coordinateTable(shape.sides);
  const masks = classMasks(vcs, dateline);
  return oblivious((router, inPort, _inVc, destination, tag, routes) => {
    const target = topology.exitRouter[destination];
    if (router === target) return addExit(routes, topology, destination);
    let d = highestFirst ? dimensions - 1 : 0;
    while (place[router * dimensions + d] === place[target * dimensions + d]) d += highestFirst ? -1 : 1;
    const here = place[router * dimensions + d];
    const there = place[target * dimensions + d];
    const ways = waysAlong(shape, d, here, there, tie);
    const continues = inPort >> 1 === d;
    for (let way = UP; way <= DOWN; way++) {
      if ((ways & way) === 0) continue;
      const wrapsNow = here === (way === UP ? shape.sides[d] - 1 : 0);
      let vcClass = continues ? tag : 0;
      if (dateline === 'on-wrap' && wrapsNow) vcClass = 1;
      else if (dateline === 'by-destination' && !continues && here > there) vcClass = 1;
      else if (dateline === 'wrap-behind') vcClass = here < there === (way === UP) ? 1 : 0;
      addRoute(routes, 2 * d + way - UP, masks[vcClass], dateline === 'after-wrap' && wrapsNow ? 1 : vcClass);
    }
  });
}

/** One hop for each dimension of a flattened butterfly. */
function flattenedOrder(
  topology: Topology,
  { sides, concentration }: { sides: readonly number[]; concentration: number },
  vcs: VcRange,
  highestFirst: boolean,
): Routing {
  const dimensions = sides.length;
  const place = coordinateTable(sides);
  return oblivious((router, _inPort, _inVc, destination, _tag, routes) => {
    const target = topology.exitRouter[destination];
    if (router === target) return addExit(routes, topology, destination);
    let d = highestFirst ? dimensions - 1 : 0;
    while (place[router * dimensions + d] === place[target * dimensions + d]) d += highestFirst ? -1 : 1;
    const port = portAlong(sides, concentration, d, place[router * dimensions + d], place[target * dimensions + d]);
    addRoute(routes, port, vcMask(vcs), 0);
  });
}

export function hasDimensions({ kind }: Shape): boolean {
  return kind === 'grid' || kind === 'generalized-hypercube';
}

/** The classes of virtual channel that dimension order needs to be free of deadlock. */
export function orderClasses(shape: Shape): number {
  return shape.kind === 'grid' && shape.wraps ? 2 : 1;
}

/** Finishes each dimension before it starts the next. */
export function dimensionOrder(topology: Topology, vcs: VcRange, rules: OrderRules = {}): Routing {
  const { shape } = topology;
  return shape.kind === 'generalized-hypercube'
    ? flattenedOrder(topology, shape, vcs, rules.highestFirst ?? false)
    : gridOrder(topology, shape as GridShape, vcs, rules);
}

export const records: RoutingRecord[] = [
  {
    name: 'xy',
    label: 'Dimension order, XY',
    help: 'On a torus or ring, xy has no dateline and can deadlock.',
    order: 10,
    suits: hasDimensions,
    forbids: 'NE NW SE SW',
    booksim: { mesh: ['dor', 'dim_order'], cmesh: ['dor_no_express'], flatfly: ['ran_min'] },
    build: (topology, vcs, { tie }) => dimensionOrder(topology, vcs, { tie }),
  },
  {
    name: 'yx',
    label: 'Dimension order, YX',
    suits: hasDimensions,
    forbids: 'EN ES WN WS',
    build: (topology, vcs, { tie }) => dimensionOrder(topology, vcs, { tie, highestFirst: true }),
  },
  {
    name: 'dateline',
    label: 'XY with a dateline',
    keys: ['dateline'],
    suits: (shape) => shape.kind === 'grid' && shape.wraps,
    leastVcs: 2,
    cure: { label: 'Add a dateline', order: 10, params: { dateline: 'on-wrap' } },
    booksim: { torus: ['dim_order'] },
    build: dimensionOrder,
  },
];
