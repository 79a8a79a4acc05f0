// The pointer and the keyboard over a canvas that is panned and zoomed like a map.
import {
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import { toWorld, visibleBox, type Camera } from './camera';
import { contains, type Point } from './geometry';
import { zoomByKey } from './StageFoot';

export const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Brings a selected place into sight, but only when it changes: the user may look away. */
export function useChase(camera: Camera, place: number | undefined, centre: Point | undefined, isAlways = false): void {
  const chased = useRef<number>(undefined);
  useEffect(() => {
    if (camera.viewport.width === 0 || chased.current === place) return;
    chased.current = place;
    if (centre && (isAlways || !contains(visibleBox(camera.viewport), centre))) camera.lookAt(centre);
  }, [camera, place, centre, isAlways]);
}

interface Props {
  readonly ref: RefObject<HTMLDivElement | null>;
  /** What it shows and which keys it takes, for a screen reader. */
  readonly label: string;
  readonly camera: Camera;
  /** A sheet hides the canvas. */
  readonly isCovered: boolean;
  readonly cursor?: string;
  /** These three are given points of the world. */
  readonly labelAt: (point: Point) => string | undefined;
  readonly onPick: (point: Point) => void;
  readonly onApproach: (point: Point) => void;
  /** Returns whether it took the key. Those that zoom never come here. */
  readonly onKey: (key: string) => boolean;
  readonly children: ReactNode;
}

export function MapSurface({ ref, ...props }: Props): ReactElement {
  const { label, camera, isCovered, cursor, labelAt, onPick, onApproach, onKey, children } = props;
  const { viewport } = camera;
  const [hover, setHover] = useState<Point & { text: string }>();
  const pointOf = ({ target, nativeEvent: { offsetX: x, offsetY: y } }: MouseEvent): Point | undefined =>
    target instanceof HTMLCanvasElement && !isCovered ? toWorld(viewport, { x, y }) : undefined;

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    if (zoomByKey(camera, event.key) || onKey(event.key)) event.preventDefault();
  };

  return (
    <div
      ref={ref}
      className="stage-surface"
      role="application"
      aria-label={label}
      tabIndex={0}
      style={{ cursor: cursor ?? (hover ? 'pointer' : 'grab') }}
      onKeyDown={onKeyDown}
      onPointerLeave={() => setHover(undefined)}
      onPointerMove={(event) => {
        const point = event.buttons === 0 ? pointOf(event) : undefined;
        const text = point && labelAt(point);
        setHover(text === undefined ? undefined : { x: event.nativeEvent.offsetX, y: event.nativeEvent.offsetY, text });
      }}
      onClick={(event) => {
        const point = pointOf(event);
        if (!point) return;
        event.currentTarget.focus({ preventScroll: true });
        onPick(point);
      }}
      onDoubleClick={(event) => {
        const point = pointOf(event);
        if (point) onApproach(point);
      }}
    >
      {children}
      {hover && !isCovered && (
        <div
          className="hint pointer-label"
          style={{
            top: hover.y,
            ...(hover.x < viewport.width / 2 ? { left: hover.x } : { right: viewport.width - hover.x + 20 }),
          }}
        >
          {hover.text}
        </div>
      )}
    </div>
  );
}
