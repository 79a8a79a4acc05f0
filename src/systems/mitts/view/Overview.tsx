// A row for each core: its gate, the shared cache, the memory, and its slowdown.
import type { ReactElement } from 'react';
import { percent } from '../../../engine/readouts';
import { cacheSize } from '../../../parts/memory/cache/readings';
import { missMention } from '../../../parts/memory/core/readings';
import { HELD, STALLS } from '../../../parts/memory/core/state';
import { namesOf } from '../../../parts/memory/dram/readings/names';
import { ShaperGlyph } from '../../../parts/memory/shaper/view/ShaperGlyph';
import { Gauge, inked, Label, lineThrough, middleOf, Part, rect, squeezed, Unit, Wire } from '../../../ui/kit/diagram';
import type { Instant, Rect } from '../../../ui/kit/diagram';
import type { MittsFrame, MittsScene } from '../model/readings/frame';

interface Props extends Instant<MittsFrame> {
  readonly scene: MittsScene;
}

interface RowProps extends Props {
  readonly index: number;
  readonly columns: Columns;
  readonly y: number;
  readonly height: number;
}

type Column = { readonly x: number; readonly width: number };
type Columns = Readonly<Record<'core' | 'gate' | 'cache' | 'memory' | 'slowdown', Column>>;

const HEADING = 18;

function columnsOf({ gatesAfterCache }: MittsScene): Columns {
  const [gate, cache] = gatesAfterCache ? [300, 186] : [160, 308];
  return {
    core: { x: 0, width: 138 },
    gate: { x: gate, width: 92 },
    cache: { x: cache, width: 84 },
    memory: { x: 418, width: 92 },
    slowdown: { x: 530, width: 150 },
  };
}

function rowPitch(cores: number): number {
  return cores <= 4 ? 42 : Math.floor(208 / cores);
}

export function overviewHeight({ tiles }: MittsScene): number {
  return HEADING + tiles.length * rowPitch(tiles.length);
}

function boxIn({ x, width }: Column, { y, height }: Pick<RowProps, 'y' | 'height'>): Rect {
  return rect(x, y - height / 2, width, height);
}

function CoreBlock(props: RowProps): ReactElement {
  const { scene, frame, index, columns, y, height } = props;
  const { core, program, isSynthetic } = scene.tiles[index];
  const { stall } = frame.tiles[index].core;
  const box = boxIn(columns.core, props);
  const title = `${index} ${program}`;
  const isTall = height >= 32;
  const label = `Core ${index}, ${program}: ${STALLS[stall]}`;
  return (
    <Unit thing={core.path} label={label} box={box} rx={6} identity={core.identity} tone="active">
      <title>{isSynthetic ? `${program}, a synthetic program` : program}</title>
      <Label kind="region-title" x={8} y={isTall ? y - 8 : y} fit={[isTall ? 122 : 56, 6.6]} text={title} />
      <Label
        kind={stall === HELD ? 'shaper-stall' : 'quiet'}
        {...(isTall
          ? { x: 8, y: y + 8 }
          : { x: box.width - 5, y, textAnchor: 'end', ...squeezed(STALLS[stall], 66, 5.6) })}
        text={STALLS[stall]}
      />
    </Unit>
  );
}

function Gate(props: RowProps): ReactElement | null {
  const { scene, frame, index, columns, height } = props;
  const { shaper, core } = scene.tiles[index];
  const { throttle } = frame.tiles[index];
  const box = boxIn(columns.gate, props);
  if (throttle) {
    const { text, isHolding } = throttle;
    const label = `Throttle of ${core.name}: ${text}`;
    return (
      <Unit thing={core.path} label={label} box={box} rx={5} tone={isHolding ? 'waiting' : undefined}>
        <Label kind="unit-detail" {...middleOf(box)} fit={[box.width - 8, 5.6]} text={text} />
      </Unit>
    );
  }
  if (scene.tiles[index - 1]?.shaper === shaper) return null;
  const sharers = scene.tiles.filter((tile) => tile.shaper === shaper).length;
  const tall = height + (sharers - 1) * rowPitch(scene.tiles.length);
  return <ShaperGlyph spec={scene.shapers[shaper]} frame={frame.shapers[shaper]} box={{ ...box, height: tall }} />;
}

