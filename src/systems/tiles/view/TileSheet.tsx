import { useMemo, useRef, type ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import {
  Block,
  Gauge,
  Label,
  lineThrough as line,
  MEMORY_ROW_HEIGHT,
  MemoryTable,
  rect,
  Wire,
  type Rect,
} from '../../../ui/kit/diagram';
import { linesOf } from '../../../ui/kit/diagram/Caption';
import { SelectingContext, type Selecting } from '../../../ui/kit/diagram/Part';
import { useSize } from '../../../ui/kit/use-size';
import type { Cell, TileDetail, TilesFrame } from '../model/readings/frame';
import { tileName } from '../model/readings/names';
import type { TilesScene } from '../model/readings/scene';
import { channelSlot, inputSlot, PROXY, SLOT_BITS, T1, T2, T3, TASK_NAMES } from '../model/tasks';
import { isLineLit } from './Listing';
import { MessageQueue, RouterBuffers, type QueueFrame } from './TileQueues';

const [WIDTH, LOWEST, TALLEST] = [700, 450, 540];
const TOP = 38;
const ROUTER_RIGHT = 150;
const QUEUE = { left: 168, right: 350, height: 28 };
const TABLES_LEFT = 386;

interface Props extends Selecting {
  readonly scene: TilesScene;
  readonly frame: TilesFrame;
  readonly detail: TileDetail;
}

type PartProps = Pick<Props, 'scene' | 'frame' | 'detail'> & { readonly box: Rect };

function Processor({ scene, frame, detail: { running, reason }, box }: PartProps): ReactElement {
  if (!running) return <Block {...box} title="Processor" detail="idle: no task can run" tone="idle" />;
  const { task, label, serial, outcome, from, to } = running;
  const [bar, spent] = [rect(10, 0.52 * box.height, box.width - 20, 8), frame.now - from];
  return (
    <Block
      {...box}
      title={`Processor: ${TASK_NAMES[task]}${label && `(${label})`}`}
      tone="active"
      thing={serial > 0 ? `message/${serial}` : undefined}
    >
      <g className="inert">
        {(scene.listing[task] ?? ['send a line to its owner']).map((text, i) => (
          <Label
            key={i}
            kind={isLineLit(i, outcome) ? 'code is-chosen' : 'code'}
            x={10}
            y={0.26 * box.height + 18 * i}
            text={text}
          />
        ))}
        <Gauge box={bar} share={spent / (to - from)} rx={4} />
        {[`Cycle ${spent} of ${to - from}.`, ...linesOf(`Chosen because ${reason}.`, 36)].map((text, i) => (
          <Label key={i} x={10} y={bar.y + 24 + 16 * i} text={text} />
        ))}
      </g>
    </Block>
  );
}

/** The scratchpad and the P-cache, which hang from the processor at the top of `box`. */
function Memories({ scene, detail, box }: Omit<PartProps, 'frame'>): ReactElement[] {
  const top = box.y + 48;
  const shownRows = Math.floor((box.y + box.height - top - 3) / MEMORY_ROW_HEIGHT) - 1;
  const tables: { name: string; key: string; cells: readonly Cell[]; total: string; sign: string }[] = [
    { name: 'Scratchpad', key: 'vertex', cells: detail.cells, total: formatCount(detail.vertices), sign: ' ◌' },
    { name: 'P-cache', key: 'tag', cells: detail.lines, total: `${formatCount(detail.validLines)} valid`, sign: '' },
  ].slice(0, scene.cache ? 2 : 1);
  const pitch = (box.width + 8) / tables.length;
  return tables.map(({ name, key, cells, total, sign }, i) => {
    const [x, width] = [box.x + i * pitch, pitch - 8];
    const rows = cells.slice(0, shownRows).map(({ vertex, name: id, value, isWaiting }) => ({
      cells: [id, `${value}${isWaiting ? sign : ''}`],
      thing: `vertex/${vertex}`,
    }));
    return (
      <g key={name}>
        <Wire points={line(x + width - 8, box.y, x + width - 8, top)} kind="bus" hasArrow={false} />
        <MemoryTable
          x={x}
          rows={rows}
          shownRows={shownRows}
          y={top}
          label={`${name}: ${rows.length} of ${total}`}
          columns={[key, 'value'].map((title, column) => ({
            title,
            width: (column === 0 ? 0.42 : 0.58) * (width - 16),
          }))}
        />
      </g>
    );
  });
}

function Tile({ scene, frame, detail, height }: Omit<PartProps, 'box'> & { height: number }): ReactElement {
  const { tile, lengths, heads, verdicts, running } = detail;
  const inputs = [T1, T2, T3, PROXY].filter((task) => scene.capacity[inputSlot(task)] > 0);
  const channels = inputs.filter((task) => task !== T1);
  const queueAt = (slot: number): QueueFrame => {
    const [count, capacity] = [lengths[slot], scene.capacity[slot]];
    return {
      count,
      capacity,
      items: heads[slot].map(({ serial, label, owner }) => ({
        text: label,
        identity: owner,
        thing: `message/${serial}`,
      })),
      thing: `tile/${tile}/queue/${slot}`,
      tone: frame.locked.includes((tile << SLOT_BITS) + slot) ? 'fault' : count === capacity ? 'waiting' : undefined,
    };
  };
  const queueBox = (middle: number): Rect =>
    rect(QUEUE.left, middle - QUEUE.height / 2, QUEUE.right - QUEUE.left, QUEUE.height);
  const [waist, foot] = [Math.round(0.54 * height), height - 10];
  const [scheduler, processor] = [rect(366, TOP, 82, waist - TOP), rect(464, TOP, 226, waist - TOP)];
  const middle = (TOP + waist) / 2;
  const inputY = (row: number): number => TOP + 14 + ((row + 0.5) * (waist - TOP - 10)) / inputs.length;
  const channelY = (row: number): number => waist + 32 + ((row + 0.5) * (foot - waist - 26)) / channels.length;
  const isFed = (task: number): boolean => running !== undefined && scene.invokes[running.task] === task;
  return (
    <>
      <Label kind="title" x={12} y={20} text={`Tile ${tileName(tile, scene.width)}`} />
      <Label x={WIDTH - 12} y={20} anchor="end" text={scene.cache && `P-cache of ${scene.cache}`} />
      <RouterBuffers
        scene={scene}
        channels={channels}
        queueAt={queueAt}
        box={rect(10, TOP, ROUTER_RIGHT - 10, foot - TOP)}
      />
      <Block {...scheduler} title="Scheduler" thing={`tile/${tile}`}>
        {inputs.map((task, row) => (
          <text
            key={task}
            className={running?.task === task ? 'strong is-chosen' : 'quiet'}
            x={7}
            y={inputY(row) - TOP}
          >
            {TASK_NAMES[task]} {running?.task === task ? 'chosen' : verdicts[task]}
          </text>
        ))}
      </Block>
      {inputs.map((task, row) => {
        const [y, queue] = [inputY(row), queueAt(inputSlot(task))];
        return (
          <g key={task}>
            {task !== T1 && <Wire points={line(ROUTER_RIGHT, y, QUEUE.left, y)} />}
            <MessageQueue box={queueBox(y)} exit="right" label={`${TASK_NAMES[task]} input`} queue={queue} />
            <Wire points={line(QUEUE.right, y, scheduler.x, y)} tone={running?.task === task ? 'active' : undefined} />
          </g>
        );
      })}
      <Wire points={line(scheduler.x + scheduler.width, middle, processor.x, middle)} tone={running && 'active'} />
      <Processor scene={scene} frame={frame} detail={detail} box={processor} />
      {channels
        .map((task, row) => ({ task, y: channelY(row), queue: queueAt(channelSlot(task)) }))
        // The wire that is lit goes on top of those that share its way.
        .sort((a, b) => Number(isFed(a.task)) - Number(isFed(b.task)))
        .map(({ task, y, queue }) => (
          <g key={task}>
            <Wire
              points={line(480, waist, 480, waist + 16, 370, waist + 16, 370, y, QUEUE.right, y)}
              tone={isFed(task) ? 'active' : undefined}
            />
            <MessageQueue box={queueBox(y)} exit="left" label={`${TASK_NAMES[task]} channel`} queue={queue} />
            <Wire points={line(QUEUE.left, y, ROUTER_RIGHT, y)} />
          </g>
        ))}
      <Memories scene={scene} detail={detail} box={rect(TABLES_LEFT, waist, WIDTH - 10 - TABLES_LEFT, foot - waist)} />
    </>
  );
}

/** One tile, as in Dalorex's Figure 4. */
export function TileSheet({ selection, onSelect, ...tile }: Props): ReactElement {
  const sheet = useRef<HTMLDivElement>(null);
  const room = useSize(sheet);
  const height = Math.max(LOWEST, Math.min(TALLEST, Math.floor((WIDTH * room.height) / (room.width || 1))));
  const selecting = useMemo(() => ({ selection, onSelect }), [selection, onSelect]);
  const label = `Inside tile ${tileName(tile.detail.tile, tile.scene.width)}`;
  return (
    <div ref={sheet} className="sheet">
      <svg className="diagram kit" viewBox={`0 0 ${WIDTH} ${height}`} role="group" aria-label={label}>
        <SelectingContext value={selecting}>
          <Tile {...tile} height={height} />
        </SelectingContext>
      </svg>
    </div>
  );
}
