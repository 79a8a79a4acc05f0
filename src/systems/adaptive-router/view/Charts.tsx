import { line, max, scaleLinear } from 'd3';
import { memo, type ReactElement } from 'react';
import type { Rect } from '../../../ui/kit/diagram';
import type { FabricFrame } from '../model/readings/frame';

const [AXIS, LABEL_WIDTH] = [30, 22];
const COLOURS = { adaptive: 'var(--accent)', wormhole: 'var(--id-2)' };

/** Figures 3-40 and 3-41, for the present run. */
export const LatencyChart = memo(function LatencyChart({
  x,
  y,
  width,
  height,
  fabrics,
}: Rect & { fabrics: readonly FabricFrame[] }): ReactElement {
  const distances = [...fabrics[0].latencyByDistance.keys()].slice(1);
  const across = scaleLinear([0.6, distances.length + 0.4], [x + AXIS, x + width]);
  const up = scaleLinear(
    [0, max(fabrics.flatMap(({ latencyByDistance }) => latencyByDistance)) ?? 10],
    [y + height - 16, y + 24],
  ).nice(2);
  const every = Math.ceil((LABEL_WIDTH * distances.length) / (width - AXIS));
  return (
    <g className="inert" role="img" aria-label="Mean latency against distance">
      <text className="heading" x={x} y={y + 7}>
        Cycles for a message, by its hops
      </text>
      {up.ticks(2).map((level) => (
        <g key={level}>
          <path className="rule" d={`M${x + AXIS} ${up(level)}H${x + width}`} />
          <text className="quiet end" x={x + AXIS - 4} y={up(level)}>
            {level}
          </text>
        </g>
      ))}
      {distances.map(
        (hops) =>
          hops % every === 0 && (
            <text key={hops} className="quiet middle" x={across(hops)} y={y + height - 6}>
              {hops}
            </text>
          ),
      )}
      {fabrics.every(({ figures }) => figures.messages === 0) && (
        <text className="quiet middle" x={x + (AXIS + width) / 2} y={y + 24 + (height - 40) / 4}>
          None has arrived yet.
        </text>
      )}
      {fabrics.map(({ kind, latencyByDistance }) => {
        const points = distances
          .filter((hops) => latencyByDistance[hops] > 0)
          .map((hops): [number, number] => [across(hops), up(latencyByDistance[hops])]);
        return (
          <g key={kind} fill={COLOURS[kind]}>
            <path
              d={line()(points) ?? ''}
              fill="none"
              stroke={COLOURS[kind]}
              strokeWidth={1.8}
              strokeDasharray={kind === 'wormhole' ? '5 3' : undefined}
            />
            {points.map(([cx, cy]) => (
              <circle key={cx} cx={cx} cy={cy} r={3} />
            ))}
          </g>
        );
      })}
    </g>
  );
});

export function LoadBars({
  x,
  y,
  width,
  fabrics,
  offered,
}: Rect & { fabrics: readonly FabricFrame[]; offered: number | undefined }): ReactElement {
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
      <text className="heading" x={x} y={y + 7}>
        Useful load, of all channels’ time
      </text>
      {bars.map(({ label, load, colour }, i) => (
        <g key={label} transform={`translate(0 ${y + 36 + 24 * i})`}>
          <text className="strong" x={x} fill={label === 'offered' ? undefined : colour}>
            {label}
          </text>
          <rect className="well" x={left} y={-7} width={room} height={14} rx={3} />
          <rect x={left} y={-7} width={room * Math.min(1, load)} height={14} rx={3} fill={colour} />
          <text className="quiet end" x={x + width}>
            {load.toFixed(2)}
          </text>
        </g>
      ))}
    </g>
  );
}
