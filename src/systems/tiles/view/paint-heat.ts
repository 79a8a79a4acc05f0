import { range } from 'd3';
import { fillWith, strokeWith, writeWith } from '../../../ui/kit/canvas';
import type { HeatMap } from '../model/readings/heat';
import { imageOf } from './heats';
import type { Painting } from './paint-tiles';
import { boundsOf, centreOf, PITCH } from './plan';

/** Tiles get a seam between them once they are this many pixels wide. */
const SEAM_PIXELS = 9;
const RULER_PIXELS = 40;

/** The numbers of some columns and rows, by which tiles are named. */
function paintRulers({ pen, scene, palette, scale }: Painting): void {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(RULER_PIXELS / (PITCH * scale))));
  pen.font = `${11 / scale}px ${palette.bitsFont}`;
  pen.fillStyle = palette.muted;
  for (const column of range(0, scene.width, step)) pen.fillText(`${column}`, column * PITCH, -PITCH / 2 - 9 / scale);
  pen.textAlign = 'right';
  for (const row of range(0, scene.height, step)) pen.fillText(`${row}`, -PITCH / 2 - 4 / scale, row * PITCH);
  pen.textAlign = 'center';
}

export function paintHeat(painting: Painting, heat: HeatMap): void {
  const { pen, scene, palette, scale } = painting;
  pen.imageSmoothingEnabled = false;
  pen.drawImage(imageOf(scene, heat), -PITCH / 2, -PITCH / 2, scene.width * PITCH, scene.height * PITCH);
  pen.globalAlpha = 0.3;
  if (PITCH * scale >= SEAM_PIXELS) paintBorders(painting, 1, palette.stage, 0.8);
  pen.globalAlpha = 1;
  paintRulers(painting);
}

/** A frame round the tile of the biggest hub, with a tag on the side that faces the middle. */
export function paintHub({ pen, scene, palette, scale }: Painting, tile: number): void {
  const { x, y } = centreOf(scene, tile);
  const radius = Math.max(PITCH / 2, 4 / scale);
  const outline = (): void => pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  strokeWith(pen, palette.text, 3.5 / scale, outline);
  strokeWith(pen, palette.block, 1.5 / scale, outline);
  const [width, height] = [92 / scale, 19 / scale];
  const middle = x + (2 * x < scene.width * PITCH ? 1 : -1) * (radius + 4 / scale + width / 2);
  fillWith(pen, palette.block, () => pen.roundRect(middle - width / 2, y - height / 2, width, height, height / 2));
  writeWith(pen, palette.text, `600 ${12 / scale}px ${palette.bitsFont}`, 'biggest hub', { x: middle, y });
}

/** Lines between squares of `side` tiles, so many pixels wide. */
export function paintBorders(painting: Painting, side: number, colour: string, pixels: number, dash = 0): void {
  const { pen, scene, scale } = painting;
  if (side === 0) return;
  const { left, top, right, bottom } = boundsOf(scene);
  pen.setLineDash(dash > 0 ? [dash / scale, dash / scale] : []);
  strokeWith(pen, colour, pixels / scale, () => {
    for (let column = side; column < scene.width; column += side) {
      pen.moveTo(left + column * PITCH, top);
      pen.lineTo(left + column * PITCH, bottom);
    }
    for (let row = side; row < scene.height; row += side) {
      pen.moveTo(left, top + row * PITCH);
      pen.lineTo(right, top + row * PITCH);
    }
  });
  pen.setLineDash([]);
}
