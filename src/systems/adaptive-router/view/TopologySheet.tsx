import { memo, type ReactElement } from 'react';
import { ChannelTargets, dotSizeOf, Nodes, PlainDots } from '../../../parts/network/view/channels/ChannelMap';
import { Facts, Loads, SizeCharts } from '../../../parts/network/view/channels/Figures';
import { HopHistogram } from '../../../parts/network/view/channels/HopHistogram';
import { placeOn } from '../../../parts/network/view/channels/map-plan';
import { rect } from '../../../ui/kit/diagram';
import type { AdaptiveFrame } from '../model/readings/frame';
import { usePlan, WIDTH, type SheetProps } from './sheet';

const [LEFT, FACTS] = [376, 104];

const Figures = memo(function Figures({
  scene: { topology, figures },
  height,
  scaling,
  curves,
}: Pick<SheetProps, 'scene' | 'height' | 'scaling'> & Pick<AdaptiveFrame, 'curves'>): ReactElement {
  const top = height - FACTS + 2;
  const charts = rect(LEFT + 6, 0, WIDTH - LEFT - 6, height);
  return (
    <>
      <Facts x={0} y={top} width={210} figures={figures} scaling={scaling} />
      <HopHistogram {...rect(230, top, LEFT - 244, FACTS - 2)} title="Pairs by hops" counts={figures.distances} />
      <SizeCharts box={charts} nodes={topology.terminals} figures={figures} curves={curves} scaling={scaling} />
    </>
  );
});

/** What the wiring allows, with the run's packets passing over it. */
export function TopologySheet({ scene, frame, phase, height, scaling }: SheetProps): ReactElement {
  const plan = usePlan(scene.topology, LEFT, height - FACTS);
  const packets = frame.fabrics[0].crossing.map(({ at }) => placeOn(plan, at, phase));
  return (
    <>
      {plan.table && (
        <text className="quiet" textAnchor="middle" x={LEFT / 2} y={2}>
          Each row and each column is a cube, with its channels on one track.
        </text>
      )}
      <Loads plan={plan} figures={scene.figures} />
      <ChannelTargets plan={plan} />
      <PlainDots at={packets} colour="var(--text)" size={0.7 * dotSizeOf(plan)} />
      <Nodes plan={plan} />
      <Figures scene={scene} height={height} scaling={scaling} curves={frame.curves} />
    </>
  );
}
