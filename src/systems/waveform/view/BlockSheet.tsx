// One block opened: what each input holds, the output that it takes or waits for, and each port's signal.
import { sort } from 'd3';
import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import { shortened } from '../../../parts/network/view/lettering';
import {
  Label,
  lineThrough,
  Queue,
  rect,
  useInstant,
  Wire,
  type FrameFeed,
  type Item,
  type Rider,
  type Tone,
} from '../../../ui/kit/diagram';
import { SelectingContext, type Selecting } from '../../../ui/kit/diagram/Part';
import { curveBetween } from '../../../ui/kit/geometry';
import type { WaitPicture, WaveformFrame } from '../model/frame';
import type { LinkPicture } from '../model/link-picture';
import { linkThing, packetNumber, packetThing } from '../model/things';
import { NONE } from '../traffic/traffic';
import type { FloorPlan } from './floor-plan';
import { endOf } from './names';
import { flitsShown, progressOf } from './paint-flits';
import { blockAt, FAULT_LABELS } from './paint-hangs';

const WIDTH = 700;
const [TOP, ROW] = [46, 62];
/** Across the sheet: the block's edges, and its buffers. */
const [LEFT, RIGHT] = [196, 504];
const [QUEUE_LEFT, QUEUE_RIGHT] = [206, 376];
const LONGEST_SIGNAL = 29;
/** Of a buffer that is deeper, only the fill is shown. */
const MOST_ITEMS = 32;

interface PortProps {
  readonly plan: FloorPlan;
  readonly picture: LinkPicture;
  readonly y: number;
  readonly time: number;
  readonly tone: Tone | undefined;
}

function itemOf(packet: number): Item {
  return { text: `P${packetNumber(packet)}`, identity: packetNumber(packet), thing: packetThing(packet) };
}

function stateOf({ activity, credits }: LinkPicture): string {
  if (activity === 'paused') return 'unfinished';
  return credits ? plural(credits.left, 'credit') : activity === 'stalled' ? 'stalled' : '';
}

function Port({ plan, picture, y, time, tone, isInput }: PortProps & { isInput: boolean }): ReactElement {
  const { link, sending, activity } = picture;
  const { id, from, to, channel, signal } = plan.scene.links[link];
  const [left, right] = isInput ? [12, QUEUE_LEFT] : [RIGHT, WIDTH - 12];
  const [start, end] = isInput ? [left, LEFT - 8] : [left + 8, right];
  const at = activity === 'moving' ? 0.1 + 0.8 * progressOf(picture, time) : 0.5;
  const riders: Rider[] = sending && activity !== 'paused' ? [{ ...itemOf(sending.packet), at }] : [];
  const far = `${isInput ? 'from' : 'to'} ${endOf(plan.names[isInput ? from : to], 12)} ${endOf(channel ?? '', 4)}`;
  return (
    <>
      <Label kind="plain" x={start} y={y - 18} fit={[118, 6.2]} text={far} />
      <Label x={end} y={y - 18} anchor="end" text={stateOf(picture)} />
      <Wire points={lineThrough(left, y, right, y)} name={id} thing={linkThing(link)} tone={tone} riders={riders} />
      <Label
        kind="quiet figure"
        x={start}
        y={y + 17}
        fit={[end - start, 6.7]}
        title={signal}
        text={endOf(signal, LONGEST_SIGNAL)}
      />
    </>
  );
}

function Buffer({ plan, picture, y, tone }: PortProps): ReactElement | null {
  const { id, depth } = plan.scene.links[picture.link];
  if (depth === 0) return null;
  const items =
    depth > MOST_ITEMS ? [] : picture.held.flatMap(({ packet, count }) => range(count).map(() => itemOf(packet)));
  const label = picture.held
    .slice(0, 3)
    .map(({ packet }) => itemOf(packet).text)
    .reverse()
    .join(' ');
  return (
    <Queue
      {...rect(QUEUE_LEFT, y - 12, QUEUE_RIGHT - QUEUE_LEFT, 24)}
      label={label}
      name={`Held from ${id}`}
      capacity={depth}
      count={flitsShown(picture)}
      items={items}
      tone={tone}
    />
  );
}

/** From an input to an output. It is dashed unless the dump shows the packet there now. */
interface Way {
  readonly input: number;
  readonly output: number;
  readonly packet: number;
  readonly isSeen: boolean;
  readonly isHung?: boolean;
}

