// The CCP and a module. Each is a path from queue to queue, a port to SRAM, and a state machine.
import type { ReactElement } from 'react';
import { hex } from '../../../../lib/tables/hex-lines';
import {
  Block,
  lineThrough as line,
  MemoryTable,
  Queue,
  rect,
  Register,
  StateMachine,
  Wire,
  type MemoryRow,
  type Rect,
} from '../../../../ui/kit/diagram';
import { commandsOf, isForCcp } from '../../model/control-cell';
import { cellMention, titleOf } from '../../model/names';
import { DESIGNS } from '../../model/params';
import type { FpxFrame } from '../../model/readings/frame';
import type { SramWires } from '../../model/state';
import { QUEUE_DEPTH, RAD_LINKS, type ModuleName, type SramClient } from '../../model/wiring';
import { CellLink } from '../CellLink';
import { SHEET } from '../floor-plan';
import { ccpState, MODULE_STATES, moduleState } from '../items';
import { Ground, MARGIN, ring, rowsIn, type SheetProps } from './pieces';

const MODULE_MACHINE = ring(MODULE_STATES, ['ENABLE rises', 'empty', 'ACK falls', 'written', '']);
const CCP_MACHINE = {
  states: [
    { name: 'IDLE', at: { x: 0, y: 0.5 } },
    { name: 'RECEIVE', at: { x: 0.5, y: 0 } },
    { name: 'COMMAND', at: { x: 0.5, y: 1 } },
    { name: 'BLOCKED', at: { x: 1, y: 0.5 } },
  ],
  transitions: [
    { from: 'IDLE', to: 'RECEIVE', label: 'SOC' },
    { from: 'RECEIVE', to: 'IDLE' },
    { from: 'RECEIVE', to: 'COMMAND', label: 'its own' },
    { from: 'RECEIVE', to: 'BLOCKED', label: 'output full' },
    { from: 'BLOCKED', to: 'COMMAND', label: 'room' },
    { from: 'COMMAND', to: 'IDLE', label: 'reply' },
  ],
};
const PORT_COLUMNS = [
  { title: '', width: 58 },
  { title: 'req', width: 32 },
  { title: 'rw', width: 28 },
  { title: 'addr', width: 50 },
  { title: 'd_out', width: 76 },
];
const COMMAND_COLUMNS = [
  { title: 'word', width: 36 },
  { title: 'command', width: 134 },
  { title: 'SRAM', width: 42 },
  { title: 'address', width: 54 },
  { title: 'first data', width: 78 },
];
const RIGHT_COLUMN = 308;

interface Plan {
  /** The height at which cells run, and that of their queues. */
  readonly path: number;
  readonly slot: number;
  readonly port: number;
  readonly machine: Rect;
  /** What is left below the port. */
  readonly rest: Rect;
}

function planFor(height: number): Plan {
  const spare = height - SHEET.bottom;
  const [path, slot] = [66 + 0.16 * spare, 28 + 0.08 * spare];
  const port = path + 64 + 0.2 * spare;
  const rest = port + 82 + 0.12 * spare;
  return {
    path,
    slot,
    port,
    machine: rect(MARGIN, port - 18, 282, height - MARGIN - port + 18),
    rest: rect(RIGHT_COLUMN, rest, 360, height - MARGIN + 2 - rest),
  };
}

interface PathProps extends Pick<SheetProps, 'frame' | 'phase'> {
  readonly name: SramClient;
  readonly plan: Plan;
  readonly work: string;
}

function CellPath({ frame, phase, name, plan: { path, slot }, work }: PathProps): ReactElement {
  const { inbox, outbox, awaitsSram } = frame[name];
  const detail = awaitsSram ? `#${inbox[0]} waits for SRAM` : inbox.length > 0 ? `#${inbox[0]} is next` : 'has no cell';
  const sides = [
    { label: 'Input queue', cells: inbox, x: 100, link: RAD_LINKS[name].input, start: MARGIN, inner: 240 },
    { label: 'Output queue', cells: outbox, x: 440, link: RAD_LINKS[name].output, start: 580, inner: 414 },
  ];
  return (
    <>
      {sides.map(({ label, cells, x, link, start, inner }) => (
        <g key={label}>
          <Queue
            {...rect(x, path - slot / 2, 140, slot)}
            label={label}
            capacity={QUEUE_DEPTH[name]}
            items={cells.map(cellMention)}
          />
          <Wire points={line(inner, path, inner + 26, path)} kind="bus" />
          <CellLink
            frame={frame}
            phase={phase}
            name={link}
            points={line(start, path, start + 88, path)}
            lamp={{ x: start + 76, y: path + 15 }}
            tag={{ x: start + 40, y: path - 21 }}
          />
        </g>
      ))}
      <Block
        {...rect(266, path - slot / 2 - 12, 148, slot + 24)}
        title={work}
        detail={detail}
        tone={awaitsSram ? 'active' : undefined}
      />
    </>
  );
}

