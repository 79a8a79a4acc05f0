// Minimal adaptive routing under Glass and Ni's turn model.
import { lowestBit } from '../../../lib/bits';
import { range } from '../../../lib/numbers';
import { adaptive, addExit, addRoute, vcMask, type Routing, type VcRange } from '../routing';
import { coordinateTable, NONE, type GridShape, type Topology } from '../topology';
import type { RoutingRecord } from '.';
import { isMesh, isPlanarMesh, waysAlong } from './grid-ways';
import { forbidding, heading, NORTH, WEST, type TurnRule } from './turns';

/** Offers each hop that gets closer and leaves no forbidden turn to be made. */
export function turnModel(topology: Topology, vcs: VcRange, allows: TurnRule): Routing {
  const shape = topology.shape as GridShape;
  const dimensions = shape.sides.length;
  const place = coordinateTable(shape.sides);
  const directions = range(2 * dimensions);
  const mayFollow = Int32Array.from(directions, (from) =>
    directions.reduce((mask, to) => (to >> 1 === from >> 1 || allows(from, to) ? mask | (1 << to) : mask), 0),
  );
  return adaptive((router, inPort, _inVc, destination, _tag, routes) => {
    const target = topology.exitRouter[destination];
    if (router === target) return addExit(routes, topology, destination);
    let needed = 0;
    for (let d = 0; d < dimensions; d++) {
      const ways = waysAlong(shape, d, place[router * dimensions + d], place[target * dimensions + d], 'random');
      needed |= ways << (2 * d);
    }
    const travelling = heading(inPort, dimensions);
    for (let open = travelling === NONE ? needed : needed & mayFollow[travelling]; open !== 0; open &= open - 1) {
      const direction = lowestBit(open);
      if ((needed & ~mayFollow[direction]) === 0) addRoute(routes, direction, vcMask(vcs), 0);
    }
  });
}

export const records: RoutingRecord[] = [
  {
    name: 'west-first',
    label: 'West first',
    order: 40,
    keys: ['selection'],
    suits: isPlanarMesh,
    forbids: 'NW SW',
    cure: { label: 'Forbid turns to the west', order: 20 },
    build: (topology, vcs) => turnModel(topology, vcs, (_from, to) => to !== WEST),
  },
  {
    name: 'north-last',
    label: 'North last',
    keys: ['selection'],
    suits: isPlanarMesh,
    forbids: 'NE NW',
    build: (topology, vcs) => turnModel(topology, vcs, (from) => from !== NORTH),
  },
  {
    name: 'negative-first',
    label: 'Negative first',
    keys: ['selection'],
    suits: isMesh,
    forbids: 'ES NW',
    cure: {
      label: 'Forbid turns to negative directions',
      order: 20,
      helps: ({ shape, hasCycle }) => hasCycle && !isPlanarMesh(shape),
    },
    build: (topology, vcs) => turnModel(topology, vcs, (from, to) => from % 2 === 1 || to % 2 === 0),
  },
  {
    name: 'turn-model',
    label: 'Your own turns',
    order: 80,
    keys: ['selection', 'forbiddenTurns'],
    suits: isPlanarMesh,
    build: (topology, vcs, { forbiddenTurns }) => turnModel(topology, vcs, forbidding(forbiddenTurns)),
  },
  {
    name: 'minimal-adaptive',
    label: 'Minimal adaptive',
    order: 110,
    keys: ['selection'],
    suits: (shape) => shape.kind === 'grid',
    forbids: '',
    build: (topology, vcs) => turnModel(topology, vcs, () => true),
  },
];
