// The table, its wires, and an entry on its way in or out.
import type { ReactElement } from 'react';
import { elbow, inked, Label, lineThrough, Part, rect, Wire, type Rect } from '../../../ui/kit/diagram';
import type { PacketFrame } from '../frame';
import { hasOddParity, WORD } from '../packet';
import { conditionOf, ENTRIES, entryAt } from '../rule';
import { LATCHED_AT, READ_PULSES, TABLE_PULSES, TIME_ZERO, WRITE_PULSES } from '../timing';
import { hexBytes } from '../wording';
import { addressWord } from './HeadPanel';
import { Byte, Parity, progress, TapTag, type ChipProps } from './pieces';
import { entryCell, firstRow, headCell, tableRow } from './plan';

interface Props extends ChipProps {
  /** An entry that must be in sight, if not the packet's. */
  readonly shownEntry: number | undefined;
}

const ADDRESS_SETS_OFF = LATCHED_AT - 7;
const READ_AT = TIME_ZERO.table + READ_PULSES.wordLine[1];
const SHIFTED_IN_AT = TIME_ZERO.table + WRITE_PULSES.latch[0];
const [WRITE_BEGINS, WRITE_ENDS] = WRITE_PULSES.wordLine.map((time) => TIME_ZERO.table + time);

function blend(from: Rect, to: Rect, share: number): Rect {
  const mix = (key: keyof Rect): number => from[key] + (to[key] - from[key]) * share * share * (3 - 2 * share);
  return rect(mix('x'), mix('y'), mix('width'), mix('height'));
}

/** The four words slide between their row and their place in the packet, and stay until the real ones are there. */
function SlidingEntry(props: Pick<Props, 'plan' | 'phase'> & { packet: PacketFrame; row: Rect }): ReactElement | null {
  const { packet, row, plan, phase } = props;
  const { age, treatment, entry, after } = packet;
  const isWrite = treatment === 'write';
  const first = treatment === 'translate' ? 0 : WORD.entry;
  const isUnderWay = isWrite
    ? age >= SHIFTED_IN_AT && age <= WRITE_ENDS
    : age > READ_AT && age <= TIME_ZERO.output + first + entry.length;
  if (!isUnderWay) return null;
  const share = isWrite
    ? progress(age, phase, SHIFTED_IN_AT, WRITE_BEGINS)
    : progress(age, phase, READ_AT + 1, TIME_ZERO.output);
  return (
    <g {...inked('inert', { identity: packet.id })}>
      {entry.map((value, word) => {
        const [stored, inPacket] = [entryCell(row, word), headCell(isWrite ? plan.before : plan.after, first + word)];
        const box = isWrite ? blend(inPacket, stored, share) : blend(stored, inPacket, share);
        return (isWrite || after.length <= first + word) && <Byte key={word} box={box} value={value} look="is-new" />;
      })}
    </g>
  );
}

function Row(props: Props & { address: number; box: Rect; isLit: boolean }): ReactElement {
  const { frame, thingOf, address, box, isLit } = props;
  const entry = entryAt(frame.table, address);
  const isBlank = conditionOf(entry) === 'unwritten';
  const label = `Entry ${address}: ${isBlank ? 'unwritten' : hexBytes(entry)}`;
  const lookOf = (word: number): string => (isBlank ? 'is-blank' : hasOddParity(word) ? 'is-stored' : 'is-damaged');
  return (
    <Part thing={thingOf(`entry/${address}`)} label={label} box={box}>
      {isLit && <rect className={frame.isWordLineOn ? 'btc-row is-on' : 'btc-row'} {...box} rx={4} />}
      <Label
        kind={isLit ? 'strong figure' : 'quiet figure'}
        x={box.x + 20}
        y={box.y + box.height / 2}
        anchor="end"
        text={address}
      />
      {entry.map((word, i) => (
        <Byte key={i} box={entryCell(box, i)} value={isBlank ? undefined : word} look={lookOf(word)} />
      ))}
    </Part>
  );
}

