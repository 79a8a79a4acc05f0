import { max } from 'd3';
import { memo, type ReactElement } from 'react';
import { Chart, Dots, Line } from '../../../ui/charts';
import { Label, type Rect } from '../../../ui/kit/diagram';
import type { FabricFrame } from '../model/readings/frame';

const MARGINS = { left: 30, right: 0, bottom: 16 };
const LABEL_WIDTH = 22;
const COLOURS = { adaptive: 'var(--accent)', wormhole: 'var(--id-2)' };

type Props = Rect & { readonly fabrics: readonly FabricFrame[] };

/** Figures 3-40 and 3-41, for the present run. */
export const LatencyChart = memo(function LatencyChart({ fabrics, ...box }: Props): ReactElement {
  const farthest = fabrics[0].latencyByDistance.length - 1;
  return (
    <Chart
      className="inert"
      box={box}
      margins={MARGINS}
      title="Cycles for a message, by its hops"
      label="Mean latency against distance"
      x={{ domain: [0.6, farthest + 0.4], step: Math.ceil((LABEL_WIDTH * farthest) / (box.width - MARGINS.left)) }}
      y={{ domain: [0, max(fabrics.flatMap(({ latencyByDistance }) => latencyByDistance)) ?? 10], nice: 2 }}
    >
      {fabrics.every(({ figures }) => figures.messages === 0) && (
        <Label
          x={box.x + (MARGINS.left + box.width) / 2}
          y={box.y + 14 + box.height / 4}
          anchor="middle"
          text="None has arrived yet."
        />
      )}
      {fabrics.map(({ kind, latencyByDistance }) => {
        const points = [...latencyByDistance.entries()].filter(([hops, latency]) => hops > 0 && latency > 0);
        return (
          <g key={kind} strokeDasharray={kind === 'wormhole' ? '5 3' : undefined}>
            <Line points={points} stroke={COLOURS[kind]} strokeWidth={1.8} />
            <Dots points={points} r={3} fill={COLOURS[kind]} />
          </g>
        );
      })}
    </Chart>
  );
});

export function LoadBars({ x, y, width, fabrics, offered }: Props & { offered: number | undefined }): ReactElement {
  const bars = [
    ...(offered === undefined ? [] : [{ label: 'offered', load: offered, colour: 'var(--wire)' }]),
    ...fabrics.map(({ kind, figures }) => ({
      label: kind,
      load: Math.max(0, figures.usefulLoad || 0),
      colour: COLOURS[kind],
    })),
  ];
  const [left, room] = [x + 64, width - 102];
  return (
    <g className="inert">
      <Label kind="heading" x={x} y={y + 7} text="Useful load, of all channels’ time" />
      {bars.map(({ label, load, colour }, i) => (
        <g key={label} transform={`translate(0 ${y + 36 + 24 * i})`}>
          <Label kind="strong" x={x} fill={label === 'offered' ? undefined : colour} text={label} />
          <rect className="well" x={left} y={-7} width={room} height={14} rx={3} />
          <rect x={left} y={-7} width={room * Math.min(1, load)} height={14} rx={3} fill={colour} />
          <Label x={x + width} anchor="end" text={load.toFixed(2)} />
        </g>
      ))}
    </g>
  );
}
