// A cube too large to draw with its links: a square for each node, shaded by the packets that it sends blind.
import { group, range } from 'd3';
import { useContext, useMemo, type MouseEvent, type ReactElement } from 'react';
import { identityColour, Label } from '../../../ui/kit/diagram';
import { SelectingContext } from '../../../ui/kit/diagram/Part';
import { onCurve, type Point } from '../../../ui/kit/geometry';
import { LINK } from '../model/frame';
import { BUFFERED } from '../model/schemes';
import type { MapProps } from './CubeMap';

export const MOST_SHADED = 3;
const LEAST_LABELLED = 22;

export function shadeOf(blind: number): string {
  return `color-mix(in srgb, var(--warning) ${(75 * blind) / MOST_SHADED}%, var(--well))`;
}

export function NodeGrid({ box, dimensions, frame, phase }: MapProps): ReactElement {
  const { onSelect } = useContext(SelectingContext);
  const { node, links, turns, isCrossing, decisions } = frame;
  const columns = 1 << (box.height > box.width ? Math.floor : Math.ceil)(dimensions / 2);
  const rows = (1 << dimensions) / columns;
  const [across, down, left, top] = [(box.width - 8) / columns, (box.height - 34) / rows, box.x, box.y + 22];
  const centre = (each: number): Point => ({
    x: left + ((each % columns) + 0.5) * across,
    y: top + (Math.floor(each / columns) + 0.5) * down,
  });
  const shades = useMemo(() => {
    const blindAt = (each: number): number =>
      links.subarray(each * dimensions, (each + 1) * dimensions).filter((kind) => kind === LINK.blind).length;
    const square = (each: number): string => `M${each % columns} ${Math.floor(each / columns)}m.06 .06h.88v.88h-.88z`;
    return [...group(range(1 << dimensions), (each) => (isCrossing ? Math.min(MOST_SHADED, blindAt(each)) : 0))].map(
      ([blind, nodes]) => <path key={blind} d={nodes.map(square).join('')} fill={shadeOf(blind)} />,
    );
  }, [links, dimensions, columns, isCrossing]);
  const pick = (event: MouseEvent<SVGGElement>): void => {
    const { x, y, width, height } = event.currentTarget.getBoundingClientRect();
    const cell = (share: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    event.stopPropagation();
    onSelect(`node/${cell((event.clientY - y) / height, rows) * columns + cell((event.clientX - x) / width, columns)}`);
  };
  const from = centre(node);
  return (
    <>
      <Label kind="heading" x={box.x} y={box.y + 7} text={`${1 << dimensions} nodes, ${columns} to a row`} />
      <g className="deflection-grid" transform={`translate(${left} ${top}) scale(${across} ${down})`} onClick={pick}>
        <rect width={columns} height={rows} fill="transparent" />
        {shades}
      </g>
      <g className="inert">
        {range(across >= LEAST_LABELLED && down >= LEAST_LABELLED ? 1 << dimensions : 0).map((each) => (
          <Label
            key={each}
            kind="figure"
            x={centre(each).x - 0.36 * across}
            y={centre(each).y - 0.44 * down + 9}
            fontSize={11}
            text={each}
          />
        ))}
        <rect className="selected" x={from.x - across / 2} y={from.y - down / 2} width={across} height={down} rx={2} />
        {decisions[0].rows.map(({ serial, turn, output, isBlind }) => {
          if (turn > turns || output === BUFFERED) return null;
          const to = centre(node ^ (1 << output));
          const bend = {
            x: (from.x + to.x) / 2 + 0.22 * Math.abs(to.y - from.y),
            y: (from.y + to.y) / 2 + 0.22 * Math.abs(to.x - from.x),
          };
          const at = onCurve(from, bend, to, isCrossing ? phase : 0.2);
          return (
            <g key={serial}>
              <path
                d={`M${from.x} ${from.y}Q${bend.x} ${bend.y} ${to.x} ${to.y}`}
                fill="none"
                stroke={identityColour(serial)}
                strokeWidth={1.6}
                strokeDasharray={isBlind ? '4 3' : undefined}
              />
              <circle cx={at.x} cy={at.y} r={4.5} fill={identityColour(serial)} stroke="var(--stage)" />
            </g>
          );
        })}
      </g>
    </>
  );
}