function waysThrough(
  inputs: readonly LinkPicture[],
  outputs: readonly LinkPicture[],
  waits: readonly WaitPicture[],
): Way[] {
  const ways: Way[] = [
    ...inputs.flatMap(({ link, held }) =>
      held.slice(0, 1).map(({ packet, output }) => ({ input: link, output, packet, isSeen: false })),
    ),
    ...outputs.flatMap(({ link, sending }) =>
      sending ? { input: sending.input, output: link, packet: sending.packet, isSeen: true } : [],
    ),
    ...waits.flatMap(({ link, packet, on, evidence, isOnPath }) =>
      on.map((next) => ({ input: link, output: next.link, packet, isSeen: evidence === 'seen', isHung: isOnPath })),
    ),
  ];
  return [...new Map(ways.map((way) => [`${way.input} ${way.output}`, way])).values()];
}

interface Props extends Selecting {
  readonly block: number;
  readonly plan: FloorPlan;
  readonly feed: FrameFeed<WaveformFrame>;
}

export function BlockSheet({ block, plan, feed, ...selecting }: Props): ReactElement | null {
  const instant = useInstant(feed);
  if (!instant) return null;
  const { frame, phase } = instant;
  const { name } = plan.scene.blocks[block];
  const [inputs, outputs] = (['to', 'from'] as const).map((end) =>
    sort(
      frame.links.filter(({ link }) => plan.scene.links[link][end] === block),
      ({ link }) => link,
    ),
  );
  const waits = frame.waits.filter((wait) => blockAt(plan, wait) === block);
  const fault = waits.find((wait) => wait.fault)?.fault;
  const hung = new Set(frame.waits.flatMap(({ link, isOnPath }) => (isOnPath ? link : [])));
  const [inputRows, outputRows] = [inputs, outputs].map(
    (side) => new Map(side.map(({ link }, row) => [link, TOP + (row + 0.55) * ROW])),
  );
  const portOf = (picture: LinkPicture, rows: Map<number, number>): PortProps => {
    const tone = hung.has(picture.link) ? 'fault' : picture.activity === 'stalled' ? 'waiting' : undefined;
    return { plan, picture, y: rows.get(picture.link) ?? 0, time: frame.tick + phase, tone };
  };
  const bottom = TOP + ROW * Math.max(inputs.length, outputs.length);
  const height = Math.max(300, bottom + 12);
  return (
    <div className="sheet">
      <svg
        className="diagram kit"
        viewBox={`0 0 ${WIDTH} ${height}`}
        style={{ minHeight: 0.8 * height }}
        role="group"
        aria-label={`Inside ${name}`}
      >
        <Label kind="title" x={16} y={26} title={name} text={shortened(name, 48)} />
        {fault && (
          <Label
            kind="strong"
            x={WIDTH - 16}
            y={26}
            anchor="end"
            style={{ fill: 'var(--fault)' }}
            text={FAULT_LABELS[fault]}
          />
        )}
        <rect className="block" {...rect(LEFT, TOP, RIGHT - LEFT, bottom - TOP)} rx={10} />
        <SelectingContext value={selecting}>
          {waysThrough(inputs, outputs, waits).map(({ input, output, packet, isSeen, isHung }) => {
            const [from, to] = [inputRows.get(input), outputRows.get(output)];
            if (from === undefined || to === undefined) return null;
            const start = plan.scene.links[input].depth > 0 ? QUEUE_RIGHT : QUEUE_LEFT;
            return (
              <Wire
                key={`${input} ${output}`}
                points={curveBetween({ x: start, y: from, dx: 1, dy: 0 }, { x: RIGHT, y: to, dx: 1, dy: 0 }, 0.3)}
                kind={isSeen ? 'bus' : 'control'}
                identity={packet === NONE ? undefined : packetNumber(packet)}
                tone={isHung ? 'fault' : 'active'}
              />
            );
          })}
          {inputs.map((picture) => (
            <g key={picture.link}>
              <Port {...portOf(picture, inputRows)} isInput />
              <Buffer {...portOf(picture, inputRows)} />
            </g>
          ))}
          {outputs.map((picture) => (
            <Port key={picture.link} {...portOf(picture, outputRows)} isInput={false} />
          ))}
        </SelectingContext>
      </svg>
    </div>
  );
}
