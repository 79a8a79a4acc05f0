import type { ReactElement } from 'react';
import { Label, lineThrough, Part, rect, TextBox, Wire, type Rect } from '../../../../ui/kit/diagram';
import type { DramFrame } from '../readings/frame';
import { identityOf, namesOf } from '../readings/names';
import type { DramSpec } from '../spec';
import { NONE, type Request } from '../state';
import { cellIn, COLUMNS, ROW_WIDTH, slotIn, STAGE_WIDTH, type DramLayout } from './layout';

interface Props {
  readonly spec: DramSpec;
  readonly frame: DramFrame;
  readonly layout: DramLayout;
}

const USUAL_SLOTS = 8;

function slotsOf({ bankQueue }: DramSpec, queue: readonly Request[]): number {
  return Math.max(queue.length, Math.min(bankQueue, USUAL_SLOTS));
}

function FirstStage(props: {
  box: Rect;
  label: string;
  capacity: number;
  thing: string;
  isLit?: boolean;
}): ReactElement {
  const { box, label, capacity, thing, isLit } = props;
  return (
    <Part thing={thing} label={label} box={{ ...box, y: box.y - 16, height: box.height + 16 }}>
      <Label x={box.x} y={box.y - 10} text={label} />
      <rect className={isLit ? 'queue-case dram-draining' : 'queue-case'} {...box} rx={5} />
      {Array.from({ length: capacity }, (_, index) => (
        <rect key={index} className="well" {...cellIn(box, capacity, index)} rx={2} />
      ))}
    </Part>
  );
}

function Bank({ spec, frame, layout, bank }: Props & { bank: number }): ReactElement {
  const { queue, openRow, lastSource } = frame.banks[bank];
  const slots = slotsOf(spec, queue);
  const { y, height } = slotIn(layout, bank, slots, 0);
  const box = rect(COLUMNS.row, y, ROW_WIDTH, height);
  const isOpen = openRow !== NONE;
  const look = isOpen ? { identity: identityOf(spec, { row: openRow, source: Math.max(0, lastSource) }) } : {};
  const text = isOpen ? openRow : 'closed';
  const label = `Bank ${bank}: ${isOpen ? `row ${openRow} open` : 'closed'}`;
  return (
    <>
      <Label kind="quiet figure" x={COLUMNS.queue - 5} y={layout.laneY(bank)} anchor="end" text={bank} />
      {Array.from({ length: slots }, (_, slot) => (
        <rect key={slot} className="well" {...slotIn(layout, bank, slots, slot)} rx={2} />
      ))}
      <Part thing={namesOf(spec).bank(bank).thing} label={label} box={box}>
        <TextBox className={`dram-row ${isOpen ? 'is-open' : ''}`} {...look} box={box} rx={4} text={text} />
      </Part>
    </>
  );
}

/** All requests are one list, so that each keeps its element and glides from queue to queue. */
function Requests({ spec, frame, layout }: Props): ReactElement[] {
  const placed: [Request, Rect][] = [
    ...frame.reads.map((read, index): [Request, Rect] => [read, cellIn(layout.reads, spec.readQueue, index)]),
    ...frame.writes.map((write, index): [Request, Rect] => [write, cellIn(layout.writes, spec.writeBuffer, index)]),
    ...frame.banks.flatMap(({ queue }, bank) =>
      queue.map((request, index): [Request, Rect] => [request, slotIn(layout, bank, slotsOf(spec, queue), index)]),
    ),
  ];
  return placed
    .sort(([a], [b]) => a.serial - b.serial)
    .map(([request, { x, y, width, height }]) => {
      const { thing, text, identity } = namesOf(spec).request(request);
      const box = rect(0, 0, width, height);
      const letter = width < 11 || height < 13 ? '' : request.isWrite ? 'W' : 'R';
      const isHit = request.queuedAt !== NONE && frame.banks[request.bank].openRow === request.row;
      const className = isHit ? 'token' : 'token dram-miss';
      return (
        <g key={request.serial} className="dram-glider" transform={`translate(${x} ${y})`}>
          <Part thing={thing} label={text} box={box}>
            <TextBox className={className} identity={identity} box={box} rx={2} text={letter} />
            {frame.hold?.rival === request.serial && <rect className="dram-rival" {...box} rx={2} />}
          </Part>
        </g>
      );
    });
}

/** The first queues, each bank's queue, and each bank's open row. */
export function Queues(props: Props): ReactElement {
  const { spec, frame, layout } = props;
  const names = namesOf(spec);
  const arrowFrom = (box: Rect, isActive: boolean): ReactElement => (
    <Wire
      points={lineThrough(STAGE_WIDTH, box.y + box.height / 2, STAGE_WIDTH + 15, box.y + box.height / 2)}
      tone={isActive ? 'active' : undefined}
    />
  );
  return (
    <>
      <FirstStage box={layout.reads} label="Read queue" capacity={spec.readQueue} thing={names.reads().thing} />
      <FirstStage
        box={layout.writes}
        label={frame.isDraining ? 'Draining' : 'Write buffer'}
        capacity={spec.writeBuffer}
        thing={names.writes().thing}
        isLit={frame.isDraining}
      />
      {arrowFrom(layout.reads, !frame.isDraining && frame.reads.length > 0)}
      {arrowFrom(layout.writes, frame.isDraining)}
      <Label x={COLUMNS.queue} y={layout.top - 10} text="Bank queues" />
      <Label x={COLUMNS.row} y={layout.top - 10} text="Open row" />
      {frame.banks.map((_, bank) => (
        <Bank key={bank} {...props} bank={bank} />
      ))}
      <Requests {...props} />
    </>
  );
}
