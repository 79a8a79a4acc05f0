import type { ReactElement } from 'react';
import { Key } from '../../../ui/kit/diagram';
import { HeatLegend } from '../../../ui/kit/StageFoot';
import type { TilesFrame } from '../model/readings/frame';
import type { HeatMap } from '../model/readings/heat';
import type { TilesScene } from '../model/readings/scene';
import { HEATS, readingText, scaleTopOf } from './heats';

interface Props {
  readonly scene: TilesScene;
  readonly frame: TilesFrame | undefined;
  readonly heat: HeatMap | undefined;
}

function Keys({ scene, frame, heat }: Props & { frame: TilesFrame }): ReactElement {
  if (frame.inside) return <span>Tables show what changed last. ◌ is in the frontier.</span>;
  if (heat) {
    const { legend, atEnd = legend } = HEATS[heat.kind];
    return (
      <>
        <HeatLegend label={frame.isDone ? atEnd : legend} low="0" high={readingText(heat.kind, scaleTopOf(heat))} />
        {scene.region > 0 && <Key mark="hollow" label="region" />}
      </>
    );
  }
  return (
    <>
      <Key mark="tiles-update" label="update" />
      {scene.listing[1].length > 0 && <Key mark="hollow tiles-range" label="edge range" />}
      <Key mark="tiles-queue" label="queued" />
      {scene.graph && scene.listing[4].length > 0 && <Key mark="ring" label="in frontier" />}
      {scene.region > 0 && <Key mark="dashes" label="region" />}
    </>
  );
}

export function Legend({ scene, frame, heat }: Props): ReactElement {
  return (
    <>
      {frame && <Keys scene={scene} frame={frame} heat={heat} />}
      {frame && frame.locked.length > 0 && !frame.inside && <Key mark="dashes" label="waits for" isFault />}
      {scene.credit && <span className="tiles-credit">{scene.credit}</span>}
    </>
  );
}
