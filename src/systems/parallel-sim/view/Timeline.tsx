import { memo, type ReactElement } from 'react';
import { AxisX, scaleOf, type Scale } from '../../../ui/charts';
import { Label, Part, type Rect } from '../../../ui/kit/diagram';
import type { SimFrame, SimScene } from '../model/readings/frame';
import { durationText } from '../model/readings/names';
import type { Interval, Schedule } from '../model/readings/schedule';
import { processorColour } from './colours';
import { bar, segment } from './paths';

const NAMES_WIDTH = 34;
const TOTALS_WIDTH = 78;
const GAP = 16;
const [HEADING, AXIS] = [18, 16];
const TALLEST_ROW = 20;
const NAME_HEIGHT = 11;

export function timelineHeight(processors: number, room: number): number {
  return Math.min(room, HEADING + AXIS + TALLEST_ROW * processors);
}

interface Lanes {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly pitch: number;
}

function lanesIn(box: Rect, processors: number): Lanes {
  const width = box.width - NAMES_WIDTH - GAP - TOTALS_WIDTH;
  return { left: box.x + NAMES_WIDTH, top: box.y + HEADING, width, pitch: (box.height - HEADING - AXIS) / processors };
}

function Bars(
  props: Lanes & {
    rows: readonly { evaluating: readonly Interval[]; communicating: readonly Interval[] }[];
    duration: number;
  },
): ReactElement {
  const { left, top, width, pitch, rows, duration } = props;
  const thickness = pitch > 4 ? pitch - Math.min(3, 0.2 * pitch) : 0.85 * pitch;
  // Edges snap to a quarter unit, so that thousands of short jobs make a path of bounded size.
  const snapped = (time: number): number => Math.round((4 * width * time) / duration) / 4;
  const pathOf = (activity: 'evaluating' | 'communicating'): string =>
    rows
      .flatMap((row, i) =>
        row[activity].map(({ from, to }) => {
          const length = snapped(to) - snapped(from);
          return length > 0 ? bar(left + snapped(from), top + i * pitch, length, thickness) : '';
        }),
      )
      .join('');
  return (
    <>
      <path className="sim-idle" d={rows.map((_, i) => bar(left, top + i * pitch, width, thickness)).join('')} />
      <path className="sim-evaluating" d={pathOf('evaluating')} />
      <path className="sim-communicating" d={pathOf('communicating')} />
    </>
  );
}

function timeScale({ left, width }: Lanes, duration: number): Scale {
  const format = (time: number): string => (time === 0 ? '0' : durationText(time));
  return scaleOf({ domain: [0, duration], ticks: 5, ends: true, format }, [left, left + width]);
}

/** The start message out to the last processor, and the message of its own that ends the tick. */
function criticalPath({ hops, duration }: Schedule, { left, top, width, pitch }: Lanes, linkTime: number): string {
  const at = (time: number, processor: number): { x: number; y: number } => ({
    x: left + (width * time) / duration,
    y: top + (processor + 0.42) * pitch,
  });
  return hops
    .filter(({ isCritical }) => isCritical)
    .map(({ processor, dimension, readyAt, leavesAt }) => {
      const leaves = at(leavesAt, processor);
      return (
        segment(at(readyAt, processor), leaves) + segment(leaves, at(leavesAt + linkTime, processor ^ (1 << dimension)))
      );
    })
    .join('');
}

/** What changes only from tick to tick. */
const Chart = memo(function Chart({ scene, frame, ...box }: Rect & { scene: SimScene; frame: SimFrame }): ReactElement {
  const { processors } = scene;
  const { schedule, runTime } = frame;
  const lanes = lanesIn(box, processors);
  const { left, top, pitch } = lanes;
  const totals = schedule
    ? { ...lanes, left: box.x + box.width - TOTALS_WIDTH, width: TOTALS_WIDTH }
    : { ...lanes, width: box.width - NAMES_WIDTH };
  const sums = frame.evaluating.map((time, i) => ({
    evaluating: [{ from: 0, to: time }],
    communicating: [{ from: time, to: time + frame.communicating[i] }],
  }));
  const last = processors > 1 ? schedule?.last.processor : undefined;
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(NAME_HEIGHT / pitch)));
  const isNamed = (processor: number): boolean =>
    processor === last || (processor % stride === 0 && (last === undefined || Math.abs(processor - last) >= stride));
  const [headingY, axisY] = [box.y + 7, box.y + box.height - 7];
  return (
    <>
      <g className="inert">
        <text className="heading" x={box.x} y={headingY}>
          {schedule ? 'This busy tick' : 'The whole run'}
          {last !== undefined && (
            <tspan className="sim-remark">
              {' '}
              · all wait for P{last}; the line follows its start and its last message
            </tspan>
          )}
        </text>
        {schedule && (
          <>
            <Label kind="heading" x={totals.left} y={headingY} text="So far" />
            <Bars {...lanes} rows={schedule.lanes} duration={schedule.duration} />
            {last !== undefined && (
              <path
                className="sim-last"
                d={bar(left - 1, top + last * pitch - 1, lanes.width + 2, Math.max(pitch - 1, 0.85 * pitch + 2))}
              />
            )}
            <path className="sim-critical" d={criticalPath(schedule, lanes, scene.linkTime)} />
            <AxisX scale={timeScale(lanes, schedule.duration)} labelsAt={axisY} />
            <Label x={box.x + box.width} y={axisY} anchor="end" text={durationText(runTime)} />
          </>
        )}
        <Bars {...totals} rows={sums} duration={runTime || 1} />
        {!schedule && runTime > 0 && <AxisX scale={timeScale(totals, runTime)} labelsAt={axisY} />}
      </g>
      {sums.map((_, processor) => {
        const row = { x: box.x, y: top + processor * pitch, width: box.width, height: 0.85 * pitch };
        return (
          <Part
            key={processor}
            thing={`processor/${processor}`}
            label={`Timeline of P${processor}`}
            box={pitch > 8 ? row : { ...row, y: row.y + 2.5, height: pitch - 5 }}
          >
            <rect x={left - 7} y={row.y} width={4} height={row.height} fill={processorColour(processor, processors)} />
            {isNamed(processor) && (
              <Label
                kind={processor === last ? 'strong inert' : 'quiet inert'}
                x={left - 10}
                y={row.y + row.height / 2}
                anchor="end"
                text={`P${processor}`}
              />
            )}
          </Part>
        );
      })}
    </>
  );
});

interface Props {
  readonly scene: SimScene;
  readonly frame: SimFrame;
  readonly box: Rect;
  /** How far the busy tick has got, from 0 to 1. */
  readonly phase: number;
}

/** A row for each processor: what it does in this busy tick, and how its time has gone in all. */
export function Timeline({ scene, frame, box, phase }: Props): ReactElement {
  const { left, top, width } = lanesIn(box, scene.processors);
  const x = left + phase * width;
  return (
    <g role="group" aria-label="Timelines">
      <Chart {...box} scene={scene} frame={frame} />
      {frame.schedule && (
        <line className="sim-playhead inert" x1={x} x2={x} y1={top - 3} y2={box.y + box.height - AXIS + 1} />
      )}
    </g>
  );
}
