import { max, mean } from 'd3';
import { memo, useEffect, useRef, type ReactElement } from 'react';
import type { Heat, HeatMap } from '../model/readings/heat';
import type { TilesScene } from '../model/readings/scene';
import { figureText, HEATS, imageOf } from './heats';

const THUMBNAIL_PIXELS = 192;

function Thumbnail({ scene, heat }: { scene: TilesScene; heat: HeatMap }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    pen.imageSmoothingEnabled = false;
    pen.drawImage(imageOf(scene, heat), 0, 0, THUMBNAIL_PIXELS, THUMBNAIL_PIXELS);
  }, [scene, heat]);
  return <canvas ref={canvas} width={THUMBNAIL_PIXELS} height={THUMBNAIL_PIXELS} />;
}

interface Props {
  readonly scene: TilesScene;
  readonly heats: readonly HeatMap[];
  readonly shown: Heat | undefined;
  readonly onPick: (kind: Heat) => void;
}

/** Every heat map at once, each with its mean and its peak. A click puts one on the grid. */
export const HeatPicker = memo(function HeatPicker({ scene, heats, shown, onPick }: Props): ReactElement {
  return (
    <div className="tiles-picker" role="group" aria-label="Heat maps">
      {heats.map((heat) => (
        <button key={heat.kind} type="button" aria-pressed={heat.kind === shown} onClick={() => onPick(heat.kind)}>
          <Thumbnail scene={scene} heat={heat} />
          <span>
            <b>{HEATS[heat.kind].label}</b>
            <span className="tiles-unit">{HEATS[heat.kind].measure}</span>
            <span>mean {figureText(mean(heat.values) ?? 0)}</span>
            <span>peak {figureText(max(heat.values) ?? 0)}</span>
          </span>
        </button>
      ))}
    </div>
  );
});
