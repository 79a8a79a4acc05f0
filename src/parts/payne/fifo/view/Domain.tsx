import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import {
  inked,
  Label,
  lineThrough,
  middleOf,
  Part,
  Region,
  Register,
  TextBox,
  Token,
  Wire,
  type Rect,
} from '../../../../ui/kit/diagram';
import { between, type Point } from '../../../../ui/kit/geometry';
import type { Instant } from '../../../../ui/kit/view';
import type { FifoFrame } from '../readings/frame';
import { binary, FLAG, IDENTITY, megahertz, namesOf, symbolOf } from '../readings/names';
import { OTHER, type FifoSpec, type SideName } from '../spec';
import { sinceEdge, towardEdge, type FifoLayout } from './layout';

export interface DomainProps extends Instant<FifoFrame> {
  readonly spec: FifoSpec;
  readonly layout: FifoLayout;
  readonly side: SideName;
}

/** Straight up or down, from the edge of one box to the edge of the other. */
function link(x: number, from: Rect, to: Rect): Point[] {
  const isDown = to.y > from.y;
  return isDown ? lineThrough(x, from.y + from.height, x, to.y) : lineThrough(x, from.y, x, to.y + to.height);
}

/** The ground of one clock domain, with a mark that lights when its clock rises. */
export function Ground({ spec, layout, frame, side }: DomainProps): ReactElement {
  const { region } = layout[side];
  const identity = IDENTITY[side];
  const title = `${capitalized(side)} clock · ${megahertz(spec.periods[side])}`;
  const x = region.x + region.width - 38;
  return (
    <>
      <Region {...region} title={title} identity={identity} thing={namesOf(spec).clock(side).thing} />
      <g {...inked(frame[side].hasRisen ? 'fifo-edge is-lit' : 'fifo-edge', { identity })}>
        <rect x={x} y={8} width={28} height={18} rx={5} />
        <path d={`M${x + 5} 22h9v-10h9`} />
      </g>
    </>
  );
}

/** The comparison that makes the flag, bit by bit. Bits that keep the flag low are marked. */
function FlagLogic({ spec, layout, frame, side }: DomainProps): ReactElement {
  const box = layout[side].flag;
  const { difference, flagMask, flag, isFlagUnsettled, isResetting, stages } = frame[side];
  const verdict = `${FLAG[side]} = ${isFlagUnsettled ? '?' : Number(flag)}${isResetting ? ' (reset)' : ''}`;
  const isWrong = side === 'write' && spec.hasWrongFullTest;
  const doubt = binary(spec, stages.at(-1)?.unsettled ?? 0);
  const [got, wanted] = [binary(spec, difference), binary(spec, flagMask)];
  const pitch = Math.min(11, 66 / spec.pointerBits);
  const digits = (text: string, y: number, classOf: (place: number) => string): ReactElement[] =>
    [...text].map((digit, place) => (
      <Label
        key={place}
        kind={`fifo-digit ${classOf(place)}`}
        x={box.x + box.width - 8 - (text.length - place - 0.5) * pitch}
        y={y}
        fit={[pitch]}
        text={digit}
      />
    ));
  const shown = [...got].map((digit, place) => (doubt[place] === '1' ? '?' : digit)).join('');
  const look = isFlagUnsettled ? ' is-unknown' : flag ? ' is-lit' : '';
  const pill = { x: box.x + 6, y: box.y + 38, width: box.width - 12, height: 20 };
  return (
    <Part thing={namesOf(spec).flag(side).thing} label={verdict} box={box}>
      <g {...inked('fifo-flag', { identity: IDENTITY[side] })}>
        <rect className="queue-case" {...box} rx={8} />
        <Label x={box.x + 8} y={box.y + 13} text={`${symbolOf(side)} xor ${symbolOf(OTHER[side], spec.stages)}`} />
        {digits(shown, box.y + 13, (place) => (got[place] === wanted[place] ? '' : 'is-off'))}
        <Label x={box.x + 8} y={box.y + 27} text={`${FLAG[side]} if`} />
        {digits(wanted, box.y + 27, () => (isWrong ? 'is-wrong' : ''))}
        <TextBox className={`cell${look}`} box={pill} rx={10} text={verdict} />
      </g>
    </Part>
  );
}

