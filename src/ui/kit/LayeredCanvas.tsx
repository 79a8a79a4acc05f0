import { useEffect, useRef, type ReactElement } from 'react';
import type { Viewport } from './camera';
import { freshPen, type Pen } from './canvas';
import { useCanvasPalette, type Palette } from './theme';
import type { FrameFeed, Instant } from './view';

export type StillPainter = (pen: Pen, palette: Palette) => void;
export type FramePainter<Frame> = (pen: Pen, palette: Palette, instant: Instant<Frame>) => void;

interface Props<Frame> {
  readonly viewport: Viewport;
  readonly feed: FrameFeed<Frame>;
  /** A layer is painted again when its painter is a new function. */
  readonly still: StillPainter;
  readonly moving: FramePainter<Frame>;
}

/** Two layers: one that is painted when the camera moves, and one that is painted for every frame. */
export function LayeredCanvas<Frame>({ viewport, feed, still, moving }: Props<Frame>): ReactElement {
  const back = useRef<HTMLCanvasElement>(null);
  const front = useRef<HTMLCanvasElement>(null);
  const paletteOf = useCanvasPalette();

  useEffect(() => {
    if (back.current && viewport.width > 0) still(freshPen(back.current, viewport), paletteOf());
  }, [viewport, still, paletteOf]);

  useEffect(() => {
    const draw = (): void => {
      if (!front.current || viewport.width === 0) return;
      const pen = freshPen(front.current, viewport);
      const instant = feed.current();
      if (instant) moving(pen, paletteOf(), instant);
    };
    draw();
    return feed.subscribe(draw);
  }, [viewport, feed, moving, paletteOf]);

  return (
    <>
      <canvas ref={back} />
      <canvas ref={front} />
    </>
  );
}
