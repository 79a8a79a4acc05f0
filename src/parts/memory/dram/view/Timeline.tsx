import type { ReactElement } from 'react';
import { AxisX, scaleOf } from '../../../../ui/charts';
import { inked, Label, Part, rect, type Rect } from '../../../../ui/kit/diagram';
import type { CommandMark, DramFrame } from '../readings/frame';
import { identityOf, namesOf } from '../readings/names';
import type { DramSpec } from '../spec';
import { BUS_USES, DATA, IDLE, NONE } from '../state';
import * as Command from '../timing';
import { COLUMNS, type DramLayout } from './layout';

/** In the order of `BUS_USES`. */
export const BUS_COLOURS = [
  'var(--well)',
  'var(--accent)',
  'color-mix(in srgb, var(--warning) 62%, var(--warning-soft))',
  'var(--text)',
  'var(--wire)',
  'var(--muted)',
];

const PAST = 44;
const FUTURE = 22;
const WIDTH = COLUMNS.right - COLUMNS.timeline;
const CYCLE = WIDTH / (PAST + FUTURE);
const MARK_WIDTH = 22;

interface Props {
  readonly spec: DramSpec;
  readonly frame: DramFrame;
  readonly layout: DramLayout;
  readonly phase: number;
}

interface Scale {
  readonly xOf: (time: number) => number;
  /** The part of a stretch of time that is in sight, as a bar centred on `y`. */
  readonly bar: (from: number, to: number, y: number, height: number) => Rect | undefined;
}

type Layer = Props & { readonly scale: Scale };

function scaleAt(present: number): Scale {
  const xOf = (time: number): number => COLUMNS.timeline + (time - present + PAST) * CYCLE;
  return {
    xOf,
    bar(from, to, y, height) {
      const [left, right] = [Math.max(COLUMNS.timeline, xOf(from)), Math.min(COLUMNS.right, xOf(to))];
      return right > left ? rect(left, y - height / 2, right - left, height) : undefined;
    },
  };
}

function markHeight({ laneHeight }: DramLayout): number {
  return Math.min(18, laneHeight - 4);
}

function lookOf(spec: DramSpec, { row, source }: CommandMark): { identity?: number } {
  return source === NONE ? {} : { identity: identityOf(spec, { row, source }) };
}

/** A band for each stretch in which a bank's row was open. */
function OpenRows({ spec, frame, layout, scale }: Layer): ReactElement[] {
  const closing = [Command.PRECHARGE, Command.READ_AUTO, Command.WRITE_AUTO];
  return frame.banks.flatMap(({ openRow, lastSource }, bank) => {
    const stretches: { from: number; to: number; row: number; source: number }[] = [];
    let from = -Infinity;
    for (const mark of frame.commands.filter((each) => each.bank === bank)) {
      if (mark.command === Command.ACTIVATE) from = mark.time;
      else if (closing.includes(mark.command)) stretches.push({ ...mark, from, to: mark.time });
    }
    if (openRow !== NONE) stretches.push({ from, to: frame.now, row: openRow, source: lastSource });
    return stretches.flatMap((stretch) => {
      const box = scale.bar(stretch.from, stretch.to, layout.laneY(bank), markHeight(layout));
      const look = spec.sources > 1 ? {} : { identity: stretch.row };
      return box ? <rect key={`${bank} ${stretch.from}`} {...inked('dram-open', look)} {...box} /> : [];
    });
  });
}

function Holds({ frame, layout, scale }: Layer): ReactElement[] {
  return frame.banks.flatMap((bank, index) => {
    const hold = (frame.shown?.bank === index && frame.hold?.timing) || bank.hold;
    const y = layout.laneY(index);
    const box = hold && scale.bar(frame.now, hold.until, y, markHeight(layout));
    if (!hold || !box) return [];
    const end = box.x + box.width;
    const fitsAfter = end + 44 < COLUMNS.right;
    return (
      <g key={index} className="dram-hold">
        <title>{`${hold.name}: ${Command.TIMING_MEANINGS[hold.name]}`}</title>
        <rect {...box} />
        <text x={fitsAfter ? end + 4 : end - 4} y={y} textAnchor={fitsAfter ? 'start' : 'end'}>
          {hold.name}
        </text>
      </g>
    );
  });
}

function Refresh({ spec, layout, scale, mark }: Layer & { mark: CommandMark }): ReactElement | undefined {
  const [y, height] = [(layout.top + layout.banksBottom) / 2, layout.banksBottom - layout.top];
  const box = scale.bar(mark.time, mark.time + spec.timing.tRFC, y, height);
  return (
    box && (
      <Part thing={namesOf(spec).refresh().thing} label="Refresh" box={box}>
        <rect className="dram-refresh" {...box} />
        {box.width > 60 && <Label kind="strong" x={box.x + box.width / 2} y={y} anchor="middle" text="Refresh" />}
      </Part>
    )
  );
}

