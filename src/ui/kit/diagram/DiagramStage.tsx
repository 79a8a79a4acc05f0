import { useMemo, useRef } from 'react';
import type { FocusEvent, KeyboardEvent, MouseEvent, ReactElement, ReactNode } from 'react';
import { roomOn, toWorld, useCamera } from '../camera';
import { contains, type Box } from '../geometry';
import { StageFoot, zoomByKey } from '../StageFoot';
import { useSize, type Size } from '../use-size';
import { SelectingContext, type Selecting } from './Part';
import { middleOf } from './places';
import './diagram.css';

interface Props extends Selecting {
  /** What the drawing shows, for a screen reader. */
  readonly label: string;
  /** The drawing's extent, in its own units. Text is 12 units high. */
  readonly world: Box;
  /** For a drawing that can stretch: the world grows up to this height, to take the shape of the stage. */
  readonly tallest?: number;
  /** Spans for the legend, and buttons, both at the foot of the stage. */
  readonly legend?: ReactNode;
  readonly controls?: ReactNode;
  /** A function is given the world's height. */
  readonly children: ReactNode | ((height: number) => ReactNode);
}

const FIT_SCALE = 1.8;
const MAX_SCALE = 5;
const PART = '[role=button]';

function focusNeighbour(surface: Element, by: number): void {
  const parts = [...surface.querySelectorAll<SVGElement>(PART)];
  const here = parts.indexOf(document.activeElement as SVGElement);
  parts.at(here < 0 ? Math.min(0, by) : (here + by) % parts.length)?.focus({ preventScroll: true });
}

function heightOn(stage: Size, { left, top, right, bottom }: Box, tallest: number): number {
  const room = roomOn(stage);
  return Math.max(bottom - top, Math.min(tallest, Math.floor(((right - left) * room.height) / room.width)));
}

/** An SVG drawing that fills the stage, and can be panned, zoomed, and walked through by keyboard. */
export function DiagramStage(props: Props): ReactElement {
  const { label, world, tallest, selection, onSelect, legend, controls, children } = props;
  const surface = useRef<HTMLDivElement>(null);
  const size = useSize(surface);
  const { left, top, right } = world;
  const bottom = tallest === undefined ? world.bottom : top + heightOn(size, world, tallest);
  const limits = useMemo(
    () => ({ world: { left, top, right, bottom }, fitScale: FIT_SCALE, maxScale: MAX_SCALE }),
    [left, top, right, bottom],
  );
  const camera = useCamera(surface, limits);
  const { viewport } = camera;
  const selecting = useMemo(() => ({ selection, onSelect }), [selection, onSelect]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'ArrowDown') focusNeighbour(event.currentTarget, 1);
    else if (event.key === 'ArrowUp') focusNeighbour(event.currentTarget, -1);
    else if (!zoomByKey(camera, event.key)) return;
    event.preventDefault();
  };

  const bringIntoView = ({ target, currentTarget }: FocusEvent): void => {
    if (target === currentTarget || !target.matches(':focus-visible')) return;
    const [part, stage] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
    const middle = middleOf(part);
    if (!contains(stage, middle)) camera.lookAt(toWorld(viewport, { x: middle.x - stage.x, y: middle.y - stage.y }));
  };

  const clearOnBackground = ({ target }: MouseEvent): void => {
    // A part may have been redrawn by the click that it took.
    if (target instanceof Element && target.isConnected && !target.closest(PART)) onSelect(undefined);
  };

  return (
    <>
      <div
        ref={surface}
        className="stage-surface"
        role="application"
        aria-label={`${label}. Up and down move between its parts, and Enter selects one.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={bringIntoView}
        onClick={clearOnBackground}
      >
        <svg className="diagram kit">
          {viewport.width > 0 && (
            <g transform={`translate(${viewport.x} ${viewport.y}) scale(${viewport.k})`}>
              <SelectingContext value={selecting}>
                {typeof children === 'function' ? children(bottom - top) : children}
              </SelectingContext>
            </g>
          )}
        </svg>
      </div>
      <StageFoot legend={legend} camera={camera}>
        {controls}
      </StageFoot>
    </>
  );
}
