import { maskOf } from '../../../lib/bits';
import { addExit, addRoute, halves, vcMask, type Routing, type VcRange } from '../routing';
import { portAlong } from '../topologies/flattened-butterfly';
import { coordinateTable, type GridShape, type Topology } from '../topology';
import { DOWN, UP, waysAlong, type Tie } from './grid-ways';

/**
 * When a packet on a ring uses the upper class of virtual channels:
 * - `on-wrap`, `after-wrap`: from the wrap-around link, or from the hop after it, to the end of that dimension;
 * - `by-destination`: for the whole dimension, if it entered at a higher coordinate than its destination's (BookSim);
 * - `wrap-behind`: whenever no wrap-around link lies ahead. It needs no memory, so a packet may join and leave at will.
 */
export type Dateline = 'none' | 'on-wrap' | 'after-wrap' | 'by-destination' | 'wrap-behind';

export interface OrderRules {
  readonly highestFirst: boolean;
  readonly tie: Tie;
  readonly dateline: Dateline;
}

function classMasks(vcs: VcRange, dateline: Dateline): number[] {
  if (dateline === 'none') return [vcMask(vcs), vcMask(vcs)];
  if (dateline !== 'by-destination') return halves(vcs).map(vcMask);
  // With an odd count, BookSim's two classes share the middle channel.
  const share = (vcs.count + 1) >> 1;
  return [maskOf(vcs.first, share), maskOf(vcs.first + vcs.count - share, share)];
}

/** Finishes each dimension before it starts the next. The tag is the packet's class in its present dimension. */
export function gridOrder(topology: Topology, shape: GridShape, vcs: VcRange, rules: OrderRules): Routing {
  const { highestFirst, tie, dateline } = rules;
  const dimensions = shape.sides.length;
  const place = coordinateTable(shape.sides);
  const masks = classMasks(vcs, dateline);
  return {
    adaptive: false,
    startTags: 1,
    route(router, inPort, _inVc, destination, tag, routes) {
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
    },
  };
}

/** One hop for each dimension of a flattened butterfly. */
export function flattenedOrder(
  topology: Topology,
  { sides, concentration }: { sides: readonly number[]; concentration: number },
  vcs: VcRange,
  highestFirst: boolean,
): Routing {
  const dimensions = sides.length;
  const place = coordinateTable(sides);
  return {
    adaptive: false,
    startTags: 1,
    route(router, _inPort, _inVc, destination, _tag, routes) {
      const target = topology.exitRouter[destination];
      if (router === target) return addExit(routes, topology, destination);
      let d = highestFirst ? dimensions - 1 : 0;
      while (place[router * dimensions + d] === place[target * dimensions + d]) d += highestFirst ? -1 : 1;
      const port = portAlong(sides, concentration, d, place[router * dimensions + d], place[target * dimensions + d]);
      addRoute(routes, port, vcMask(vcs), 0);
    },
  };
}
