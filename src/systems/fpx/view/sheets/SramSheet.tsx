// An SRAM interface: three clients, their arbiter, the pipeline and the memory.
import type { ReactElement } from 'react';
import { hex } from '../../../../lib/tables/hex-lines';
import {
  Block,
  Label,
  lineThrough as line,
  MEMORY_ROW_HEIGHT,
  rect,
  StateMachine,
  Wire,
  type Rect,
} from '../../../../ui/kit/diagram';
import { NO_CELL } from '../../model/ledger';
import { cellMention, titleOf } from '../../model/names';
import type { FpxFrame } from '../../model/readings/frame';
import { SRAM_LATENCY } from '../../model/sram';
import type { Slot } from '../../model/state';
import { SRAM_CLIENTS, type SramClient } from '../../model/wiring';
import { SHEET } from '../floor-plan';
import { accessItem } from '../items';
import { Contents, Ground, Level, MARGIN, rowsIn, TOP, type SheetProps } from './pieces';

const ARBITER = {
  states: [
    { name: 'IDLE', at: { x: 0, y: 0.5 } },
    { name: 'GRANT', at: { x: 1, y: 0 } },
    { name: 'YIELD', at: { x: 1, y: 1 } },
  ],
  transitions: [
    { from: 'IDLE', to: 'GRANT', label: 'req', bow: 12 },
    { from: 'GRANT', to: 'IDLE', label: 'no req', bow: 4 },
    { from: 'GRANT', to: 'YIELD', label: 'rival asks', bow: 8 },
    { from: 'YIELD', to: 'GRANT', label: 'lets go', bow: 8 },
    { from: 'YIELD', to: 'IDLE', label: 'no req', bow: 12 },
  ],
};
const ARBITER_LEFT = 180;
const [SLOT_WIDTH, SLOT_PITCH] = [88, 142];

const shortName = (client: SramClient): string => titleOf(client).text.split(' ')[0];

interface ClientProps {
  readonly frame: FpxFrame;
  readonly bank: number;
  readonly client: SramClient;
  readonly box: Rect;
}

function Client({ frame, bank, client, box }: ClientProps): ReactElement {
  const { arbiter, owner } = frame.srams[bank];
  const { pins } = frame[client].sram;
  const [asks, owns] = [pins.request && pins.bank === bank, arbiter !== 'IDLE' && owner === client];
  const ends = (y: number): { x: number; y: number }[] => [box.x + box.width, ARBITER_LEFT].map((x) => ({ x, y }));
  const [request, grant] = [ends(box.y + box.height / 2 - 9), ends(box.y + box.height / 2 + 18)];
  return (
    <>
      <Block
        {...box}
        thing={client}
        title={shortName(client)}
        detail={owns ? 'has the bus' : asks ? 'waits' : 'asks nothing'}
        tone={owns ? 'active' : asks ? 'waiting' : undefined}
      />
      <Level name="req" points={request} isAsserted={asks} />
      <Level name="gr" points={grant.toReversed()} isAsserted={owns && arbiter === 'GRANT'} />
    </>
  );
}

function Stage(props: { slot: Slot | null; place: number; box: Rect; phase: number }): ReactElement {
  const { slot, place, box, phase } = props;
  const item = accessItem(slot);
  const hasData = slot && item && (slot.write || place === SRAM_LATENCY);
  const middle = box.y + box.height / 2;
  return (
    <>
      <text className="quiet" x={box.x} y={box.y - 10}>
        {place === 0 ? 'On the bus' : place === SRAM_LATENCY ? `Slot ${place}: done` : `Slot ${place}`}
      </text>
      <Block
        {...box}
        thing={slot && item && slot.cell !== NO_CELL ? cellMention(slot.cell).thing : undefined}
        title={item?.text ?? ''}
        detail={hasData ? hex(slot.data, 9) : item ? 'data to come' : 'empty'}
        identity={item?.identity}
        tone={item && (item.tone ?? 'active')}
      />
      {place < SRAM_LATENCY && (
        <Wire
          points={line(box.x + box.width, middle, box.x + SLOT_PITCH, middle)}
          riders={item ? [{ ...item, at: phase }] : []}
        />
      )}
    </>
  );
}

export function SramSheet({ frame, bank, phase, height }: SheetProps & { bank: number }): ReactElement {
  const { arbiter, owner, pipeline, onBus } = frame.srams[bank];
  const spare = height - SHEET.bottom;
  const slotHeight = 48 + 0.12 * spare;
  const slotTop = height - MARGIN - slotHeight;
  const lane = slotTop - 26 - 0.06 * spare;
  const unit = rect(ARBITER_LEFT, TOP, 316, lane - 14 - 0.06 * spare - TOP);
  const clientPitch = (unit.height + 10) / SRAM_CLIENTS.length;
  const clientBox = (i: number): Rect => rect(MARGIN, TOP + i * clientPitch, 100, clientPitch - 10);
  const slotBox = (place: number): Rect => rect(MARGIN + SLOT_PITCH * place, slotTop, SLOT_WIDTH, slotHeight);
  const memory = rect(518, TOP + 14, 150, lane - TOP - 14);
  const memoryFoot = memory.y + (rowsIn(memory.height) + 1) * MEMORY_ROW_HEIGHT + 3;
  const last = pipeline[SRAM_LATENCY - 1];
  const done = last && accessItem(last) ? last : undefined;
  const toMemory = line(654, slotTop, 654, memoryFoot);
  return (
    <>
      <Ground title={`SRAM ${bank} and its interface`} thing={`sram/${bank}`} height={height} />
      {SRAM_CLIENTS.map((client, i) => (
        <Client key={client} frame={frame} bank={bank} client={client} box={clientBox(i)} />
      ))}
      <Block {...unit} title="Arbiter">
        <StateMachine {...rect(18, 26, 246, unit.height - 40)} label="Arbiter" {...ARBITER} current={arbiter} />
      </Block>
      <Wire
        points={line(204, unit.y + unit.height, 204, lane, 86, lane, 86, slotTop)}
        kind="bus"
        tone={onBus ? 'active' : undefined}
      />
      <Label x={214} y={lane - 2} text={`${onBus ? shortName(owner) : 'The owner'} drives rw, addr and d_out`} />
      {[onBus, ...pipeline].map((slot, place) => (
        <Stage key={place} slot={slot} place={place} phase={phase} box={slotBox(place)} />
      ))}
      <Wire points={done && !done.write ? toMemory.toReversed() : toMemory} kind="bus" tone={done && 'active'} />
      <Contents memory={frame.memory} box={memory} digits={5} lit={done} />
    </>
  );
}
