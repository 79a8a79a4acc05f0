import { range, sum } from 'd3';
import { useMemo, type ReactElement } from 'react';
import { bitsFor, bitsIn } from '../../../lib/bits';
import { fitted } from '../../../parts/network/view/layouts/fitting';
import { disc, Part, squareAround, useSelectable, type Rect } from '../../../ui/kit/diagram';
import { between, type Point } from '../../../ui/kit/geometry';
import { DATA, DONE, START } from '../model/messages';
import type { SimScene } from '../model/readings/frame';
import type { Interval, Schedule } from '../model/readings/schedule';
import { fillOf, processorColour } from './colours';
import { bar, dot, segment, short } from './paths';

/** Where each dimension points: a cube, and then a cube of cubes, skewed so that no link runs along another. */
// prettier-ignore
const AXES = [[1, 0], [0, 1], [0.46, -0.42], [3.7, 0.22], [0.24, 3.6], [1.95, -1.75]];
const FOURTH_AXIS = [1.75, 0.72];
/** By the number of dimensions. */
const RADII = [18, 16, 15, 13, 9.5, 6, 4.6];

function cornersIn({ x, y, width, height }: Rect, processors: number, radius: number): Point[] {
  const axes = processors === 16 ? AXES.with(3, FOURTH_AXIS) : AXES;
  const along = (corner: number, side: number): number => sum(bitsIn(corner), (dimension) => axes[dimension][side]);
  const corners = range(processors).map((corner) => ({ x: along(corner, 0), y: along(corner, 1) }));
  const side = Math.min(height, 1.15 * width);
  return fitted(corners, { x, y: y + (height - side) / 2, width, height: side }, radius + 5);
}

function Link({ from, dimension, corners }: { from: number; dimension: number; corners: Point[] }): ReactElement {
  const to = from ^ (1 << dimension);
  const d = segment(corners[from], corners[to]);
  return (
    <g className="line" {...useSelectable(`link/${from}/${dimension}`, `Link from P${from} to P${to}`)}>
      <path className="line-reach" d={d} />
      <path className="sim-link" d={d} />
    </g>
  );
}

function glyph(kind: number, place: Point, size: number): string {
  if (kind === DATA) return dot(place, size);
  if (kind === DONE) return bar(place.x - size, place.y - size, 2 * size, 2 * size);
  return `M${short(place.x)} ${short(place.y - 1.4 * size)}l${short(1.3 * size)} ${short(2.4 * size)}h${short(-2.6 * size)}z`;
}

interface Props {
  readonly scene: SimScene;
  readonly schedule: Schedule | undefined;
  readonly box: Rect;
  readonly moment: number;
}

/** The processors, with the messages that are on their links at one moment. */
export function Cube({ scene: { processors, linkTime }, schedule, box, moment }: Props): ReactElement {
  const dimensions = bitsFor(processors);
  const radius = RADII[dimensions];
  const { x, y, width, height } = box;
  const corners = useMemo(
    () => cornersIn({ x, y, width, height }, processors, radius),
    [x, y, width, height, processors, radius],
  );
  const links = useMemo(
    () =>
      corners.flatMap((_, from) =>
        range(dimensions)
          .filter((dimension) => ((from >> dimension) & 1) === 0)
          .map((dimension) => (
            <Link key={`${from}/${dimension}`} from={from} dimension={dimension} corners={corners} />
          )),
      ),
    [corners, dimensions],
  );

  const moving = ['', '', ''];
  const queues = new Map<string, number>();
  for (const { kind, processor, dimension, readyAt, leavesAt } of schedule?.hops ?? []) {
    if (moment < readyAt || moment >= leavesAt + linkTime) continue;
    const [near, far] = [corners[processor], corners[processor ^ (1 << dimension)]];
    if (moment >= leavesAt)
      moving[kind] += glyph(kind, between(near, far, (moment - leavesAt) / linkTime), Math.min(4, 0.55 * radius));
    else {
      const d = segment(near, between(near, far, 0.5));
      queues.set(d, (queues.get(d) ?? 0) + 1);
    }
  }
  const isIn = (intervals: readonly Interval[] = []): boolean =>
    intervals.some(({ from, to }) => from <= moment && moment < to);

  return (
    <g role="group" aria-label="The hypercube" className={dimensions > 4 ? 'sim-cube is-dense' : 'sim-cube'}>
      {links}
      <g className="inert">
        {[...queues].map(([d, waiting]) => (
          <path key={d} className="sim-queue" d={d} strokeWidth={Math.min(8, 1.5 + Math.sqrt(waiting))} />
        ))}
        <path className="sim-data" d={moving[DATA]} />
        <path className="sim-clock" d={moving[START] + moving[DONE]} />
      </g>
      {corners.map((corner, processor) => {
        const lane = schedule?.lanes[processor];
        const colour = processorColour(processor, processors);
        const isEvaluating = isIn(lane?.evaluating);
        const around = squareAround(corner, radius);
        return (
          <Part key={processor} thing={`processor/${processor}`} label={`Processor ${processor}`} box={around}>
            <g className="sim-gate">
              {isIn(lane?.communicating) && <path className="sim-communicating" d={dot(corner, radius + 3)} />}
              <circle {...disc(corner, radius)} stroke={colour} strokeWidth={2} fill={fillOf(colour, isEvaluating)} />
              {dimensions <= 4 && (
                <text {...corner} className={isEvaluating ? 'is-lit' : undefined}>
                  {dimensions <= 3 ? `P${processor}` : processor}
                </text>
              )}
            </g>
          </Part>
        );
      })}
    </g>
  );
}