/** Beside a register that holds a count which never was, on the side that faces the ring and clear of the wire. */
function FalseMark({ box, side }: { box: Rect; side: SideName }): ReactElement {
  return (
    <Label
      kind="fifo-count is-wrong"
      x={side === 'write' ? box.x + box.width + 9 : box.x - 9}
      y={box.y + box.height / 2 - 11}
      anchor={side === 'write' ? 'start' : 'end'}
      text="false"
    />
  );
}

/** One side's pointer, synchronizer and flag. */
export function Domain(props: DomainProps): ReactElement {
  const { spec, layout, frame, phase, side } = props;
  const names = namesOf(spec);
  const { pointer, stages: boxes, flag, spine } = layout[side];
  const { code, codeBefore, count, stages, risesNext } = frame[side];
  const other = OTHER[side];
  const shift = risesNext ? towardEdge(phase) : 0;
  return (
    <>
      <Wire points={link(spine, pointer, flag)} identity={IDENTITY[side]} />
      {boxes.map((box, index) => (
        <Wire key={index} points={link(spine, box, boxes.at(index + 1) ?? flag)} identity={IDENTITY[other]} />
      ))}
      <Register
        {...pointer}
        bits={spec.pointerBits}
        radix="binary"
        label={`${side} pointer ${symbolOf(side)}`}
        value={code}
        previous={codeBefore}
        meaning={String(count)}
        identity={IDENTITY[side]}
        thing={names.pointer(side).thing}
      />
      <FlagLogic {...props} />
      {stages.map((stage, index) => (
        <g key={index}>
          <Register
            {...boxes[index]}
            bits={spec.pointerBits}
            radix="binary"
            label={`flip-flop ${index + 1}: ${symbolOf(other, index + 1)}`}
            value={stage.code}
            previous={stage.before}
            unknown={stage.unsettled}
            meaning={stage.unsettled === 0 ? String(stage.count) : '?'}
            identity={IDENTITY[other]}
            tone={stage.isFalse ? 'fault' : undefined}
            thing={names.stage(side, index).thing}
          />
          {stage.isFalse && stage.unsettled === 0 && <FalseMark box={boxes[index]} side={side} />}
        </g>
      ))}
      {stages.slice(0, -1).map((stage, index) => {
        if (shift === 0 || stage.code === stages[index + 1].code) return null;
        const item = { text: binary(spec, stage.code), identity: IDENTITY[other] };
        return (
          <Token key={index} {...between(middleOf(boxes[index]), middleOf(boxes[index + 1]), shift)} item={item} />
        );
      })}
    </>
  );
}

/** The wires from this side's pointer to the other side. A new value waits half-way for the other clock's edge. */
export function Crossing({ spec, layout, frame, phase, side }: DomainProps): ReactElement {
  const [own, other] = [frame[side], frame[OTHER[side]]];
  const { pointer } = layout[side];
  const { stages, flag, spine } = layout[OTHER[side]];
  const { y } = middleOf(pointer);
  const isRightward = side === 'write';
  const start = { x: isRightward ? pointer.x + pointer.width : pointer.x, y };
  const first = stages.at(0);
  const end = first
    ? [{ x: isRightward ? first.x : first.x + first.width, y }]
    : [{ x: spine, y }, link(spine, pointer, flag)[1]];
  const hasMoved = own.code !== own.codeBefore;
  const isNews = first ? own.code !== other.stages[0].code : hasMoved;
  const rest = 0.26;
  const onward = other.risesNext || !first ? towardEdge(phase) : 0;
  const at = rest * (hasMoved ? sinceEdge(phase) : 1) + (1 - rest) * onward;
  const { thing, text } = namesOf(spec).wires(side);
  return (
    <>
      <Wire
        points={[start, ...end]}
        kind="bus"
        identity={IDENTITY[side]}
        name={capitalized(text)}
        thing={thing}
        riders={isNews ? [{ text: binary(spec, own.code), at }] : []}
      />
      {spec.encoderSkew > 0 && (
        <Label
          kind="fifo-count is-wrong"
          x={start.x + (isRightward ? 7 : -7)}
          y={y + 12}
          anchor={isRightward ? 'start' : 'end'}
          text="unregistered"
        />
      )}
    </>
  );
}
