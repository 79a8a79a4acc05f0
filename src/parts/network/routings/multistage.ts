import { addRoute, vcMask, type Routing, type VcRange } from '../routing';
import { power } from '../topologies/multistage';

interface Levels {
  readonly radix: number;
  readonly levels: number;
}

/** The weight of the destination's digit that each level reads, most significant first. */
function digitWeights({ radix, levels }: Levels): Int32Array {
  return Int32Array.from({ length: levels }, (_, level) => power(radix, levels - 1 - level));
}

/** Each stage of a butterfly takes its output from one digit of the destination. */
export function destinationTag(shape: Levels, vcs: VcRange): Routing {
  const weights = digitWeights(shape);
  return {
    adaptive: false,
    startTags: 1,
    route(router, _inPort, _inVc, destination, _tag, routes) {
      const level = (router / weights[0]) | 0;
      addRoute(routes, ((destination / weights[level]) | 0) % shape.radix, vcMask(vcs), 0);
    },
  };
}

/** Up a fat tree by any port until the destination lies below, then down the only way. */
export function nearestCommonAncestor(shape: Levels, vcs: VcRange): Routing {
  const { radix } = shape;
  const weights = digitWeights(shape);
  return {
    adaptive: false,
    startTags: 1,
    route(router, _inPort, _inVc, destination, _tag, routes) {
      const weight = weights[(router / weights[0]) | 0];
      const subtree = ((router % weights[0]) / weight) | 0;
      const child = ((destination / weight) | 0) - subtree * radix;
      if (child >= 0 && child < radix) addRoute(routes, child, vcMask(vcs), 0);
      else for (let up = radix; up < 2 * radix; up++) addRoute(routes, up, vcMask(vcs), 0);
    },
  };
}
