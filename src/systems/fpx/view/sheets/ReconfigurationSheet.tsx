// Reconfiguration control, with its wires to the NID on one side and to both modules on the other.
import type { ReactElement } from 'react';
import { Block, Queue, rect, Register, StateMachine, type Point, type Rect } from '../../../../ui/kit/diagram';
import { titleOf } from '../../model/names';
import { ID_BITS } from '../../model/reconfiguration';
import { PHASES } from '../../model/state';
import { MODULES } from '../../model/wiring';
import { moduleState, moduleTone } from '../items';
import { Ground, Level, MARGIN, ring, TOP, type SheetProps } from './pieces';

const MACHINE = ring(PHASES, ['REQ falls', '', '', '', 'READY falls', 'REQ rises', '']);

/** The ends of a wire from one block to another beside it. */
function across(from: Rect, to: Rect, y: number): Point[] {
  const facing = (near: Rect, far: Rect): Point => ({ x: near.x < far.x ? near.x + near.width : near.x, y });
  return [facing(from, to), facing(to, from)];
}

export function ReconfigurationSheet({ frame, scene, height }: SheetProps): ReactElement {
  const { phase, request, acknowledged, idWire, moduleId, cyclesWritten } = frame.reconfiguration;
  const tall = height - MARGIN - TOP;
  const [nid, control] = [rect(MARGIN, TOP, 104, tall), rect(176, TOP, 318, tall)];
  return (
    <>
      <Ground title="Reconfiguration" thing="reconfiguration" height={height} />
      <Block {...nid} title="NID" thing="nid" tone={request ? 'active' : undefined}>
        <Queue
          {...rect(7, tall - 30, nid.width - 14, 22)}
          label="written"
          name="Cycles of the design that have been written"
          capacity={scene.loadCycles}
          items={[]}
          count={acknowledged ? cyclesWritten : 0}
          exit="left"
        />
      </Block>
      <Level name="REQ" points={across(nid, control, TOP + 0.3 * tall)} isAsserted={request} isActiveLow />
      <Level name="ID" points={across(nid, control, TOP + 0.5 * tall)} isAsserted={idWire === 1} />
      <Level name="ACK" points={across(control, nid, TOP + 0.7 * tall)} isAsserted={acknowledged} isActiveLow />
      <Block {...control} title="Reconfiguration control">
        <StateMachine {...rect(20, 32, 278, tall - 44)} label="Reconfiguration" {...MACHINE} current={phase} />
        <Register
          x={122}
          y={tall / 2}
          width={80}
          label="module number"
          bits={ID_BITS}
          radix="binary"
          value={moduleId}
        />
      </Block>
      {MODULES.map((name, i) => {
        const [module, box] = [frame[name], rect(580, TOP + (i * (tall + MARGIN)) / 2, 88, (tall - MARGIN) / 2)];
        const at = (share: number): number => box.y + share * box.height;
        return (
          <g key={name}>
            <Block
              {...box}
              thing={name}
              title={titleOf(name).text.split(' ')[0]}
              detail={moduleState(module).toLowerCase()}
              tone={moduleTone(module)}
            />
            <Level name="ENABLE_L" points={across(control, box, at(0.28))} isAsserted={module.enable} isActiveLow />
            <Level name="READY_L" points={across(box, control, at(0.55))} isAsserted={module.ready} isActiveLow />
            <Level name="RESET_L" points={across(control, box, at(0.82))} isAsserted={module.reset} isActiveLow />
          </g>
        );
      })}
    </>
  );
}