function Mark(props: Layer & { mark: CommandMark }): ReactElement {
  const { spec, layout, scale, mark } = props;
  const { time, command, bank, serial } = mark;
  const names = namesOf(spec);
  const isRead = command === Command.READ || command === Command.READ_AUTO;
  const isAccess = command !== Command.ACTIVATE && command !== Command.PRECHARGE;
  const dataAt = time + (isRead ? spec.timing.CL : spec.timing.CWL);
  const height = markHeight(layout);
  const box = scale.bar(time, time + MARK_WIDTH / CYCLE, layout.laneY(bank), height);
  const burst = isAccess && scale.bar(dataAt, dataAt + Command.BURST_CYCLES - 0.2, layout.laneY(spec.banks), height);
  const thing = serial === NONE ? names.refresh().thing : names.requestThing(serial);
  const pill = (shape: Rect, text: string, label: string, isSolid: boolean): ReactElement => (
    <Part thing={thing} label={label} box={shape}>
      <g {...inked(isSolid ? 'token dram-mark' : 'token dram-mark dram-miss', lookOf(spec, mark))}>
        <rect {...shape} rx={3} />
        {shape.width > MARK_WIDTH - 2 && height >= 9 && (
          <Label kind="plain" x={shape.x + shape.width / 2} y={shape.y + height / 2} text={text} />
        )}
      </g>
    </Part>
  );
  const name = Command.COMMAND_NAMES[command];
  return (
    <>
      {box && pill(box, name, `${name} to bank ${bank} at cycle ${time}`, isAccess)}
      {burst && pill(burst, isRead ? 'R' : 'W', `Data of request ${serial}`, true)}
    </>
  );
}

function BusLane({ spec, frame, layout, scale }: Layer): ReactElement {
  const y = layout.laneY(spec.banks);
  return (
    <>
      <Part thing={namesOf(spec).bus().thing} label="Data bus" box={rect(COLUMNS.row, y - 8, 54, 16)}>
        <Label kind="strong" x={COLUMNS.timeline - 10} y={y} anchor="end" text="Data bus" />
      </Part>
      {frame.busChanges.map(({ time, use }, index) => {
        const box = scale.bar(time, frame.busChanges.at(index + 1)?.time ?? frame.now, y, 6);
        return (
          box &&
          use !== IDLE &&
          use !== DATA && (
            <rect key={time} {...box} style={{ fill: BUS_COLOURS[use] }}>
              <title>{BUS_USES[use]}</title>
            </rect>
          )
        );
      })}
    </>
  );
}

/** Commands by bank, sliding left as time passes, with the data bus beneath. */
export function Timeline(props: Props): ReactElement {
  const { spec, frame, layout, phase } = props;
  const scale = scaleAt(frame.now - 1 + phase);
  const layer = { ...props, scale };
  const nowX = scale.xOf(frame.now - 1 + phase) + CYCLE / 2;
  // Labels keep clear of both edges.
  const [first, last] = [Math.max(0, frame.now - PAST + 3), frame.now - 1 + phase + FUTURE - MARK_WIDTH / CYCLE];
  const labelled = scaleOf({ domain: [first, last], step: 10, format: String }, [scale.xOf(first), scale.xOf(last)]);
  const height = layout.bottom - layout.top;
  return (
    <>
      <rect className="ground" x={COLUMNS.timeline} y={layout.top} width={WIDTH} height={height} rx={4} />
      {frame.banks.map((_, bank) => (
        <path key={bank} className="rule" d={`M${COLUMNS.timeline} ${layout.laneY(bank + 0.5)}h${WIDTH}`} />
      ))}
      <AxisX scale={labelled} labelsAt={layout.bottom + 10} grid={[layout.top, layout.bottom + 3]} />
      <Label x={COLUMNS.timeline - 22} y={layout.bottom + 10} anchor="end" text="DRAM cycle" />
      <Label x={COLUMNS.timeline} y={layout.top - 10} text="Commands to each bank" />
      <Label x={nowX} y={layout.top - 10} anchor="middle" text="now" />
      <OpenRows {...layer} />
      <Holds {...layer} />
      <BusLane {...layer} />
      <path className="dram-now" d={`M${nowX} ${layout.top - 2}v${height + 2}`} />
      {frame.commands
        .filter(({ time, command }) => command === Command.REFRESH || time > frame.now - PAST - spec.timing.CL - 6)
        .map((mark) =>
          mark.command === Command.REFRESH ? (
            <Refresh key={mark.time} {...layer} mark={mark} />
          ) : (
            <Mark key={mark.time} {...layer} mark={mark} />
          ),
        )}
    </>
  );
}
