import { poseAt, reversed, shifted, type Box, type Point, type Pose } from '../../../../ui/kit/geometry';

// Sizes in world units. A buffer sits on its link, just outside the router that it feeds.
export const ROUTER_HALF = 42;
export const BUFFER_LENGTH = 64;
export const TERMINAL_RADIUS = 17;
/** From a router's edge to the middle of its terminal. */
export const TERMINAL_REACH = 82;
/** The room that one two-way port needs along a router's edge. */
export const PORT_PITCH = 60;

/** Where a port's two sides meet the router's edge. Each pose heads the way its flits travel. */
export interface PortPlace {
  readonly inlet: Pose;
  readonly outlet: Pose;
}

/** Where a topology's routers and ports are drawn. */
export interface Layout {
  readonly centres: readonly Point[];
  /** Half a router's width and height. */
  readonly half: Point;
  readonly isRound: boolean;
  /** The usual distance between neighbours. */
  readonly spacing: number;
  /** Set when the routers fill a grid, row by row from the bottom, so that a heat map can be an image. */
  readonly lattice?: { readonly columns: number; readonly rows: number };
  /** Areas to shade and name, such as chips. */
  readonly regions?: readonly { readonly name: string; readonly box: Box }[];
  placeOf(port: number): PortPlace;
  /** Corners that the link from this port goes round, if it is not a simple curve. */
  detour?(port: number): Point[] | undefined;
}

/** A two-way port at `reach` from a centre. Traffic keeps to the right. */
export function twoWayPort(centre: Point, angle: number, reach: number, gap: number, aside = 0): PortPlace {
  const outward = poseAt(centre, angle);
  return { outlet: shifted(outward, reach, aside + gap), inlet: reversed(shifted(outward, reach, aside - gap)) };
}
