import { select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { create } from 'zustand';
import type { Box, Point } from './geometry';
import { prefersReducedMotion } from './theme';
import { useSize, type Size } from './use-size';

/** Screen = world × k + (x, y). */
export interface Viewport extends Size {
  readonly k: number;
  readonly x: number;
  readonly y: number;
}

export interface Camera {
  readonly viewport: Viewport;
  readonly fit: () => void;
  readonly zoomBy: (factor: number) => void;
  /** Brings a point to the middle, at the given scale or the present one. */
  readonly lookAt: (point: Point, scale?: number) => void;
}

export interface CameraLimits {
  readonly world: Box;
  /** The scale beyond which "fit" does not magnify a small drawing, and the largest scale of all. */
  readonly fitScale: number;
  readonly maxScale: number;
  /** Where to open, if not on the whole. */
  readonly start?: { readonly point: Point; readonly scale: number };
}

/** The point in the middle of the stage, and the scale: the same on a screen of any size. Or the whole drawing. */
export type CameraPlace = (Point & { readonly scale: number }) | 'fit';

/** Where the stage's camera is, for links. Undefined until it has been moved. */
export const useCameraPlace = create<{ place?: CameraPlace }>(() => ({}));

let restored: CameraPlace | undefined;

function release(): void {
  restored = undefined;
}

/** Says where the next drawing opens. It is held there until the user does something. */
export function restoreCamera(place: CameraPlace | undefined): void {
  restored = place;
  useCameraPlace.setState({ place });
  for (const gesture of ['pointerdown', 'keydown', 'wheel'])
    window.addEventListener(gesture, release, { capture: true, passive: true });
}

/** Room for the banner above and the legend below. */
const INSETS = { top: 68, bottom: 56, sides: 20 };
const GLIDE_MS = 280;

export function toWorld({ k, x, y }: Viewport, screen: Point): Point {
  return { x: (screen.x - x) / k, y: (screen.y - y) / k };
}

export function visibleBox(viewport: Viewport): Box {
  const [a, b] = [toWorld(viewport, { x: 0, y: 0 }), toWorld(viewport, { x: viewport.width, y: viewport.height })];
  return { left: a.x, top: a.y, right: b.x, bottom: b.y };
}

function centred({ width, height }: Size, point: Point, scale: number): ZoomTransform {
  return zoomIdentity
    .translate(width / 2, (height + INSETS.top - INSETS.bottom) / 2)
    .scale(scale)
    .translate(-point.x, -point.y);
}

function middleOf({ width, height }: Size, transform: ZoomTransform): Point {
  const [x, y] = transform.invert([width / 2, (height + INSETS.top - INSETS.bottom) / 2]);
  return { x, y };
}

/** The part of a stage that a fitted drawing may take. */
export function roomOn({ width, height }: Size): Size {
  return { width: Math.max(40, width - 2 * INSETS.sides), height: Math.max(40, height - INSETS.top - INSETS.bottom) };
}

function fitted(size: Size, { world, fitScale }: CameraLimits): ZoomTransform {
  const across = roomOn(size).width / (world.right - world.left);
  const down = roomOn(size).height / (world.bottom - world.top);
  return centred(
    size,
    { x: (world.left + world.right) / 2, y: (world.top + world.bottom) / 2 },
    Math.min(across, down, fitScale),
  );
}

/** Pan and zoom by mouse, wheel and touch. The drawing stays fitted to its element until the user moves it. */
export function useCamera(elementRef: RefObject<HTMLElement | null>, limits: CameraLimits): Camera {
  const size = useSize(elementRef);
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(() => zoom<HTMLElement, unknown>().clickDistance(4), []);
  const placed = useRef({ world: '', isFitted: true, size });

  useEffect(() => {
    if (!elementRef.current) return;
    behaviour.on('zoom', (event: D3ZoomEvent<HTMLElement, unknown>) => {
      if (event.sourceEvent) placed.current.isFitted = false;
      setTransform(event.transform);
    });
    behaviour.on('end', ({ transform: last }: D3ZoomEvent<HTMLElement, unknown>) => {
      const { isFitted, size: shown } = placed.current;
      const whole = useCameraPlace.getState().place && 'fit';
      useCameraPlace.setState({ place: isFitted ? whole : { ...middleOf(shown, last), scale: last.k } });
    });
    const surface = select(elementRef.current).call(behaviour).on('dblclick.zoom', null);
    return () => void surface.on('.zoom', null);
  }, [elementRef, behaviour]);

  useLayoutEffect(() => {
    if (!elementRef.current || size.width === 0) return;
    const { world, start, maxScale } = limits;
    const whole = fitted(size, limits);
    behaviour.scaleExtent([whole.k / 2, maxScale]);
    const isNew = placed.current.world !== JSON.stringify(world);
    const present = zoomTransform(elementRef.current);
    const kept = placed.current.isFitted ? 'fit' : { ...middleOf(placed.current.size, present), scale: present.k };
    const place = isNew ? (restored ?? (start ? { ...start.point, scale: start.scale } : 'fit')) : kept;
    const hasResized = placed.current.size !== size;
    placed.current = { world: JSON.stringify(world), isFitted: place === 'fit', size };
    if (place === 'fit') behaviour.transform(select(elementRef.current), whole);
    else if (isNew || hasResized)
      behaviour.transform(select(elementRef.current), centred(size, place, Math.min(maxScale, place.scale)));
  }, [elementRef, behaviour, size, limits]);

  return useMemo(() => {
    // Until the drawing has been placed there is nothing to see, and no scale that a view could keep.
    const shown = transform === zoomIdentity ? { width: 0, height: 0 } : size;
    const viewport = { ...shown, k: transform.k, x: transform.x, y: transform.y };
    const glideTo = (target: ZoomTransform, isFitted = false): void => {
      if (!elementRef.current) return;
      placed.current.isFitted = isFitted;
      const surface = select(elementRef.current);
      behaviour.transform(prefersReducedMotion() ? surface : surface.transition().duration(GLIDE_MS), target);
    };
    const middle = middleOf(size, transform);
    const within = (scale: number): number => Math.max(fitted(size, limits).k / 2, Math.min(limits.maxScale, scale));
    return {
      viewport,
      fit: () => glideTo(fitted(size, limits), true),
      zoomBy: (factor) => glideTo(centred(size, middle, within(transform.k * factor))),
      lookAt(point, scale) {
        // A view that merely follows its selection must not undo what a link asked for.
        if (!restored || scale !== undefined) glideTo(centred(size, point, within(scale ?? transform.k)));
      },
    };
  }, [elementRef, behaviour, size, transform, limits]);
}
