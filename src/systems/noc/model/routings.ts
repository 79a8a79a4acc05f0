import { InputError } from '../../../lib/errors';
import { halves, type Routing, type VcRange } from '../../../parts/network/routing';
import {
  eitherOf,
  viaRandomWaypoint,
  withEscape,
  withReserveChannel,
} from '../../../parts/network/routings/combinators';
import { constructed } from '../../../parts/network/routings/constructed';
import { flattenedOrder, gridOrder, type Dateline } from '../../../parts/network/routings/dimension-order';
import { DIRECTION_ORDER, hierarchical, XY_ORDER } from '../../../parts/network/routings/hierarchical';
import { destinationTag, nearestCommonAncestor } from '../../../parts/network/routings/multistage';
import { shortestPath } from '../../../parts/network/routings/shortest-path';
import { tabulated, type RouteTable } from '../../../parts/network/routings/tabulated';
import * as turns from '../../../parts/network/routings/turn-model';
import { upDown } from '../../../parts/network/routings/up-down';
import { hasOneWayChannels } from '../../../parts/network/topologies/families';
import type { GridShape, Shape, Topology } from '../../../parts/network/topology';
import type { NocParams } from './params';
import { forbidding } from './turns';

type RoutingName = NocParams['routing'];

/** A routing function that suits a shape, before it is built. */
interface Recipe {
  readonly leastVcs: number;
  build(topology: Topology, vcs: VcRange): Routing;
}

type Recipes = Partial<Record<RoutingName, Recipe>>;

const CONSTRUCTED: Recipe = { leastVcs: 2, build: constructed };

function randomized(xy: Recipe, yx: Recipe): Recipes {
  const leastVcs = 2 * xy.leastVcs;
  return {
    o1turn: {
      leastVcs,
      build: (topology, vcs) => eitherOf(xy.build(topology, halves(vcs)[0]), yx.build(topology, halves(vcs)[1])),
    },
    valiant: {
      leastVcs,
      build: (topology, vcs) =>
        viaRandomWaypoint(topology, xy.build(topology, halves(vcs)[0]), xy.build(topology, halves(vcs)[1])),
    },
  };
}

function gridRecipes(shape: GridShape, params: NocParams): Recipes {
  const order = (highestFirst: boolean, dateline: Dateline): Recipe => ({
    leastVcs: dateline === 'none' ? 1 : 2,
    build: (topology, vcs) => gridOrder(topology, shape, vcs, { highestFirst, dateline, tie: params.tie }),
  });
  const turning = (rule: turns.TurnRule): Recipe => ({
    leastVcs: 1,
    build: (topology, vcs) => turns.turnModel(topology, shape, vcs, rule),
  });
  const dateline = shape.wraps ? params.dateline : 'none';
  const escape = order(false, shape.wraps ? 'wrap-behind' : 'none');
  const withEscapeChannel: Recipe = {
    leastVcs: escape.leastVcs + 1,
    build(topology, { first, count }) {
      const free = turning(turns.anyTurn).build(topology, {
        first: first + escape.leastVcs,
        count: count - escape.leastVcs,
      });
      return withEscape(free, escape.build(topology, { first, count: escape.leastVcs }), params.leaveEscape);
    },
  };
  const xyWithEscape: Recipe = {
    leastVcs: 1,
    build: (topology, vcs) => withReserveChannel(topology, escape.build(topology, vcs), vcs.first),
  };
  const planar: Recipes = {
    'west-first': turning(turns.westFirst),
    'north-last': turning(turns.northLast),
    'turn-model': {
      leastVcs: 1,
      build: (topology, vcs) => turning(forbidding(params.forbiddenTurns)).build(topology, vcs),
    },
    'odd-even': { leastVcs: 1, build: (topology, vcs) => turns.oddEven(topology, shape, vcs) },
  };
  return {
    ...(shape.wraps && { dateline: order(false, dateline) }),
    xy: order(false, 'none'),
    yx: order(true, 'none'),
    ...(!shape.wraps && { ...(shape.sides.length === 2 && planar), 'negative-first': turning(turns.negativeFirst) }),
    ...randomized(order(false, dateline), order(true, dateline)),
    'minimal-adaptive': turning(turns.anyTurn),
    'adaptive-escape': withEscapeChannel,
    ...(!shape.wraps && { 'xy-escape': xyWithEscape }),
  };
}

function ownRecipes(shape: Shape, params: NocParams): Recipes {
  switch (shape.kind) {
    case 'grid':
      return gridRecipes(shape, params);
    case 'flattened-butterfly': {
      const [xy, yx] = [false, true].map((highestFirst): Recipe => ({
        leastVcs: 1,
        build: (topology, vcs) => flattenedOrder(topology, shape, vcs, highestFirst),
      }));
      return { xy, yx, ...randomized(xy, yx) };
    }
    case 'butterfly':
      return { 'destination-tag': { leastVcs: 1, build: (_, vcs) => destinationTag(shape, vcs) } };
    case 'fat-tree':
      return { 'nearest-ancestor': { leastVcs: 1, build: (_, vcs) => nearestCommonAncestor(shape, vcs) } };
    case 'chips':
      return {
        'hierarchical-xy': { leastVcs: 1, build: (topology, vcs) => hierarchical(topology, shape, vcs, XY_ORDER) },
        'direction-order': {
          leastVcs: 1,
          build: (topology, vcs) => hierarchical(topology, shape, vcs, DIRECTION_ORDER),
        },
      };
    case 'family':
      return { constructed: CONSTRUCTED };
    case 'graph':
      return {};
  }
}

/** The routings that suit a shape, the usual one first. */
export function recipesFor(shape: Shape, params: NocParams, table?: RouteTable): Recipes {
  const hasOneWayLinks =
    shape.kind === 'butterfly' ||
    (shape.kind === 'grid' && shape.oneWay) ||
    (shape.kind === 'family' && hasOneWayChannels(shape)) ||
    (shape.kind === 'chips' && shape.gatewayUp !== shape.gatewayDown);
  return {
    ...ownRecipes(shape, params),
    'shortest-path': { leastVcs: 1, build: shortestPath },
    ...(!hasOneWayLinks && { 'up-down': { leastVcs: 1, build: upDown } }),
    ...(shape.kind !== 'butterfly' && { constructed: CONSTRUCTED }),
    custom: { leastVcs: 1, build: (topology) => tabulated(topology, table as RouteTable) },
  };
}

/** `table` is the user's own routing, when that is chosen. */
export function routingOf(topology: Topology, params: NocParams, table?: RouteTable): Routing {
  const { routing, vcs } = params;
  const recipes = recipesFor(topology.shape, params, table);
  const recipe = recipes[routing];
  if (!recipe) {
    const design = params.topology === 'graph' ? 'graph' : `${params.topology} of size ${params.size}`;
    throw new InputError(
      `routing ${routing} does not suit a ${design}. Choose from: ${Object.keys(recipes).join(', ')}.`,
      'routing',
    );
  }
  if (vcs < recipe.leastVcs) {
    throw new InputError(
      `routing ${routing} needs at least ${recipe.leastVcs} virtual channels here, but vcs is ${vcs}.`,
      'vcs',
    );
  }
  return recipe.build(topology, { first: 0, count: vcs });
}