/** Each miss in flight is one dot, which glides from place to place. */
function Misses({ scene, frame, phase, index, columns, y }: RowProps): ReactElement[] {
  const { core, gated, inMemory } = frame.tiles[index];
  const { gate, cache, memory } = columns;
  const spec = scene.tiles[index].core;
  const start = scene.gatesAfterCache ? columns.core.width : gate.x + gate.width;
  const dotPitch = (memory.width - 10) / Math.max(8, spec.mshrs);
  const places = new Map<number, number>([
    ...frame.cache.pipeline
      .filter(({ source }) => source === index)
      .map(({ tag, dueAt }): [number, number] => [
        tag,
        cache.x - (cache.x - start) * Math.max(0, (dueAt - frame.now - phase) / scene.cache.latency),
      ]),
    ...gated.map((mshr, place): [number, number] => [mshr, gate.x - 6 - (20 * place) / spec.mshrs]),
    ...inMemory.map((mshr, place): [number, number] => [mshr, memory.x + memory.width - 5 - (place + 0.5) * dotPitch]),
  ]);
  if (core.offered >= 0) places.set(core.offered, columns.core.width + 9);
  return [...places]
    .sort(([a], [b]) => a - b)
    .map(([mshr, x]) => {
      const { thing, text, identity } = missMention(spec, core.misses[mshr]);
      const isHeld = mshr === core.offered || gated.includes(mshr);
      return (
        <g key={thing} className="mitts-glider" transform={`translate(${x} ${y})`}>
          <Part thing={thing} label={`${text} of ${spec.name}`} box={rect(-2.5, -4, 5, 8)}>
            <circle {...inked('mitts-miss', { identity, tone: isHeld ? 'waiting' : undefined })} r={4.5} />
          </Part>
        </g>
      );
    });
}

/** How often the core hits, over a bar for the share of the lines that are its own. */
function CacheShare({ scene, frame, index, columns: { cache }, y, height }: RowProps): ReactElement {
  const [hits, misses] = [frame.cache.hits[index], frame.cache.misses[index]];
  const share = frame.cache.held[index] / (scene.cache.sets * scene.cache.ways);
  const isTall = height >= 32;
  const bar = rect(cache.x + 6, y + height / 2 - (isTall ? 5.5 : 6), cache.width - 12, 3);
  return (
    <g className="inert">
      <text className="strong" x={bar.x} y={y - (isTall ? 9 : 3)}>
        {percent(hits, hits + misses).replace(/\.\d/, '')} hit
      </text>
      {isTall && <Label x={bar.x} y={y + 4} text={`holds ${Math.round(100 * share)}%`} />}
      <Gauge box={bar} share={share} rx={0} />
    </g>
  );
}

function Row(props: RowProps): ReactElement {
  const { scene, frame, index, columns, y, height } = props;
  const { slowdown: scale } = columns;
  const { identity, path } = scene.tiles[index].core;
  const { slowdown } = frame.tiles[index];
  const most = Math.max(2, Math.ceil(Math.max(...frame.tiles.map((tile) => tile.slowdown))));
  const [unit, thickness] = [(scale.width - 44) / most, Math.min(18, height - 4)];
  return (
    <g {...inked('', { identity })}>
      <CoreBlock {...props} />
      <Gate {...props} />
      <CacheShare {...props} />
      <Part
        thing={path}
        label={`Slowdown of core ${index}: ${slowdown.toFixed(2)}`}
        box={boxIn(scale, { y, height: thickness })}
      >
        <rect className="filled" {...boxIn({ x: scale.x, width: unit * slowdown }, { y, height: thickness })} rx={2} />
        <path className="mitts-alone" d={`M${scale.x + unit} ${y - thickness / 2 - 2}v${thickness + 4}`} />
        <text className="strong" x={scale.x + scale.width} y={y} textAnchor="end">
          {slowdown.toFixed(slowdown < 10 ? 2 : 1)}×
        </text>
      </Part>
      <Misses {...props} />
    </g>
  );
}

export function Overview(props: Props): ReactElement {
  const { scene } = props;
  const columns = columnsOf(scene);
  const pitch = rowPitch(scene.tiles.length);
  const height = pitch - (pitch > 30 ? 6 : 3);
  const ys = scene.tiles.map((_, index) => HEADING + (index + 0.5) * pitch);
  const whole = { y: HEADING + (ys.length * pitch) / 2, height: (ys.length - 1) * pitch + height };
  const kinds = [...new Set(scene.tiles.map(({ isSynthetic }) => (isSynthetic ? 'synthetic' : 'traces')))];
  const headings: [Column, string][] = [
    [columns.core, `Cores (${kinds.join(', ')})`],
    [columns.gate, scene.gateLabel],
    [columns.cache, `${cacheSize(scene.cache.bytes)} cache`],
    [columns.memory, 'At the memory'],
    [columns.slowdown, 'Slowdown (dashes: alone)'],
  ];
  const shared = (column: Column, thing: string, label: string): ReactElement => (
    <Part thing={thing} label={label} box={boxIn(column, whole)}>
      <rect className="queue-case" {...boxIn(column, whole)} rx={6} />
    </Part>
  );
  return (
    <>
      {headings.map(([{ x }, heading]) => (
        <Label key={x} x={x} y={8} text={heading} />
      ))}
      {ys.map((y) => (
        <Wire key={y} points={lineThrough(columns.core.width, y, columns.memory.x, y)} />
      ))}
      {shared(columns.cache, scene.cache.path, 'Shared cache')}
      {shared(columns.memory, namesOf(scene.dram).reads().thing, 'Memory controller')}
      {ys.map((y, index) => (
        <Row key={index} {...props} index={index} columns={columns} y={y} height={height} />
      ))}
    </>
  );
}
