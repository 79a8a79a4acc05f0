import { INSIDE_SCALE, type Zoom as NetworkZoom } from '../../../parts/network/view/zoom';
import { toWorld, visibleBox, type Viewport } from '../../../ui/kit/camera';
import { boxAround, leastBy, overlap, type Point } from '../../../ui/kit/geometry';
import type { FloorPlan } from './floor-plan';
import { boxOfShape, type Shape } from './layout/sizes';

/** Flits are drawn up to this many links in sight and down to one scale, and buffers' slots down to another. */
const MOST_DETAILED_LINKS = 2500;
const FLITS_SCALE = 0.11;
const SLOTS_SCALE = 0.3;

/** What the camera sees, and how closely. */
export interface Zoom extends Pick<NetworkZoom, 'scale' | 'box' | 'level' | 'links' | 'inside'> {
  readonly blocks: readonly number[];
}

/** 0 inside it. */
export function gapTo({ x, y, half }: Shape, point: Point): number {
  return Math.hypot(Math.max(0, Math.abs(point.x - x) - half.x), Math.max(0, Math.abs(point.y - y) - half.y));
}

export function zoomOf({ shapes, wires }: FloorPlan, viewport: Viewport): Zoom {
  const [scale, sight] = [viewport.k, visibleBox(viewport)];
  const blocks = [...shapes.keys()].filter((at) => overlap(sight, boxOfShape(shapes[at])));
  const links = [...wires.keys()].filter((link) => overlap(sight, boxAround(wires[link].points, 20)));
  const isFar = scale < FLITS_SCALE || links.length > MOST_DETAILED_LINKS;
  const middle = toWorld(viewport, { x: viewport.width / 2, y: viewport.height / 2 });
  return {
    scale,
    box: sight,
    level: isFar ? 'far' : scale < SLOTS_SCALE ? 'flits' : 'slots',
    blocks,
    links,
    inside: scale >= INSIDE_SCALE ? leastBy(blocks, (block) => gapTo(shapes[block], middle)) : undefined,
  };
}
