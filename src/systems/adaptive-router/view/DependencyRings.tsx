// The dependency graph: each channel has a place on the outer ring for virtual channel 0, and on the inner for 1.
import { range } from 'd3';
import { memo, type ReactElement } from 'react';
import type { Channels } from '../../../parts/network/topology-indexes';
import { dotsPath, pathPoint } from '../../../parts/network/view/channels/map-plan';
import { disc, identityColour, Token } from '../../../ui/kit/diagram';
import { arrowhead } from '../../../ui/kit/diagram/Wire';
import { distance, facing, onCircle, ORIGIN, reversed, shifted } from '../../../ui/kit/geometry';
import { channelMention } from '../model/readings/names';

export const VC_IDENTITIES = [1, 4];
const MOST_LABELLED_CHANNELS = 12;

interface Props {
  readonly channels: Channels;
  readonly radius: number;
  /** Pairs of lanes. */
  readonly edges: ArrayLike<number>;
  readonly cycle: readonly number[];
  /** The lanes being tried. */
  readonly tried: readonly number[];
  readonly isRefused: boolean;
}

function pairsAlong(lanes: readonly number[]): number[] {
  return lanes.slice(1).flatMap((lane, i) => [lanes[i], lane]);
}

export const DependencyRings = memo(function DependencyRings(props: Props): ReactElement {
  const { channels, radius, edges, cycle, tried, isRefused } = props;
  const hasLabels = channels.count <= MOST_LABELLED_CHANNELS;
  const dot = Math.min(9, (3 * radius) / channels.count);
  const reach = [radius, (hasLabels ? 0.52 : 0.62) * radius];
  const places = range(2 * channels.count).map((lane) =>
    onCircle(ORIGIN, reach[lane & 1], (lane >> 1) / channels.count),
  );
  const arrows = (pairs: ArrayLike<number>, colour: string, width: number, dashes?: string): ReactElement => {
    const curves = range(0, pairs.length, 2).map((at) => {
      const [from, to] = [places[pairs[at]], places[pairs[at + 1]]];
      const length = distance(from, to);
      const via = shifted(facing(from, to), length / 2, -0.16 * length);
      const end = reversed(facing(to, via));
      const clearance = hasLabels ? Math.min(23 / Math.abs(end.dx), 12 / Math.abs(end.dy)) : dot / 2;
      return { from, via, tip: shifted(end, -clearance) };
    });
    const head = hasLabels || width > 1.5 ? 4 + 2 * width : channels.count <= 64 ? 4 : 0;
    return (
      <g className="inert">
        <path
          d={curves
            .map(({ from, via, tip }) => `M${pathPoint(from)}Q${pathPoint(via)} ${pathPoint(shifted(tip, -head / 2))}`)
            .join('')}
          fill="none"
          stroke={colour}
          strokeWidth={width}
          strokeDasharray={dashes}
        />
        {head > 0 && <path d={curves.map(({ tip }) => arrowhead(tip, head, head / 2)).join('')} fill={colour} />}
      </g>
    );
  };
  const closed =
    cycle.length > 0 && tried.length === 2 ? [...cycle.slice(1), cycle[0]] : [...cycle, ...cycle.slice(0, 1)];
  const refusal = cycle.length > 0 ? 'var(--fault)' : 'var(--warning)';
  return (
    <>
      {arrows(edges, hasLabels ? 'var(--muted)' : 'var(--wire)', hasLabels ? 1.3 : channels.count <= 64 ? 0.7 : 0.3)}
      {arrows(pairsAlong(closed), 'var(--fault)', 2.2)}
      {isRefused ? arrows(pairsAlong(tried), refusal, 2.6, '6 4') : arrows(pairsAlong(tried), 'var(--good)', 2.6)}
      {hasLabels
        ? places.map((place, lane) => (
            <Token
              key={lane}
              {...place}
              width={40}
              item={{ ...channelMention(channels, lane >> 1), identity: VC_IDENTITIES[lane & 1] }}
            />
          ))
        : VC_IDENTITIES.map((identity, vc) => (
            <path
              key={vc}
              d={dotsPath(places.filter((_, lane) => (lane & 1) === vc))}
              stroke={identityColour(identity)}
              strokeWidth={dot}
              strokeLinecap="round"
            />
          ))}
      {!hasLabels &&
        tried.map((lane) => (
          <circle key={lane} {...disc(places[lane], 6)} fill="none" stroke="var(--text)" strokeWidth={1.6} />
        ))}
    </>
  );
});
