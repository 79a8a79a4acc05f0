// Where tiles lie on the stage, and which of them are in sight.
import { visibleBox, type Viewport } from '../../../ui/kit/camera';
import type { Box, Point } from '../../../ui/kit/geometry';
import type { TilesScene } from '../model/readings/scene';

/** World units from one tile's centre to the next, and across a tile. */
export const PITCH = 116;
export const SIDE = 70;
/** Below this scale tiles are a heat map; from the second on, one tile opens. */
export const NEAR_SCALE = 0.42;
export const INSIDE_SCALE = 4;

export function centreOf({ width }: TilesScene, tile: number): Point {
  return { x: (tile % width) * PITCH, y: Math.floor(tile / width) * PITCH };
}

export function boundsOf({ width, height }: TilesScene): Box {
  return { left: -PITCH / 2, top: -PITCH / 2, right: (width - 0.5) * PITCH, bottom: (height - 0.5) * PITCH };
}

export function tileAt({ width, height }: TilesScene, { x, y }: Point): number | undefined {
  const [column, row] = [Math.round(x / PITCH), Math.round(y / PITCH)];
  return column >= 0 && column < width && row >= 0 && row < height ? row * width + column : undefined;
}

/** A step along a row or a column, which stops at the grid's edge. */
export function tileToward({ width, height }: TilesScene, tile: number, step: Point): number {
  const within = (place: number, side: number): number => Math.max(0, Math.min(side - 1, place));
  return within(Math.floor(tile / width) + step.y, height) * width + within((tile % width) + step.x, width);
}

export function visibleTiles({ width, height }: TilesScene, viewport: Viewport): number[] {
  const { left, top, right, bottom } = visibleBox(viewport);
  const tiles = [];
  for (let row = Math.max(0, Math.floor(top / PITCH)); row < height && row < bottom / PITCH + 1; row++)
    for (let column = Math.max(0, Math.floor(left / PITCH)); column < width && column < right / PITCH + 1; column++)
      tiles.push(row * width + column);
  return tiles;
}

/** The tile that a selection is, or is part of. */
export function tileOfThing(thing: string | undefined): number | undefined {
  const match = /^tile\/(\d+)/.exec(thing ?? '');
  return match ? Number(match[1]) : undefined;
}
