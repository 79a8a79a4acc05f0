import { addRoute, oblivious, vcMask, type Routing, type VcRange } from '../routing';
import { power } from '../topologies/multistage';
import type { MultistageShape, Topology } from '../topology';
import type { RoutingRecord } from '.';

/** The weight of the destination's digit that each level reads, most significant first. */
function digitWeights({ radix, levels }: MultistageShape): Int32Array {
  return Int32Array.from({ length: levels }, (_, level) => power(radix, levels - 1 - level));
}

/** Each stage of a butterfly takes its output from one digit of the destination. */
function destinationTag(topology: Topology, vcs: VcRange): Routing {
  const shape = topology.shape as MultistageShape;
  const weights = digitWeights(shape);
  return oblivious((router, _inPort, _inVc, destination, _tag, routes) => {
    const level = (router / weights[0]) | 0;
    addRoute(routes, ((destination / weights[level]) | 0) % shape.radix, vcMask(vcs), 0);
  });
}

/** Up a fat tree by any port until the destination lies below, then down the only way. */
function nearestCommonAncestor(topology: Topology, vcs: VcRange): Routing {
  const shape = topology.shape as MultistageShape;
  const { radix } = shape;
  const weights = digitWeights(shape);
  return oblivious((router, _inPort, _inVc, destination, _tag, routes) => {
    const weight = weights[(router / weights[0]) | 0];
    const subtree = ((router % weights[0]) / weight) | 0;
    const child = ((destination / weight) | 0) - subtree * radix;
    if (child >= 0 && child < radix) addRoute(routes, child, vcMask(vcs), 0);
    else for (let up = radix; up < 2 * radix; up++) addRoute(routes, up, vcMask(vcs), 0);
  });
}

export const records: RoutingRecord[] = [
  {
    name: 'destination-tag',
    label: 'Destination tag',
    order: 140,
    suits: (shape) => shape.kind === 'butterfly',
    booksim: { fly: ['dest_tag'] },
    build: destinationTag,
  },
  {
    name: 'nearest-ancestor',
    label: 'Nearest ancestor',
    suits: (shape) => shape.kind === 'fat-tree',
    booksim: { fattree: ['nca'] },
    build: nearestCommonAncestor,
  },
];
