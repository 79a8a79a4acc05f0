import { useState, type PointerEvent, type ReactElement } from 'react';
import { pointerIn } from '../../../ui/kit/geometry';

interface Props {
  readonly x: number;
  readonly top: number;
  readonly bottom: number;
  readonly pitch: number;
  /** The clocks by which it may move, earlier and later. */
  readonly range: readonly [number, number];
  readonly onMove: (clocks: number) => void;
}

/** A grip on one edge of the waveform. */
export function EdgeHandle({ x, top, bottom, pitch, range, onMove }: Props): ReactElement {
  const [shift, setShift] = useState<number>();
  const shiftAt = (event: PointerEvent<SVGGElement>): number =>
    Math.max(range[0], Math.min(range[1], Math.round((pointerIn(event).x - x) / pitch)));
  const shown = x + (shift ?? 0) * pitch;
  return (
    <g
      className="edge-handle"
      onPointerDown={(event) => {
        // This also keeps the mouse from panning the stage.
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        setShift(0);
      }}
      onPointerMove={(event) => shift !== undefined && setShift(shiftAt(event))}
      onPointerUp={(event) => {
        if (shift !== undefined && shiftAt(event) !== 0) onMove(shiftAt(event));
        setShift(undefined);
      }}
      onPointerCancel={() => setShift(undefined)}
    >
      <title>Drag to move this edge</title>
      <rect x={x - pitch / 2} y={top} width={pitch} height={bottom - top} fill="transparent" />
      {shift !== undefined && <path d={`M${shown} ${top}V${bottom}`} />}
      <circle cx={shown} cy={(top + bottom) / 2} r={3.5} />
    </g>
  );
}
