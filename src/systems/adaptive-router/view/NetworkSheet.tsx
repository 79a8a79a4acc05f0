import type { ReactElement } from 'react';
import { rect, Region } from '../../../ui/kit/diagram';
import { LatencyChart, LoadBars } from './Charts';
import { FabricMap } from './FabricMap';
import { RingOfFiles } from './RingOfFiles';
import { usePlan, WIDTH, type SheetProps } from './sheet';

const [GAP, HEADING, CHARTS, SIDE] = [10, 26, 104, 214];
const TITLES = { adaptive: 'Adaptive: independent packets', wormhole: 'Wormhole: one fixed route' };

/** Two networks stand above the charts, and one beside them. */
export function NetworkSheet({
  scene: { topology, params },
  frame: { fabrics, message, ring },
  selection,
  phase,
  height,
}: SheetProps): ReactElement {
  const isPair = fabrics.length > 1;
  const [wide, high] = isPair ? [(WIDTH - GAP) / 2, height - CHARTS - GAP] : [WIDTH - SIDE - 2 * GAP, height];
  const plan = usePlan(topology, wide, high - HEADING);
  if (ring) return <RingOfFiles ring={ring} phase={phase} height={height} locked={fabrics[0].locked} />;
  const [loads, latencies] = isPair
    ? [0, 1].map((i) => rect(i * (wide + GAP) + 12, high + GAP, wide - 24, CHARTS))
    : [rect(WIDTH - SIDE, 10, SIDE, 90), rect(WIDTH - SIDE, 110, SIDE, height - 116)];
  return (
    <>
      {fabrics.map((fabricFrame, i) => (
        <g key={fabricFrame.kind} transform={`translate(${i * (wide + GAP)} 0)`}>
          <Region {...rect(0, 0, wide, high)} title={TITLES[fabricFrame.kind]} />
          <g transform={`translate(0 ${HEADING})`}>
            <FabricMap plan={plan} fabricFrame={fabricFrame} message={message} selection={selection} phase={phase} />
          </g>
        </g>
      ))}
      <LoadBars {...loads} fabrics={fabrics} offered={params.traffic === 'scripted' ? undefined : params.load} />
      <LatencyChart {...latencies} fabrics={fabrics} />
    </>
  );
}
