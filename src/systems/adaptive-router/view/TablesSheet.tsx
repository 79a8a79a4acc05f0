import { range } from 'd3';
import type { ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import { channelsOf } from '../../../parts/network/topology-indexes';
import { Channels, lineWidthOf, Nodes, Strokes } from '../../../parts/network/view/channels/ChannelMap';
import { Caption, disc, identityColour, Label, rect, Region } from '../../../ui/kit/diagram';
import { MOST_STEPPED_CHANNELS } from '../model/design';
import type { AdaptiveScene } from '../model/readings/frame';
import type { TableFrame } from '../model/readings/table-frame';
import { DependencyRings, VC_IDENTITIES } from './DependencyRings';
import { usePlan, WIDTH, type SheetProps } from './sheet';

const [GAP, HEADING, LOG, SUMMARY, LINE] = [10, 28, 112, 56, 18];
const NONE_TRIED: readonly number[] = [];

function summaryOf({ tableFigures: { upperEntries, extraRoutes }, dependencies, fallback }: AdaptiveScene): string {
  const entries = `${formatCount(upperEntries)} entries use virtual channel 1, and ${formatCount(extraRoutes)} offer a way beside the fixed route.`;
  const verdict = !dependencies
    ? ''
    : dependencies.cycle.length > 0
      ? 'The dependencies have a cycle, so these tables can deadlock.'
      : 'The dependencies have no cycle, so packets that follow these tables cannot deadlock.';
  return `${fallback ?? `${entries} ${verdict}`} Select a node to see the routes to it.`;
}

function Log(props: { building: NonNullable<TableFrame['building']>; y: number }): ReactElement {
  const {
    building: { progress, recent },
    y,
  } = props;
  return (
    <g className="inert">
      <Label kind="heading" x={12} y={y + 8} text={progress} />
      {recent.length === 0 && (
        <Label x={12} y={y + 12 + LINE} text="Step forward, and each dependency that is tried appears here." />
      )}
      {recent.map(({ text, outcome, isAccepted }, i) => (
        <g key={i} fontWeight={i === 0 ? 650 : 400} transform={`translate(12 ${y + 12 + (i + 1) * LINE})`}>
          <Label kind="plain" text={text} />
          <text x={WIDTH / 2 + GAP / 2} fill={isAccepted ? 'var(--good)' : 'var(--warning)'}>
            {outcome}
          </text>
        </g>
      ))}
    </g>
  );
}

export function TablesSheet({ scene, frame: { table }, height }: SheetProps): ReactElement {
  const { topology } = scene;
  const channels = channelsOf(topology);
  const { destination, routes, building } = table;
  const [wide, high] = [(WIDTH - GAP) / 2, height - GAP - (building ? LOG : SUMMARY)];
  const plan = usePlan(topology, wide, high - HEADING);
  const dependencies = building ?? scene.dependencies;
  const tried = building?.attempt?.lanes ?? NONE_TRIED;
  const isRefused = building?.attempt?.outcome !== 'accepted';
  const width = lineWidthOf(plan);
  return (
    <>
      <Region {...rect(0, 0, wide, high)} title={`Routes to node ${destination}`} thing="tables" />
      <g transform={`translate(0 ${HEADING})`}>
        <Channels plan={plan} />
        <Strokes
          plan={plan}
          channels={tried.map((lane) => lane >> 1)}
          colour={isRefused ? 'var(--warning)' : 'var(--good)'}
          width={Math.max(4, 6 * width)}
          opacity={0.3}
        />
        {VC_IDENTITIES.map((identity, vc) => (
          <Strokes
            key={vc}
            plan={plan}
            channels={range(channels.count).filter((channel) => routes[channel] === vc)}
            colour={identityColour(identity)}
            width={1.8 * width}
            isDashed={vc === 1}
          />
        ))}
        <Strokes
          plan={plan}
          channels={(building?.cycle ?? []).map((lane) => lane >> 1)}
          colour="var(--fault)"
          width={width}
        />
        <circle className="selected" {...disc(plan.places[destination], plan.radius + 4)} />
        <Nodes plan={plan} />
      </g>
      <Region {...rect(wide + GAP, 0, wide, high)} title="Dependencies: held channel → wanted channel" />
      {dependencies ? (
        <g transform={`translate(${WIDTH - wide / 2} ${(high + HEADING) / 2})`}>
          <DependencyRings
            channels={channels}
            tried={tried}
            isRefused={isRefused}
            edges={dependencies.edges}
            cycle={dependencies.cycle}
            radius={Math.min(wide, high - HEADING) / 2 - 26}
          />
        </g>
      ) : (
        <Caption
          x={wide + GAP + 14}
          y={40}
          width={wide - 28}
          text={`The graph is drawn for up to ${MOST_STEPPED_CHANNELS} channels. This network has ${formatCount(channels.count)}.`}
        />
      )}
      {building ? (
        <Log building={building} y={high + GAP} />
      ) : (
        <Caption x={12} y={high + GAP} width={WIDTH - 24} text={summaryOf(scene)} />
      )}
    </>
  );
}
