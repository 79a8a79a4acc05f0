import { useCallback, type ReactElement } from 'react';
import type { Viewport } from '../../../ui/kit/camera';
import { useHighlight } from '../../../ui/kit/highlight';
import { LayeredCanvas, type FramePainter, type StillPainter } from '../../../ui/kit/LayeredCanvas';
import type { FrameFeed } from '../../../ui/kit/view';
import type { Cut } from '../figures/bisection';
import type { LoadedFrame } from '../readings/frame';
import type { Thing } from '../readings/names';
import type { FloorPlan } from './floor-plan';
import { paintCredits } from './paint-credits';
import { paintCut } from './paint-cut';
import { paintCycle, paintFailures, paintKnot, paintSelection } from './paint-emphasis';
import { paintFlits, type Mark } from './paint-flits';
import { paintLoad, queuesOf, scaleTopOf } from './paint-load';
import { paintBuffers, paintNodes, paintPlates, paintWires, type Painting } from './paint-structure';
import type { Layer, Zoom } from './zoom';

/** What the last painting showed. */
export interface Painted {
  readonly frame: LoadedFrame;
  readonly marks: readonly Mark[];
  readonly loadAtTop: number;
}

interface Props {
  readonly plan: FloorPlan;
  readonly zoom: Zoom;
  readonly viewport: Viewport;
  readonly feed: FrameFeed<LoadedFrame>;
  readonly layer: Layer;
  /** Set while the layer is the cut, once it has been found. */
  readonly cut: Cut | undefined;
  readonly selected: Thing | undefined;
  readonly onPainted: (painted: Painted) => void;
}

function paintMoving(painting: Painting, frame: LoadedFrame, phase: number, layer: Layer, selected?: Thing): Painted {
  const loadAtTop = layer === 'load' ? scaleTopOf(frame.load) : 1;
  const followed = selected?.kind === 'packet' && frame.followed ? [selected.index] : [];
  const featured = new Set([...followed, ...frame.locked.map(({ serial }) => serial)]);
  let marks: Mark[] = [];
  paintCycle(painting, frame);
  if (layer === 'flits') {
    if (painting.zoom.hasCredits) paintCredits(painting, frame, phase);
    marks = paintFlits(painting, frame, phase, featured);
  } else if (layer !== 'cut')
    paintLoad(painting, layer === 'load' ? frame.load : queuesOf(painting.plan, frame), loadAtTop);
  paintFailures(painting, frame);
  paintKnot(painting, frame);
  for (const id of useHighlight.getState().things) {
    const thing = painting.plan.names.parse(id);
    if (thing && thing.kind !== 'packet') paintSelection(painting, frame, thing);
  }
  if (selected) paintSelection(painting, frame, selected);
  return { frame, marks, loadAtTop };
}

export function NetworkCanvas({ plan, zoom, viewport, feed, layer, cut, selected, onPainted }: Props): ReactElement {
  const still = useCallback<StillPainter>(
    (pen, palette) => {
      const painting = { pen, plan, zoom, palette };
      paintPlates(painting);
      if (cut) paintCut(painting, cut);
      if (layer !== 'flits') return;
      paintWires(painting);
      paintBuffers(painting);
      paintNodes(painting);
    },
    [plan, zoom, layer, cut],
  );
  const moving = useCallback<FramePainter<LoadedFrame>>(
    (pen, palette, { frame, phase }) =>
      onPainted(paintMoving({ pen, plan, zoom, palette }, frame, phase, layer, selected)),
    [plan, zoom, layer, selected, onPainted],
  );
  return <LayeredCanvas viewport={viewport} feed={feed} still={still} moving={moving} />;
}
