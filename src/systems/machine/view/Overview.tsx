import type { ReactElement, ReactNode } from 'react';
import { roundPercent } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import { isWithin } from '../../../parts/payne/packets/names';
import { Gauge, Label, lineThrough, rect, Region, squeezed, Unit, Wire } from '../../../ui/kit/diagram';
import type { Rect, Tone } from '../../../ui/kit/diagram';
import type { MachineFrame, MachineScene } from '../model/readings/frame';
import { ChipMesh } from './ChipMesh';
import { bandsOf, BLOCK_KINDS, BLOCKS, blockThing, MESH, type FloorPlan, type RowPlan } from './floor-plan';
import { Glyph } from './Glyph';
import './machine.css';
import { TimeRibbon } from './TimeRibbon';

interface Props {
  readonly scene: MachineScene;
  readonly frame: MachineFrame;
}

type RowProps = Props & { readonly node: number; readonly row: RowPlan };

function busyShare({ usage }: MachineFrame, thing: ThingId): number {
  return Math.max(0, ...Object.entries(usage).map(([id, share = 0]) => (isWithin(id, thing) ? share : 0)));
}

function toneOf({ locked, bottleneck }: MachineFrame, thing: ThingId): Tone | undefined {
  if (locked.some((id) => isWithin(id, thing))) return 'fault';
  return isWithin(bottleneck, thing) ? 'waiting' : undefined;
}

/** The box is the bar's. Its figure stands above it. */
function BusyBar({ share, box }: { share: number; box: Rect }): ReactElement {
  return (
    <g>
      <title>The share of the last 2 to 4 µs for which its busiest port was busy</title>
      <Gauge box={box} share={share} />
      <text
        className="machine-use"
        x={box.x + box.width / 2}
        y={box.y - 8}
        {...squeezed(`${roundPercent(share)} busy`, box.width, 6)}
      >
        {roundPercent(share)} <tspan className="quiet">busy</tspan>
      </text>
    </g>
  );
}

function Verdict({ tone, x, y }: { tone: Tone | undefined; x: number; y: number }): ReactNode {
  return tone === 'waiting' && <Label kind="machine-limit" x={x} y={y} text="bottleneck" />;
}

function Row(props: RowProps): ReactElement {
  const { scene, frame, node, row } = props;
  const boxes = BLOCK_KINDS.map((kind) => row.blocks[kind]);
  const { mesh } = scene.chips[node];
  return (
    <>
      <Region {...row.chip} title={`Chip ${node}: mesh`} thing={mesh.thing} />
      <text className="quiet" x={MESH.x + MESH.width + 2} y={row.chip.y + 17} textAnchor="end">
        <title>Addresses that cores share are never cached.</title>
        caches not coherent
      </text>
      <Region {...row.board} title="" />
      <text className="heading" x={row.board.x + row.board.width - 14} y={row.board.y + 17} textAnchor="end">
        Board {node}
      </text>
      <ChipMesh {...props} />
      {boxes.slice(1).map((box, place) => {
        const from = boxes[place].x + boxes[place].width;
        const { requests, replies } = bandsOf(box);
        const [upper, lower] = [requests, replies].map(({ y, height }) => y + height / 2);
        return (
          <g key={place}>
            <Wire points={lineThrough(from, upper, box.x, upper)} />
            <Wire points={lineThrough(box.x, lower, from, lower)} />
          </g>
        );
      })}
      {BLOCK_KINDS.map((kind) => {
        const [box, thing] = [row.blocks[kind], blockThing(node, kind)];
        const tone = toneOf(frame, thing);
        const [middle, bottom] = [box.x + box.width / 2, box.y + box.height];
        const { refusal, inFlight } = frame.boards[node].controller;
        return (
          <Unit key={kind} thing={thing} label={`${BLOCKS[kind].title} ${node}`} box={box} tone={tone}>
            <Label kind="unit-title" x={middle} y={box.y + 13} text={BLOCKS[kind].title} />
            {kind === 'controller' ? (
              <Label kind="unit-detail" x={middle} y={bottom - 17} text={refusal ?? `holds ${inFlight}`} />
            ) : (
              <BusyBar share={busyShare(frame, thing)} box={rect(box.x + 6, bottom - 9, box.width - 12, 4)} />
            )}
            <Verdict tone={tone} x={middle} y={box.y - 9} />
            <Glyph frame={frame} node={node} kind={kind} dataPins={scene.spec.params.dataPins} block={box} />
          </Unit>
        );
      })}
    </>
  );
}

function Link({ frame, plan, lower }: Pick<Props, 'frame'> & { plan: FloorPlan; lower: number }): ReactElement {
  const [box, thing] = [plan.links[lower], `link${lower}`];
  const [above, below] = [plan.rows[lower].blocks.router, plan.rows[lower + 1].blocks.router];
  const tone = toneOf(frame, thing);
  const x = above.x + above.width / 2;
  return (
    <>
      <Wire
        points={lineThrough(x, above.y + above.height, x, below.y)}
        kind="bus"
        hasArrow={false}
        tone={tone === 'fault' ? tone : undefined}
      />
      <Unit thing={thing} label={`Link between boards ${lower} and ${lower + 1}`} box={box} tone={tone}>
        <Label kind="unit-title" x={box.x + 43} y={box.y + 10} text="Link" />
        <BusyBar share={busyShare(frame, thing)} box={rect(box.x + 9, box.y + box.height - 9, 68, 4)} />
        <Verdict tone={tone} x={box.x + box.width + 36} y={box.y + box.height / 2} />
      </Unit>
    </>
  );
}

/** Every node, with how busy each block is. */
export function Overview({ scene, frame, plan }: Props & { plan: FloorPlan }): ReactElement {
  return (
    <>
      {plan.rows.map((row, node) => (
        <Row key={node} scene={scene} frame={frame} node={node} row={row} />
      ))}
      {plan.ribbon && <TimeRibbon spent={frame.spent} y={plan.ribbon.y} width={plan.ribbon.width} />}
      {plan.links.map((_, lower) => (
        <Link key={lower} frame={frame} plan={plan} lower={lower} />
      ))}
    </>
  );
}
