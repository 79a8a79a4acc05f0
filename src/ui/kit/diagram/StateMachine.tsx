import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { distance, facing, onCurve, pathThrough, poseAlong, shifted, type Point } from '../geometry';
import { Label } from './Label';
import { inked, Part, type Look, type Rect } from './Part';
import { middleOf } from './places';
import { TextBox } from './TextBox';
import { arrowhead, polyline } from './Wire';

export interface MachineState {
  readonly name: string;
  /** Its centre, as shares of the machine's width and height. Without one, states stand in a ring. */
  readonly at?: Point;
  /** What it selects, if not the whole machine. */
  readonly thing?: ThingId;
}

export interface Transition {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  /** How far it bows to its left. One with a way back bows by itself. */
  readonly bow?: number;
}

interface Props extends Rect, Look {
  /** For a screen reader. */
  readonly label: string;
  readonly states: readonly MachineState[];
  readonly transitions: readonly Transition[];
  readonly current: string;
  /** The state before the last edge. The transition from it is lit. */
  readonly previous?: string;
  readonly thing?: ThingId;
}

const STATE_HEIGHT = 22;
const USUAL_BOW = 14;
const CURVE_STEPS = 60;
/** An arc that slopes more than this would cut through a label centred over it. */
const LEVEL = 0.15;

function boxesOf({ x, y, width, height, states }: Props): Map<string, Rect> {
  const widthOf = (name: string): number => 16 + 6.7 * name.length;
  const widest = Math.max(...states.map(({ name }) => widthOf(name)));
  return new Map(
    states.map(({ name, at }, i) => {
      const angle = (2 * Math.PI * i) / states.length;
      const share = at ?? { x: (1 - Math.cos(angle)) / 2, y: (1 - Math.sin(angle)) / 2 };
      const left = x + (widest - widthOf(name)) / 2 + share.x * (width - widest);
      return [name, { x: left, y: y + share.y * (height - STATE_HEIGHT), width: widthOf(name), height: STATE_HEIGHT }];
    }),
  );
}

/** From the rim of one state to the rim of the other, or in a loop above one. */
function arcBetween(from: Rect, to: Rect, bow: number): Point[] {
  const [start, end] = [middleOf(from), middleOf(to)];
  const pull = shifted(facing(start, end), distance(start, end) / 2, -2 * bow);
  const pointAt = (t: number): Point =>
    from === to
      ? { x: start.x - 10 * Math.sin(2 * Math.PI * t), y: from.y - 7 + 10 * Math.cos(2 * Math.PI * t) }
      : onCurve(start, pull, end, t);
  const isClear = (point: Point, box: Rect): boolean =>
    Math.abs(point.x - middleOf(box).x) > box.width / 2 + 1 || Math.abs(point.y - middleOf(box).y) > box.height / 2 + 1;
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => pointAt(step / CURVE_STEPS)).filter(
    (point) => isClear(point, from) && isClear(point, to),
  );
}

function Arc({ points, label, isTaken }: { points: Point[]; label?: string; isTaken: boolean }): ReactElement | null {
  if (points.length < 2) return null;
  const path = pathThrough(points);
  const aside = shifted(poseAlong(path, path.length / 2), 0, -8);
  return (
    <g className={isTaken ? 'line is-active' : 'line'}>
      <path className="line-core" d={polyline(points.filter((_, i) => path.distances[i] < path.length - 3))} />
      <path className="line-arrow" d={arrowhead(poseAlong(path, path.length))} />
      {label && (
        <Label
          kind="transition-label"
          x={aside.x}
          y={aside.y}
          anchor={Math.abs(aside.dy) < LEVEL ? 'middle' : aside.dy > 0 ? 'start' : 'end'}
          text={label}
        />
      )}
    </g>
  );
}

/** States and transitions, with the live state filled in. */
export function StateMachine(props: Props): ReactElement {
  const { label, states, transitions, current, previous, thing } = props;
  const boxes = boxesOf(props);
  const boxOf = (name: string): Rect => {
    const box = boxes.get(name);
    if (!box) throw new Error(`${label} has no state named ${name}.`);
    return box;
  };
  return (
    <g {...inked('machine', { identity: props.identity, tone: props.tone === 'active' ? undefined : props.tone })}>
      <Part thing={thing} label={`${label}: ${current}`} box={props}>
        {transitions.map(({ from, to, label: condition, bow }, i) => {
          const hasWayBack = transitions.some((other) => other.from === to && other.to === from);
          const points = arcBetween(boxOf(from), boxOf(to), bow ?? (hasWayBack ? USUAL_BOW : 0));
          return <Arc key={i} points={points} label={condition} isTaken={from === previous && to === current} />;
        })}
      </Part>
      {states.map((state) => {
        const box = boxOf(state.name);
        const look = state.name === current ? 'cell state is-lit' : 'cell state';
        return (
          <Part key={state.name} thing={state.thing} label={`${label}, state ${state.name}`} box={box}>
            <TextBox className={look} box={box} rx={STATE_HEIGHT / 2} text={state.name} />
          </Part>
        );
      })}
    </g>
  );
}
