// The SDRAM interface: both modules with their request and two grants, the operations in hand, and the memory.
import type { ReactElement } from 'react';
import { hex } from '../../../../lib/tables/hex-lines';
import { Block, lineThrough as line, MemoryTable, Queue, rect, Register, Wire } from '../../../../ui/kit/diagram';
import type { MemoryRow, Point, Rect } from '../../../../ui/kit/diagram';
import { titleOf } from '../../model/names';
import { beatOf } from '../../model/sdram';
import type { Operation } from '../../model/state';
import { MODULES, type ModuleName } from '../../model/wiring';
import { SHEET } from '../floor-plan';
import { slotItem } from '../items';
import { Contents, Ground, Level, MARGIN, rowsIn, TOP, wordText, type SheetProps } from './pieces';

const COLUMNS = [
  { title: 'module', width: 72 },
  { title: 'operation', width: 170 },
  { title: 'step', width: 154 },
];

function stepOf(operation: Operation, isDescribed: boolean, beat: number | undefined): string {
  if (beat !== undefined) return `moves word ${beat}`;
  if (operation.grant1At === null) return 'waits for Grant1';
  if (!isDescribed) return 'has the InfoBus';
  return operation.grant2At === null ? 'waits for Grant2' : 'has Grant2';
}

function operationRow(operation: Operation, now: number): MemoryRow {
  const { module, grant1At, address, write, length } = operation;
  const [beat, access] = [beatOf(operation, now), write ? 'write' : 'read'] as const;
  const isDescribed = grant1At !== null && now > grant1At + 2;
  return {
    cells: [
      module,
      isDescribed ? `${access} ${length} at ${hex(address, 6)}` : '',
      stepOf(operation, isDescribed, beat),
    ],
    access: beat === undefined ? undefined : access,
  };
}

interface ModuleProps extends Pick<SheetProps, 'frame' | 'scene'> {
  readonly name: ModuleName;
  readonly box: Rect;
  /** Where its wires meet the interface. */
  readonly foot: number;
}

function Module({ frame, scene, name, box, foot }: ModuleProps): ReactElement {
  const { buffer, inSdram, sdramCount } = frame[name];
  const down = (across: number): Point[] => line(box.x + across, box.y + box.height, box.x + across, foot);
  return (
    <>
      <Block {...box} title={titleOf(name).text} thing={name}>
        <Queue
          {...rect(10, 40, box.width - 20, box.height - 48)}
          label="cells in its ring"
          capacity={scene.bufferCells}
          items={inSdram.map(slotItem)}
          count={sdramCount}
        />
      </Block>
      <Level name="Request" points={down(8)} isAsserted={buffer.pins.request} />
      <Level name="Grant1" points={down(85).toReversed()} isAsserted={frame.sdram.grant1 === name} />
      <Level name="Grant2" points={down(154).toReversed()} isAsserted={frame.sdram.grant2 === name} />
    </>
  );
}

function Bus({ label, text, ...box }: Rect & { label: string; text: string | undefined }): ReactElement {
  return <Register {...box} label={label} bits={1} value={+(text !== undefined)} previous={0} text={text ?? 'Z'} />;
}

export function SdramSheet({ frame, scene, height }: SheetProps): ReactElement {
  const { operations, infoBus, dataBus, readData, lastAddress } = frame.sdram;
  const spare = height - SHEET.bottom;
  const moduleHeight = 66 + 0.12 * spare;
  const moduleBox = (i: number): Rect => rect(MARGIN + 222 * i, TOP, 210, moduleHeight);
  const unitTop = TOP + moduleHeight + 32 + 0.25 * spare;
  const unit = rect(MARGIN, unitTop, 432, height - MARGIN - unitTop);
  const busTop = unit.height - 34 - 0.04 * spare;
  const toMemory = line(434, unit.y + busTop + 12, 484, unit.y + busTop + 12);
  return (
    <>
      <Ground title="SDRAM and its interface" thing="sdram" height={height} />
      {MODULES.map((name, i) => (
        <Module key={name} frame={frame} scene={scene} name={name} box={moduleBox(i)} foot={unit.y} />
      ))}
      <Block {...unit} title="Interface">
        <MemoryTable
          x={10}
          y={34}
          label="Operations, oldest first"
          columns={COLUMNS}
          rows={operations.map((operation) => operationRow(operation, frame.now))}
          shownRows={rowsIn(busTop - 54)}
          emptyText="none"
        />
        <Bus {...rect(10, busTop, 170, 24)} label="InfoBus" text={infoBus === null ? undefined : hex(infoBus, 6)} />
        <Bus {...rect(196, busTop, 226, 24)} label="DataBus" text={dataBus ? wordText(dataBus) : undefined} />
      </Block>
      <Wire points={readData ? toMemory.toReversed() : toMemory} kind="bus" tone={dataBus ? 'active' : undefined} />
      <Contents
        memory={frame.memory}
        box={rect(484, TOP + 14, 186, height - TOP - 18)}
        digits={6}
        lit={dataBus ? { address: lastAddress, write: !readData } : undefined}
      />
    </>
  );
}
