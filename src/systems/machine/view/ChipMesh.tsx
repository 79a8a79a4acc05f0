import type { ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import { inked, Label, lineThrough, middleOf, Part, rect, Unit, Wire } from '../../../ui/kit/diagram';
import type { MachineFrame, MachineScene } from '../model/readings/frame';
import type { RowPlan } from './floor-plan';

interface Props {
  readonly scene: MachineScene;
  readonly frame: MachineFrame;
  readonly node: number;
  readonly row: RowPlan;
}

const SHAPER_WIDTH = 8;

/** A chip's tiles: each core with its shaper's credits at its side, and the gateway. */
export function ChipMesh({ scene, frame, node, row: { tiles, blocks } }: Props): ReactElement {
  const chip = scene.chips[node];
  const side = scene.meshSide;
  const centres = tiles.map(middleOf);
  const [low, high] = [centres[0], centres[centres.length - 1]];
  const lines = Array.from(
    { length: side },
    (_, at) => `M${low.x} ${centres[at * side].y}H${high.x}M${centres[at].x} ${low.y}V${high.y}`,
  );
  const gateway = tiles[tiles.length - 1];
  const [edge, bridge] = [gateway.x + gateway.width, blocks.bridge];
  const name = gateway.height >= 34 ? 'gateway' : 'G';
  const entryY = Math.max(high.y, bridge.y + 14);
  return (
    <>
      <path className="wire" d={lines.join('')} />
      <Wire
        points={lineThrough(edge, high.y, edge + 12, high.y, edge + 12, entryY, bridge.x, entryY)}
        kind="bus"
        hasArrow={false}
      />
      {chip.tiles.map(({ core, coreName, shaperName }, index) => {
        const box = tiles[index];
        const { isRunning, isHeld, credits } = frame.tiles[node][index];
        const shaper = rect(box.x + box.width - SHAPER_WIDTH - 2, box.y + 3, SHAPER_WIDTH - 1, box.height - 6);
        const tone = isRunning ? 'active' : undefined;
        const level = shaper.height * (credits ?? 0);
        return (
          <g key={index}>
            <Unit
              thing={coreName.thing}
              label={capitalized(coreName.text)}
              box={box}
              rx={5}
              identity={core.identity}
              tone={tone}
            >
              <Label x={box.x + 4} y={box.y + 10} text={box.height >= 34 && box.width > 50 ? `core ${index}` : index} />
            </Unit>
            <Part thing={shaperName.thing} label={capitalized(shaperName.text)} box={shaper}>
              <g {...inked('queue', { identity: core.identity, tone: isHeld ? 'waiting' : undefined })}>
                <title>{capitalized(shaperName.text)}</title>
                <rect className={credits === undefined ? 'well' : 'queue-case'} {...shaper} rx={2} />
                <rect className="filled" {...shaper} y={shaper.y + shaper.height - level} height={level} rx={2} />
              </g>
            </Part>
          </g>
        );
      })}
      <Unit thing={chip.gateway.thing} label={capitalized(chip.gateway.text)} box={gateway} rx={5}>
        <Label kind="strong" x={gateway.x + 4} y={gateway.y + 10} fit={[gateway.width - 8, 6.4]} text={name} />
      </Unit>
    </>
  );
}
