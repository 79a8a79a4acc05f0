import { poseAt, shifted, type Point } from '../../../../ui/kit/geometry';
import { coordinatesOf, localPort, nextRouter, type GridShape, type Topology } from '../../topology';
import { BUFFER_LENGTH, ROUTER_HALF, twoWayPort, type Layout } from './layout';

const QUARTER = Math.PI / 2;
/** East, west, north and south. The screen's y grows downward. */
export const SIDE_ANGLES = [0, 2 * QUARTER, -QUARTER, QUARTER];
/** South-west, south-east, north-west and north-east, as the terminals of one router are numbered. */
export const CORNER_ANGLES = [1.5, 0.5, -1.5, -0.5].map((quarters) => quarters * QUARTER);
export const CORNER_REACH = 49;
export const SIDE_GAP = 16;
export const CORNER_GAP = 11;

/** Meshes and tori of one or two dimensions, with a router's terminals at its corners. */
export function gridLayout(topology: Topology, { sides, wraps }: GridShape): Layout {
  const [columns, rows = 1] = sides;
  const concentration = topology.terminals / topology.routers;
  const spacing = concentration === 1 ? 200 : 290;
  const centres = Array.from({ length: topology.routers }, (_, router) => {
    const [column, row] = coordinatesOf(router, [columns, rows]);
    return { x: column * spacing, y: -row * spacing };
  });

  /** A wrap-around link runs back beside its row or column, the two directions side by side. */
  function detour(port: number): Point[] | undefined {
    const [router, next, local] = [topology.routerOf[port], nextRouter(topology, port), localPort(topology, port)];
    const isUp = local % 2 === 0;
    if (next < 0 || isUp !== next < router) return undefined;
    const along = SIDE_ANGLES[local & 2];
    const [first, last] = [Math.min(router, next), Math.max(router, next)].map((end) => poseAt(centres[end], along));
    const beyond = ROUTER_HALF + BUFFER_LENGTH + (isUp ? 12 : 28);
    const lane = isUp ? SIDE_GAP : -SIDE_GAP;
    const back = (local < 2 ? 1 : -1) * (isUp === local < 2 ? 58 : 72);
    const reach = local < 2 ? beyond : ROUTER_HALF + BUFFER_LENGTH + (isUp ? 28 : 12);
    const corners = [
      shifted(last, reach, lane),
      shifted(last, reach, back),
      shifted(first, -reach, back),
      shifted(first, -reach, lane),
    ];
    return isUp ? corners : corners.reverse();
  }

  return {
    centres,
    half: { x: ROUTER_HALF, y: ROUTER_HALF },
    isRound: false,
    spacing,
    lattice: { columns, rows },
    placeOf(port) {
      const centre = centres[topology.routerOf[port]];
      const corner = localPort(topology, port) - 2 * sides.length;
      if (corner < 0) return twoWayPort(centre, SIDE_ANGLES[localPort(topology, port)], ROUTER_HALF, SIDE_GAP);
      return twoWayPort(centre, CORNER_ANGLES[concentration === 1 ? 3 : corner], CORNER_REACH, CORNER_GAP);
    },
    ...(wraps && { detour }),
  };
}
