import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { Label, Part, rect, StateMachine } from '../../../../ui/kit/diagram';
import type { MachineState, Rect, Transition } from '../../../../ui/kit/diagram';
import type { Moment } from '../../boards/view/moment';
import { POINTER_LABELS } from '../readings';
import { POINTERS } from '../translator';
import { POINTER_ROOM, PointerBadge, Ring, STAGE_OF } from './Ring';

const STATES: readonly MachineState[] = [
  { name: 'W1', at: { x: 0, y: 0.1 } },
  { name: 'W2', at: { x: 0.5, y: 0.1 } },
  { name: 'W3', at: { x: 1, y: 0.1 } },
  { name: 'STALLED', at: { x: 0, y: 1 } },
  { name: 'DATA', at: { x: 1, y: 1 } },
];

const TRANSITIONS: readonly Transition[] = [
  { from: 'W1', to: 'W2' },
  { from: 'W2', to: 'W3' },
  { from: 'W3', to: 'W1', label: 'load', bow: -30 },
  { from: 'W3', to: 'DATA', label: 'store' },
  { from: 'W3', to: 'STALLED' },
  { from: 'DATA', to: 'W1' },
  { from: 'DATA', to: 'STALLED', label: 'ring full' },
  { from: 'STALLED', to: 'W1' },
];

/** The inside of a translator: the ring, what each pointer is doing, and the parser. */
export function TranslatorDiagram({ moment, node, box }: { moment: Moment; node: number; box: Rect }): ReactElement {
  const spec = moment.spec.boards[node].translator;
  const picture = moment.frame.boards[node].translator;
  const side = Math.min(box.height, 380);
  const [x, width] = [box.x + side + 20, box.width - side - 20];
  const top = box.y + (box.height - side) / 2;
  const pitch = side / 15;
  const machine = rect(x, top + 34 + 5 * pitch + 56, width, side - 5 * pitch - 100);
  return (
    <>
      <Ring
        spec={spec}
        picture={picture}
        centre={{ x: box.x + side / 2, y: box.y + box.height / 2 }}
        radius={side / 2 - POINTER_ROOM - 2}
      />
      <Part thing={spec.name.thing} label={capitalized(spec.name.text)} box={rect(x, top + 2, width, 20)}>
        <Label kind="title" x={x} y={top + 12} text={capitalized(spec.name.text)} />
      </Part>
      {POINTERS.map((pointer, row) => {
        const y = top + 34 + (row + 0.5) * pitch;
        const { state } = STAGE_OF[pointer];
        const count = picture.entries.filter((entry) => entry.state === state).length;
        return (
          <g key={pointer}>
            <PointerBadge pointer={pointer} y={y} x={x + 7} />
            <Label kind="plain" x={x + 20} y={y} text={capitalized(POINTER_LABELS[pointer])} />
            <Label kind="quiet figure" x={x + width} y={y} anchor="end" text={`${count} ${state}`} />
          </g>
        );
      })}
      <Label kind="heading" x={x} y={machine.y - 36} text="Parser" />
      <StateMachine
        {...machine}
        label="Parser"
        states={STATES}
        transitions={TRANSITIONS}
        current={picture.parser}
        thing={spec.name.thing}
      />
    </>
  );
}