/** All 64 entries, with a frame around those that are shown. */
function Overview({ frame, plan: { table, rows }, first }: Props & { first: number }): ReactElement {
  const [x, top, pitch] = [table.x + table.width - 12, table.y + 22, (table.height - 28) / ENTRIES];
  return (
    <g className="inert">
      <rect className="well" {...rect(x, top, 7, pitch * ENTRIES)} />
      {Array.from({ length: ENTRIES }, (_, address) => {
        const condition = conditionOf(entryAt(frame.table, address));
        const box = rect(x, top + address * pitch, 7, pitch);
        return condition !== 'unwritten' && <rect key={address} className={`btc-mark is-${condition}`} {...box} />;
      })}
      <rect className="btc-window" {...rect(x - 1.5, top + first * pitch - 1, 10, rows * pitch + 2)} rx={2} />
    </g>
  );
}

function DataWires({ frame, plan, thingOf }: Props): ReactElement {
  const { dataY, table } = plan;
  const bottom = table.y + table.height;
  const { treatment, age = 0, id } = frame.packet ?? {};
  const look = (isBusy: boolean): object => (isBusy ? { identity: id, tone: 'active' } : {});
  const timed = ([first, last]: readonly [number, number]): boolean =>
    age >= TIME_ZERO.table + first && age <= TIME_ZERO.table + last;
  const tag = { frame, thingOf, y: dataY };
  return (
    <>
      <Wire
        points={lineThrough(118, bottom, 118, dataY, 300, dataY, 300, bottom)}
        {...look(treatment === 'write' && timed(TABLE_PULSES.dataIn))}
      />
      <TapTag {...tag} x={164} tap="C1" />
      <Parity x={206} y={dataY} job="add" />
      <TapTag {...tag} x={248} tap="A2" />
      <Wire
        points={lineThrough(380, bottom, 380, dataY, 562, dataY, 562, bottom)}
        {...look(treatment !== 'write' && timed(TABLE_PULSES.dataOut))}
      />
      <TapTag {...tag} x={432} tap="C0" />
      <Parity x={480} y={dataY} job="check" isFault={frame.fault === 'table' || frame.fault === 'precharge'} />
    </>
  );
}

function AddressWire(props: Props & { packet: PacketFrame | undefined; row: Rect }): ReactElement {
  const { frame, plan, phase, thingOf, packet, row } = props;
  const cell = headCell(plan.before, packet ? addressWord(packet) : WORD.channel);
  const from = { x: plan.before.width, y: cell.y + cell.height / 2 };
  const isBusy = packet !== undefined && packet.age >= ADDRESS_SETS_OFF;
  const isMoving = isBusy && packet.age <= LATCHED_AT;
  return (
    <>
      <Wire
        points={elbow(from, { x: plan.table.x, y: row.y + row.height / 2 }, 236)}
        identity={isBusy ? packet.id : undefined}
        riders={
          isMoving ? [{ text: `${packet.address}`, at: progress(packet.age, phase, ADDRESS_SETS_OFF, LATCHED_AT) }] : []
        }
      />
      <TapTag frame={frame} thingOf={thingOf} x={217} y={from.y - 18} tap="B0" />
      <path className="wire" d={`M217 ${from.y}v-10`} />
    </>
  );
}

export function TablePanel(props: Props): ReactElement {
  const { frame, plan, thingOf, shownEntry } = props;
  const { table, rows } = plan;
  const packet = frame.packet?.treatment === 'pass' ? undefined : frame.packet;
  const first = firstRow(plan, shownEntry ?? packet?.address ?? 0);
  const row = tableRow(plan, Math.max(0, Math.min(rows - 1, (packet?.address ?? first) - first)));
  const title = frame.isPrecharged ? 'Table, 64 entries' : 'Table, not yet precharged';
  const shownPacket = packet && packet.address >= first && packet.address < first + rows ? packet : undefined;
  return (
    <>
      <DataWires {...props} />
      <Part thing={thingOf('table')} label={title} box={table}>
        <rect className="queue-case" {...table} rx={8} />
        <Label kind="unit-title" x={table.x + table.width / 2} y={table.y + 12} text={title} />
      </Part>
      <Overview {...props} first={first} />
      <g {...inked('btc-rows', { identity: packet?.id })}>
        {Array.from({ length: rows }, (_, i) => (
          <Row
            key={first + i}
            {...props}
            address={first + i}
            box={tableRow(plan, i)}
            isLit={packet?.address === first + i && packet.age >= LATCHED_AT}
          />
        ))}
      </g>
      <AddressWire {...props} packet={shownPacket} row={row} />
      {shownPacket && frame.isPrecharged && <SlidingEntry {...props} packet={shownPacket} row={row} />}
    </>
  );
}
