import { adaptive, addExit, addRoute, vcMask, type Routing, type VcRange } from '../routing';
import { coordinateTable, type GridShape, type Topology } from '../topology';
import type { RoutingRecord } from '.';
import { isPlanarMesh } from './grid-ways';
import { EAST, heading, NORTH, SOUTH, WEST } from './turns';

/** Chiu's model: no turn out of east in an even column, and no turn into west in an odd one. */
function oddEven(topology: Topology, vcs: VcRange): Routing {
  const place = coordinateTable((topology.shape as GridShape).sides);
  return adaptive((router, inPort, _inVc, destination, _tag, routes) => {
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
  });
}

export const records: RoutingRecord[] = [
  { name: 'odd-even', label: 'Odd-even', order: 70, keys: ['selection'], suits: isPlanarMesh, build: oddEven },
];