function portRow(label: string, { request, write, address, data, meant }: SramWires): MemoryRow {
  return {
    cells: [label, `${+request}`, `${+!write}`, hex(address, 5), hex(data, 9)],
    access: write ? 'write' : meant ? 'read' : undefined,
  };
}

function SramPort({ frame, name, plan }: { frame: FpxFrame; name: SramClient; plan: Plan }): ReactElement {
  const { inside, pins, readData, takenAfter } = frame[name].sram;
  return (
    <>
      <Wire
        points={line(340, plan.path + plan.slot / 2 + 12, 340, plan.port - 17)}
        kind="bus"
        tone={inside.request ? 'active' : undefined}
      />
      <MemoryTable
        x={RIGHT_COLUMN}
        y={plan.port}
        label={`Port to SRAM ${pins.bank}, either side of its flip-flops`}
        columns={PORT_COLUMNS}
        rows={[portRow('inside', inside), portRow('pins', pins)]}
        thing={`sram/${pins.bank}`}
      />
      <Register
        {...rect(578, plan.port + 33, 90, 24)}
        label="d_in, inside"
        bits={1}
        value={+(takenAfter > 0)}
        previous={0}
        text={hex(readData, 9)}
      />
    </>
  );
}

function insideOf({ width, height }: Rect, side: number): Rect {
  return rect(side, 30, width - 2 * side, height - 42);
}

export function ModuleSheet({ frame, scene, phase, height, name }: SheetProps & { name: ModuleName }): ReactElement {
  const [module, plan] = [frame[name], planFor(height)];
  const { x, y, width, height: room } = plan.rest;
  const work = module.isBlank ? 'Being overwritten' : DESIGNS[module.design];
  const wires = { ENABLE_L: module.enable, READY_L: module.ready, RESET_L: module.reset };
  const tall = 24 + 0.16 * (height - SHEET.bottom);
  return (
    <>
      <Ground title={titleOf(name).text} thing={name} height={height} />
      <CellPath frame={frame} phase={phase} name={name} plan={plan} work={work} />
      <SramPort frame={frame} name={name} plan={plan} />
      <Block {...plan.machine} title="State">
        <StateMachine
          {...insideOf(plan.machine, 14)}
          label="Module"
          {...MODULE_MACHINE}
          current={moduleState(module)}
        />
      </Block>
      {Object.entries(wires).map(([label, isAsserted], i) => (
        <Register
          key={label}
          {...rect(x + 124 * i, y + 4, 112, tall)}
          label={label}
          bits={1}
          value={+!isAsserted}
          previous={1}
        />
      ))}
      <Queue
        {...rect(x, y + room - 2 - tall, width, tall)}
        label={module.design === 'buffer' ? 'Ring in SDRAM' : 'Ring in SDRAM, which this design leaves empty'}
        capacity={scene.bufferCells}
        items={module.inSdram.map(cellMention)}
        count={module.sdramCount}
        thing="sdram"
      />
    </>
  );
}

export function CcpSheet({ frame, phase, height }: SheetProps): ReactElement {
  const [{ cell, ccp }, plan] = [frame, planFor(height)];
  const rows = (cell && isForCcp(cell.words) ? commandsOf(cell.words) : []).map(
    ({ at, command: { read, wide, bank, address, data } }): MemoryRow => ({
      cells: [
        `${at}`,
        `${read ? 'read' : 'write'} ${data.length} × ${wide ? 36 : 32} bits`,
        `${bank}`,
        hex(address, 5),
        hex(data[0], wide ? 9 : 8),
      ],
      access: ccp.running?.at === at ? (read ? 'read' : 'write') : undefined,
    }),
  );
  return (
    <>
      <Ground title="Control cell processor" thing="ccp" height={height} />
      <CellPath frame={frame} phase={phase} plan={plan} name="ccp" work="HEC and commands" />
      <SramPort frame={frame} plan={plan} name="ccp" />
      <Block {...plan.machine} title="State">
        <StateMachine {...insideOf(plan.machine, 8)} label="CCP" {...CCP_MACHINE} current={ccpState(frame)} />
      </Block>
      <MemoryTable
        x={plan.rest.x}
        y={plan.rest.y}
        label={cell ? `Commands in #${cell.id}` : 'Commands'}
        columns={COMMAND_COLUMNS}
        rows={rows}
        shownRows={rowsIn(plan.rest.height)}
        emptyText="none"
      />
    </>
  );
}
