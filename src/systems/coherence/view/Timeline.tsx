// Time runs to the right. Writes stand above the axis at their stamps, and packets in flight hang below it.
import { group } from 'd3';
import type { ReactElement } from 'react';
import { Dots, PlainDots } from '../../../parts/network/view/channels/ChannelMap';
import { AxisX, scaleOf } from '../../../ui/charts';
import { Label, Part, Token, tokenWidth, type Rect } from '../../../ui/kit/diagram';
import { STAMPS_PER_CYCLE } from '../model/params';
import type { CoherenceFrame, WriteFrame } from '../model/readings/frame';

/** In stamps. A run starts with a closer view, which widens until it begins to scroll. */
const [FIRST_SPAN, USUAL_SPAN] = [27, 54];
const LANES = 3;
const LANE_HEIGHT = 20;
const STACK_HEIGHT = 24;
/** Room at each end of the axis, for the half of a pill that stands there. */
const MARGIN = 56;

interface Props extends Rect {
  readonly frame: CoherenceFrame;
  readonly phase: number;
}

/** Gives each write the lowest lane with room for its label. Dropped writes choose first; one that finds none goes bare. */
function inLanes(writes: readonly WriteFrame[], xOf: (stamp: number) => number, left: number): [WriteFrame, number][] {
  const placed: [WriteFrame, number][] = [];
  for (const write of writes.toSorted((a, b) => Number(b.isDropped) - Number(a.isDropped))) {
    const blocks = (other: WriteFrame): boolean =>
      2 * Math.abs(xOf(other.stamp) - xOf(write.stamp)) < tokenWidth(other.text) + tokenWidth(write.text) + 6;
    const lane = [...Array(LANES).keys()].find((each) => !placed.some(([other, at]) => at === each && blocks(other)));
    const coversCaption = lane === LANES - 1 && xOf(write.stamp) - tokenWidth(write.text) / 2 < left;
    if (lane !== undefined && !coversCaption) placed.push([write, lane]);
  }
  return placed;
}

/** Nothing in flight is older, so the room on its left is free. */
function HolderLabel(props: NonNullable<CoherenceFrame['holder']> & Record<'x' | 'y' | 'left', number>): ReactElement {
  const { text, thing, x, y, left } = props;
  const width = 6.1 * text.length;
  const box = x - width - 12 > left ? { x: x - width - 12, y: y - 2 } : { x: x + 9, y: y + 14 };
  return (
    <>
      <circle className="zone-holder" cx={x} cy={y} r={6.5} />
      <Part thing={thing} label={`Holding the zone open: ${text}`} box={{ ...box, width, height: 12 }}>
        <Label
          kind="strong haloed"
          x={box.x < x ? box.x + width : box.x}
          y={box.y + 6}
          anchor={box.x < x ? 'end' : 'start'}
          text={text}
        />
      </Part>
    </>
  );
}

export function Timeline({ x, y, width, height, frame, phase }: Props): ReactElement {
  const { past, holder, viewpoint } = frame;
  const now = Math.max(past, frame.now + (phase - 0.5) * STAMPS_PER_CYCLE);
  const span = Math.max(FIRST_SPAN, Math.min(now, USUAL_SPAN), 1.25 * (now - past));
  const first = Math.max(0, now - span);
  const xOf = scaleOf({ domain: [first, first + span], ticks: 8, format: String }, [x + MARGIN, x + width - MARGIN]);
  const axis = y + 20 + LANES * LANE_HEIGHT + 4;
  const band = { x: xOf(past), y: y + 18, width: Math.max(1, xOf(now) - xOf(past)), height: height - 34 };
  const writes = frame.writes.filter(({ stamp }) => stamp >= first);
  const labelled = inLanes(writes, xOf, x + MARGIN - 12);
  const inZone = frame.packets.filter(({ isInZone, stamp }) => isInZone && stamp >= first);
  const stacks = [...group(inZone, ({ stamp }) => stamp).values()];
  const pitch = Math.min(7, STACK_HEIGHT / Math.max(1, ...stacks.map(({ length }) => length)));
  const dots = stacks.flatMap((stack) =>
    stack.map((packet, i) => ({ ...packet, x: xOf(packet.stamp), y: axis + 8 + i * pitch, identity: packet.serial })),
  );
  return (
    <g>
      <rect className="ground" x={x} y={y} width={width} height={height} rx={10} />
      <Part thing="zone" label={`Gray zone, from ${past} to ${frame.now}`} box={band}>
        <rect className="zone-band" {...band} />
        <path className="zone-edge" d={`M${band.x} ${y + 4}V${band.y + band.height}`} />
        <path className="zone-edge is-now" d={`M${xOf(now)} ${y + 4}V${band.y + band.height}`} />
      </Part>
      <g className="inert">
        <text className="strong" textAnchor="end" x={band.x - 5} y={y + 10}>
          {band.x - x > 120 && `N${viewpoint}’s `}past
        </text>
        {band.width > 70 && <Label x={band.x + band.width / 2} y={y + 10} anchor="middle" text="gray zone" />}
        <Label kind="strong" x={xOf(now) + 5} y={y + 10} fill="var(--accent)" text="now" />
        <path className="wire" d={`M${x + MARGIN} ${axis}H${x + width - MARGIN}`} />
        {Object.entries({ writes: y + 26, packets: axis + 10, stamp: y + height - 8 }).map(([row, at]) => (
          <Label key={row} x={x + 6} y={at} text={row} />
        ))}
        <AxisX scale={xOf} labelsAt={y + height - 8} />
        <path className="zone-stem" d={writes.map(({ stamp }) => `M${xOf(stamp)} ${axis}v-4`).join('')} />
        <path
          className="zone-stem"
          d={labelled.map(([{ stamp }, lane]) => `M${xOf(stamp)} ${axis}v${-6 - lane * LANE_HEIGHT}`).join('')}
        />
        <PlainDots at={dots.filter(({ isOvertaken }) => isOvertaken)} colour="var(--fault)" size={12} />
        <Dots dots={dots} size={6} />
      </g>
      {labelled.map(([{ address, text, stamp, by, isDropped }, lane]) => {
        const at = { x: xOf(stamp), y: axis - 15 - lane * LANE_HEIGHT };
        return (
          <g key={`${stamp}/${by}`} className={isDropped ? 'write is-dropped' : 'write'}>
            <title>{`N${by} wrote this at ${stamp}${isDropped ? ', and a T-buffer dropped it' : ''}`}</title>
            <Token {...at} item={{ text, identity: by, thing: `word/${address}` }} />
            {isDropped && (
              <path
                className="write-strike"
                d={`M${at.x - tokenWidth(text) / 2 - 2} ${at.y}h${tokenWidth(text) + 4}`}
              />
            )}
          </g>
        );
      })}
      {holder && holder.stamp >= first && (
        <HolderLabel {...holder} x={xOf(holder.stamp)} y={axis + 8} left={x + MARGIN} />
      )}
    </g>
  );
}
