// Minimal adaptive routing under Glass and Ni's turn model, and Chiu's odd-even model. A direction is a grid's port.
import { lowestBit } from '../../../lib/bits';
import { addExit, addRoute, vcMask, type Routing, type VcRange } from '../routing';
import { coordinateTable, NONE, type GridShape, type Topology } from '../topology';
import { waysAlong } from './grid-ways';

export const EAST = 0;
export const WEST = 1;
export const NORTH = 2;
export const SOUTH = 3;

/** Whether a packet that travels in one direction may turn into another. */
export type TurnRule = (from: number, to: number) => boolean;

export const anyTurn: TurnRule = () => true;
export const westFirst: TurnRule = (_from, to) => to !== WEST;
export const northLast: TurnRule = (from) => from !== NORTH;
export const negativeFirst: TurnRule = (from, to) => from % 2 === 1 || to % 2 === 0;

/** A packet that came in by a port travels away from it. */
function heading(inPort: number, dimensions: number): number {
  return inPort === NONE || inPort >= 2 * dimensions ? NONE : inPort ^ 1;
}

/** Offers each hop that gets closer and leaves no forbidden turn to be made. */
export function turnModel(topology: Topology, shape: GridShape, vcs: VcRange, allows: TurnRule): Routing {
  const dimensions = shape.sides.length;
  const place = coordinateTable(shape.sides);
  const directions = [...new Array<number>(2 * dimensions).keys()];
  const mayFollow = Int32Array.from(directions, (from) =>
    directions.reduce((mask, to) => (to >> 1 === from >> 1 || allows(from, to) ? mask | (1 << to) : mask), 0),
  );
  return {
    adaptive: true,
    startTags: 1,
    route(router, inPort, _inVc, destination, _tag, routes) {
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
    },
  };
}

/** No turn out of east in an even column, and no turn into west in an odd one. */
export function oddEven(topology: Topology, shape: GridShape, vcs: VcRange): Routing {
  const place = coordinateTable(shape.sides);
  return {
    adaptive: true,
    startTags: 1,
    route(router, inPort, _inVc, destination, _tag, routes) {
      const target = topology.exitRouter[destination];
      if (router === target) return addExit(routes, topology, destination);
      const column = place[2 * router];
      const east = place[2 * target] - column;
      const north = place[2 * target + 1] - place[2 * router + 1];
      const inOddColumn = column % 2 === 1;
      const wouldTurnInEvenColumn = east === 1 && north !== 0 && inOddColumn;
      if (east !== 0 && !wouldTurnInEvenColumn) addRoute(routes, east > 0 ? EAST : WEST, vcMask(vcs), 0);
      const mayGoVertical = east < 0 ? !inOddColumn : inOddColumn || heading(inPort, 2) !== EAST;
      if (north !== 0 && mayGoVertical) addRoute(routes, north > 0 ? NORTH : SOUTH, vcMask(vcs), 0);
    },
  };
}
