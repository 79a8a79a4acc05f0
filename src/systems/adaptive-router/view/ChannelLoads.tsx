// How busy each channel of a large network has been.
import { group, max, range } from 'd3';
import { memo, type ReactElement } from 'react';
import { channelsOutOf } from '../../../parts/network/topology-indexes';
import { lineWidthOf, Strokes } from '../../../parts/network/view/channels/ChannelMap';
import type { MapPlan } from '../../../parts/network/view/channels/map-plan';
import { Label, rect, useSelectable, type Rect } from '../../../ui/kit/diagram';
import { heatColour } from '../../../ui/kit/heat-scale';

const SHADES = 12;
const [TILE_SHARE, LARGEST_TILE, LEAST_WITH_BARS, LEAST_LABELLED, LABEL] = [0.76, 40, 12, 22, 11];

interface Props {
  readonly plan: MapPlan;
  readonly loads: Float32Array;
}

/** The quietest first. */
function byShade(items: readonly number[], loadOf: (item: number) => number): [share: number, items: number[]][] {
  return [...group(items, (item) => Math.round(SHADES * loadOf(item)) / SHADES)].sort(([a], [b]) => a - b);
}

/** The busier a channel, the bolder its line. */
export const LoadLines = memo(function LoadLines({ plan, loads }: Props): ReactElement[] {
  return byShade(range(loads.length), (channel) => loads[channel]).map(([share, channels]) => (
    <Strokes
      key={share}
      plan={plan}
      channels={channels}
      colour={share === 0 ? 'var(--wire)' : heatColour(share)}
      width={lineWidthOf(plan) * (0.8 + 2.4 * share)}
      opacity={Math.min(1, 0.3 + 1.5 * share)}
    />
  ));
});

function tileOf({ places, table, radius }: MapPlan, node: number): Rect {
  const [width, height] = [table?.across, table?.down].map((pitch) =>
    Math.min(LARGEST_TILE, TILE_SHARE * (pitch ?? radius)),
  );
  return rect(places[node].x - width / 2, places[node].y - height / 2, width, height);
}

function Tile({ plan, node }: { plan: MapPlan; node: number }): ReactElement {
  const tile = tileOf(plan, node);
  return (
    <g className="load-tile" {...useSelectable(`node/${node}`, `Node ${node}`)}>
      <rect {...tile} rx={tile.height / 8} strokeWidth={Math.min(1, tile.height / 16)} />
      {tile.height >= LEAST_LABELLED && <Label kind="plain" x={tile.x + tile.width / 2} y={tile.y + 7} text={node} />}
    </g>
  );
}

const Tiles = memo(function Tiles({ plan }: { plan: MapPlan }): ReactElement {
  return (
    <g>
      {range(plan.topology.routers).map((node) => (
        <Tile key={node} plan={plan} node={node} />
      ))}
    </g>
  );
});

function outline({ x, y, width, height }: Rect): string {
  return `M${x.toFixed(1)} ${y.toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`;
}

/** For a table: a node is a tile with a bar for each channel out of it or, if too small, its busiest one's colour. */
export const LoadTiles = memo(function LoadTiles({ plan, loads }: Props): ReactElement {
  const { topology, channels } = plan;
  const barOf = (channel: number): Rect => {
    const node = channels.tail[channel];
    const { x, y, width, height } = tileOf(plan, node);
    const pitch = (width - 4) / (channels.count / topology.routers);
    const tall = Math.max(0.5, (height - 4 - (height >= LEAST_LABELLED ? LABEL : 0)) * loads[channel]);
    return rect(x + 2 + (channel - channels.firstOut[node] + 0.08) * pitch, y + height - 2 - tall, 0.84 * pitch, tall);
  };
  const hasBars = tileOf(plan, 0).width >= LEAST_WITH_BARS;
  const shades = hasBars
    ? byShade(range(channels.count), (channel) => loads[channel])
    : byShade(range(topology.routers), (node) => max(channelsOutOf(channels, node), (channel) => loads[channel]) ?? 0);
  return (
    <>
      <Tiles plan={plan} />
      {shades.map(([share, items]) => (
        <path
          key={share}
          className="inert load-bars"
          d={items.map((item) => outline(hasBars ? barOf(item) : tileOf(plan, item))).join('')}
          fill={heatColour(share)}
          stroke={hasBars && share > 0 ? 'var(--muted)' : undefined}
          strokeWidth={0.4}
        />
      ))}
    </>
  );
});
