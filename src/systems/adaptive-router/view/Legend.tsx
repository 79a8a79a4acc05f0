import type { ReactElement } from 'react';
import { LoadLegend } from '../../../parts/network/view/channels/Figures';
import { isDrawnAsTable } from '../../../parts/network/view/channels/map-plan';
import { identityColour, Key } from '../../../ui/kit/diagram';
import { HeatLegend } from '../../../ui/kit/StageFoot';
import { isSmallRing, type AdaptiveScene } from '../model/readings/frame';
import { VC_IDENTITIES } from './DependencyRings';
import { isDetailed } from './FabricMap';
import type { Sheet } from './sheet';

export function Legend(props: { sheet: Sheet; scene: AdaptiveScene }): ReactElement {
  const {
    sheet,
    scene: { topology, kinds, params, figures },
  } = props;
  if (sheet === 'topology') return <LoadLegend figures={figures} />;
  if (sheet === 'router' || (sheet === 'network' && isSmallRing({ topology, kinds })))
    return <span>A packet has its message’s colour.</span>;
  if (sheet === 'tables') {
    return (
      <>
        <Key colour={identityColour(VC_IDENTITIES[0])} label="VC 0" />
        <Key colour={identityColour(VC_IDENTITIES[1])} label="VC 1, inner ring" />
        <Key colour="var(--fault)" label="cycle" />
      </>
    );
  }
  if (!isDetailed(topology))
    return (
      <HeatLegend
        label={isDrawnAsTable(topology) ? 'A bar for each channel: busy' : 'Channel busy'}
        low="0"
        high="100%"
      />
    );
  return (
    <>
      <Key
        mark="dot"
        label={params.router === 'adaptive' ? 'packet' : params.router === 'both' ? 'packet or flit' : 'flit'}
      />
      <span>round a node: waiting</span>
      {params.blindHops && <Key mark="ring" colour="var(--warning)" label="blind" />}
    </>
  );
}
