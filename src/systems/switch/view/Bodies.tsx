// The middle of each switch: its slots, and the ways from them to the outputs.
import { range } from 'd3';
import type { ReactElement } from 'react';
import { NONE } from '../../../parts/network/topology';
import { inked, rect } from '../../../ui/kit/diagram';
import type { PanelFrame } from '../model/frame';
import { identityOf } from '../model/names';
import { columnX, HEADING, inputY, outputY, slotPlace, X, type FloorPlan } from './floor-plan';

export interface BodyProps {
  readonly plan: FloorPlan;
  readonly panel: PanelFrame;
}

interface Way {
  readonly slot: number;
  readonly output: number;
  readonly isSending: boolean;
}

function waysOf({ slots, outputs }: PanelFrame): Way[] {
  return [
    ...slots.flatMap((packet, slot) =>
      packet && !packet.isLeaving ? [{ slot, output: packet.output, isSending: false }] : [],
    ),
    ...outputs.flatMap(({ from }, output) => (from === NONE ? [] : [{ slot: from, output, isSending: true }])),
  ];
}

function wayLook({ output, isSending }: Way): ReturnType<typeof inked> {
  return inked(isSending ? 'switch-way is-sending' : 'switch-way', { identity: identityOf(output) });
}

function Slots({ plan, panel }: BodyProps): ReactElement[] {
  const height = plan.packetHeight + 4;
  return panel.slots.map((_, slot) => {
    const { x, y, width } = slotPlace(plan, panel, slot);
    return <rect key={slot} className="switch-slot" {...rect(x - width / 2, y - height / 2, width, height)} rx={4} />;
  });
}

export function CrossbarBody({ plan, panel }: BodyProps): ReactElement {
  const ports = range(plan.ports);
  const [top, bottom, last] = [inputY(plan, 0), outputY(plan, panel, plan.ports - 1), columnX(plan, plan.ports - 1)];
  const radius = Math.min(5, 45 / plan.ports, plan.pitch / 6);
  return (
    <g className="inert">
      <path
        className="switch-grid"
        d={ports
          .map(
            (port) =>
              `M${X.body} ${inputY(plan, port)}H${last}M${columnX(plan, port)} ${top}V${bottom}M${columnX(plan, port)} ${outputY(plan, panel, port)}H${X.bodyEnd}`,
          )
          .join('')}
      />
      {waysOf(panel).map((way, i) => {
        const [x, y] = [columnX(plan, way.output), inputY(plan, way.slot)];
        return (
          <g key={i} {...wayLook(way)}>
            {way.isSending && (
              <path
                d={`M${slotPlace(plan, panel, way.slot).x} ${y}H${x}V${outputY(plan, panel, way.output)}H${X.bodyEnd}`}
              />
            )}
            <circle cx={x} cy={y} r={radius} />
          </g>
        );
      })}
      <Slots plan={plan} panel={panel} />
    </g>
  );
}

export function FileBody({ plan, panel }: BodyProps): ReactElement {
  const bus = X.body + 18;
  const places = panel.slots.map((_, slot) => slotPlace(plan, panel, slot));
  const taps = [
    ...range(plan.ports).map((input) => `M${X.body} ${inputY(plan, input)}H${bus}`),
    ...places.map(({ x, y }) => `M${bus} ${y}H${x}`),
  ];
  const top = Math.min(places[0].y, inputY(plan, 0));
  return (
    <g className="inert">
      <path className="switch-grid" d={taps.join('')} />
      <path className="switch-grid is-bus" d={`M${bus} ${top}V${2 * HEADING + plan.ports * plan.pitch - top}`} />
      {waysOf(panel).map((way, i) => {
        const [{ x, y }, end] = [places[way.slot], outputY(plan, panel, way.output)];
        const turn = Math.max(...places.map((place) => place.x + place.width / 2));
        const middle = (turn + X.bodyEnd) / 2;
        return (
          <g key={i} {...wayLook(way)}>
            <path d={`M${x} ${y}H${turn}C${middle} ${y} ${middle} ${end} ${X.bodyEnd} ${end}`} />
          </g>
        );
      })}
      <Slots plan={plan} panel={panel} />
    </g>
  );
}
