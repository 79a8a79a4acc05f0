// Moving the waveforms' window: by buttons, keys, wheel, drag and pinch.
import { bisectCenter, select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
import { useEffect, type RefObject } from 'react';
import { LIMITS } from '../../../engine/limits';
import type { WaveReading } from '../../../session/protocol';
import { useWorkbench } from '../../state/store';
import { showWindow, useTools } from '../../state/tools';

const LEAST_SPAN_TICKS = 4;
const WHOLE_RUN_MARGIN = 1.04;

/** The mean over the run so far, which is better than the guess made at its start. */
function tickTime(): number {
  const { position, opened } = useWorkbench.getState();
  return position.tick > 100 ? position.time / position.tick : (opened?.tickTime ?? 1);
}

/** Keeps still the time that is `share` of the way across: the cursor's, unless stated or out of sight. */
export function zoomWaves(factor: number, share?: number): void {
  const { from, span } = useTools.getState();
  const cursorShare = (useWorkbench.getState().position.time - from) / span;
  const pivot = share ?? (cursorShare >= 0 && cursorShare <= 1 ? cursorShare : 0.5);
  const next = Math.max(LEAST_SPAN_TICKS * tickTime(), Math.min(LIMITS.ticks * tickTime(), span / factor));
  showWindow(from + pivot * (span - next), next);
}

export function showWholeRun(): void {
  const { horizon } = useWorkbench.getState().position;
  showWindow(0, WHOLE_RUN_MARGIN * Math.max(LEAST_SPAN_TICKS, horizon + 1) * tickTime());
}

/** The recorded tick nearest to a time. */
export function tickNear({ ticks, times }: WaveReading, time: number): { tick: number; time: number } | undefined {
  const index = bisectCenter(times, time);
  return ticks.length > 0 ? { tick: ticks[index], time: times[index] } : undefined;
}

export function useWaveGestures(surfaceRef: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = surfaceRef.current;
    if (!element) return;
    const pan = (pixels: number): void => {
      const { from, span } = useTools.getState();
      showWindow(from + (pixels * span) / element.clientWidth, span);
    };
    const isSideways = ({ shiftKey, deltaX, deltaY }: WheelEvent): boolean =>
      shiftKey || Math.abs(deltaX) > Math.abs(deltaY);
    let last = zoomIdentity;
    // The window also moves by other means, so only the change from one event to the next is used.
    const behaviour = zoom<HTMLElement, unknown>()
      .clickDistance(4)
      .filter((event: MouseEvent) => (event instanceof WheelEvent ? !isSideways(event) : !event.button))
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
        const factor = transform.k / last.k;
        const shift = transform.x - factor * last.x;
        last = transform;
        if (Math.abs(factor - 1) < 1e-6) pan(-shift);
        else zoomWaves(factor, shift / (1 - factor) / element.clientWidth);
      });
    const surface = select(element)
      .call(behaviour)
      .on('dblclick.zoom', null)
      .on(
        'wheel.pan',
        (event: WheelEvent) => {
          event.preventDefault();
          if (isSideways(event)) pan(event.deltaX || event.deltaY);
        },
        { passive: false },
      );
    return () => void surface.on('.zoom', null).on('.pan', null);
  }, [surfaceRef]);
}
