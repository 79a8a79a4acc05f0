import { useEffect, useRef, type ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Viewport } from '../../../ui/kit/camera';
import { freshPen } from '../../../ui/kit/canvas';
import { useCanvasPalette } from '../../../ui/kit/theme';
import type { Instant } from '../../../ui/kit/view';
import type { TilesFrame } from '../model/readings/frame';
import type { HeatMap } from '../model/readings/heat';
import type { TilesScene } from '../model/readings/scene';
import { paintCascade, paintKnot, paintOutline } from './paint-emphasis';
import { paintBorders, paintHeat, paintHub } from './paint-heat';
import { paintTiles, type Mark, type Painting } from './paint-tiles';
import { centreOf, PITCH, SIDE, tileOfThing } from './plan';

interface Props {
  readonly scene: TilesScene;
  readonly instant: Instant<TilesFrame> | undefined;
  readonly heat: HeatMap | undefined;
  readonly viewport: Viewport;
  readonly selection: ThingId | undefined;
  readonly onPainted: (marks: readonly Mark[]) => void;
}

function paint(painting: Painting, { frame, phase }: Instant<TilesFrame>, heat?: HeatMap, selection?: ThingId): Mark[] {
  const { scene, palette, scale } = painting;
  const regionPixels = Math.min(3, (scene.region * PITCH * scale) / 20);
  const { cascade } = frame;
  if (heat) paintHeat(painting, heat);
  paintBorders(painting, scene.region, heat ? palette.stage : palette.muted, heat ? regionPixels : 1.2, heat ? 0 : 4);
  paintBorders(painting, scene.chipSize, palette.text, 3);
  if (heat && scene.hub !== undefined && !cascade) paintHub(painting, scene.hub);
  // A deadlock's numbered queues lie on the links, where a message would hide them.
  const tiles =
    frame.locked.length > 0 ? frame.tiles.map((tileFrame) => ({ ...tileFrame, arriving: [] })) : frame.tiles;
  const marks = [
    ...(heat ? [] : paintTiles(painting, tiles, frame.now, phase)),
    ...(cascade ? paintCascade(painting, cascade, !heat) : []),
    ...paintKnot(painting, frame.locked),
  ];
  const chosen = marks.filter(({ thing }) => thing === selection);
  for (const mark of chosen) paintOutline(painting, mark, mark.halfWidth, mark.halfHeight);
  const [tile, half] = [tileOfThing(selection), (heat ? PITCH : SIDE) / 2];
  if (tile !== undefined && chosen.length === 0) paintOutline(painting, centreOf(scene, tile), half, half);
  return marks;
}

export function GridCanvas({ scene, instant, heat, viewport, selection, onPainted }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const paletteOf = useCanvasPalette();
  useEffect(() => {
    if (!canvas.current || viewport.width === 0 || !instant) return;
    const painting = { pen: freshPen(canvas.current, viewport), scene, palette: paletteOf(), scale: viewport.k };
    onPainted(paint(painting, instant, heat, selection));
  }, [scene, instant, heat, viewport, selection, onPainted, paletteOf]);
  return <canvas ref={canvas} />;
}
