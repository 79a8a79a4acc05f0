// A ring small enough to show every router's slots, so that a deadlock can be read off the stage.
import type { ReactElement } from 'react';
import { LANE_SLOTS } from '../../../parts/nowatzyk/adaptive-router';
import { Label, middleOf, Queue, rect, Region, Wire, type Point, type Rect } from '../../../ui/kit/diagram';
import type { RouterFrame } from '../model/readings/router-frame';
import { WIDTH } from './sheet';

const FILE = { width: 264, height: 164 };
const [PADDING, FIRST_ROW, ROW_PITCH, ROW_HEIGHT] = [12, 46, 43, 24];
const LABEL_REACH = 62;

interface Props {
  readonly ring: readonly RouterFrame[];
  readonly locked: readonly number[];
  readonly phase: number;
  readonly height: number;
}

/** Clockwise, from the top or the top left. */
function boxesOf(nodes: number, height: number): Rect[] {
  const [right, low] = [WIDTH - FILE.width, height - FILE.height];
  const tops = nodes === 3 ? [right / 2] : [0, right];
  return [...tops.map((x) => ({ ...FILE, x, y: 0 })), ...[right, 0].map((x) => ({ ...FILE, x, y: low }))];
}

/** Straight between boxes that face each other, and otherwise round the corner outside them. */
function wayBetween(from: Rect, to: Rect): Point[] {
  const [start, end] = [middleOf(from), middleOf(to)];
  const edge = (at: Point, toward: Point): Point => ({
    x: at.x + (Math.sign(toward.x - at.x) * FILE.width) / 2,
    y: at.y + (Math.sign(toward.y - at.y) * FILE.height) / 2,
  });
  if (start.x === end.x || start.y === end.y) return [edge(start, end), edge(end, start)];
  const corner = start.y < end.y ? { x: end.x, y: start.y } : { x: start.x, y: end.y };
  return [edge(start, corner), corner, edge(end, corner)];
}

/** Inside the ring, and clear of the packets that ride the wire. */
function labelPlace(points: readonly Point[], height: number): Point {
  const upright = points.find((point, i) => point.x === points[i + 1]?.x);
  if (!upright) return { x: WIDTH / 2, y: points[0].y - 20 };
  return { x: upright.x + LABEL_REACH * Math.sign(WIDTH / 2 - upright.x), y: height / 2 };
}

function File(props: Pick<Props, 'locked'> & { node: number; router: RouterFrame; box: Rect }): ReactElement {
  const { node, router, box, locked } = props;
  const isLocked = locked.includes(router.inputs[0].channel);
  const { slots, queueSlots } = router;
  const [inner, queues] = [FILE.width - 2 * PADDING, slots.length - 2 * queueSlots];
  const half = (inner - PADDING) / 2;
  const runs = [
    { label: 'Arrived on VC 0', from: 0, to: LANE_SLOTS, row: 0, left: 0, width: half },
    { label: 'Arrived on VC 1', from: LANE_SLOTS, to: 2 * LANE_SLOTS, row: 0, left: inner - half, width: half },
    { label: 'Transient', from: 2 * LANE_SLOTS, to: queues, row: 1, left: 0, width: inner },
    { label: 'From the node', from: queues, to: queues + queueSlots, row: 2, left: 0, width: inner },
  ].filter(({ from, to }) => to > from);
  return (
    <>
      <Region {...box} title={`Node ${node}`} thing={`node/${node}`} />
      {runs.map(({ label, from, to, row, left, width }) => {
        const items = slots.slice(from, to).flatMap((held) => (held ? held.mention : []));
        return (
          <Queue
            key={label}
            {...rect(box.x + PADDING + left, box.y + FIRST_ROW + row * ROW_PITCH, width, ROW_HEIGHT)}
            label={label}
            items={items}
            name={`${label}, node ${node}`}
            capacity={to - from}
            exit="left"
            thing={`node/${node}`}
            tone={isLocked && from < queues && items.length === to - from ? 'fault' : undefined}
          />
        );
      })}
    </>
  );
}

export function RingOfFiles({ ring, locked, phase, height }: Props): ReactElement {
  const boxes = boxesOf(ring.length, height);
  return (
    <>
      {ring.map((router, node) => (
        <File key={node} node={node} router={router} box={boxes[node]} locked={locked} />
      ))}
      {ring.map(({ outputs: [{ channel, neighbour, crossing }] }, node) => {
        const [isLocked, points] = [locked.includes(channel), wayBetween(boxes[node], boxes[neighbour])];
        const name = `${node}→${neighbour}${isLocked ? ': no room' : crossing ? ` on VC ${crossing.vc}` : ''}`;
        return (
          <g key={node}>
            <Wire
              points={points}
              name={name}
              kind="bus"
              thing={`channel/${channel}`}
              identity={crossing?.mention.identity}
              tone={isLocked ? 'fault' : undefined}
              riders={crossing ? [{ ...crossing.mention, at: 0.12 + 0.7 * phase }] : []}
            />
            <Label kind="strong inert" {...labelPlace(points, height)} anchor="middle" text={name} />
          </g>
        );
      })}
    </>
  );
}
