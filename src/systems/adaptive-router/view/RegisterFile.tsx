// Figure 3-34: the register file between its receivers and transmitters.
import type { ReactElement } from 'react';
import { LANE_SLOTS } from '../../../parts/nowatzyk/adaptive-router';
import { inked, Label, lineThrough, rect, Token, Wire, type Point, type Rider } from '../../../ui/kit/diagram';
import type { PortFrame, RouterFrame } from '../model/readings/router-frame';

const ROW_SLOTS = 2 * LANE_SLOTS;
const [SLOT, LEFT, RIGHT, BEND, END] = [51, 92, 312, 336, 428];
const [TITLE, LABEL, LEAST_PITCH, MOST_PITCH] = [28, 20, 23, 46];
const RIDER = 44;

export const FILE_WIDTH = END;

interface Run {
  readonly label: string;
  readonly slots: number;
}

function runsOf({ inputs, slots, queueSlots }: RouterFrame): Run[] {
  const lanes = ROW_SLOTS * inputs.length;
  return [
    { label: '', slots: lanes },
    { label: 'transient', slots: slots.length - lanes - 2 * queueSlots },
    { label: 'from the node', slots: queueSlots },
    { label: 'to the node', slots: queueSlots },
  ].filter((run) => run.slots > 0);
}

type Plan = { places: Point[]; labels: (Run & { y: number })[]; height: number };

function planOf(router: RouterFrame, room: number): Plan {
  const runs = runsOf(router);
  const rows = runs.reduce((sum, run) => sum + Math.ceil(run.slots / ROW_SLOTS), 0);
  const pitch = Math.max(LEAST_PITCH, Math.min(MOST_PITCH, (room - TITLE - 8 - runs.length * LABEL) / rows));
  let y = TITLE;
  const places: Point[] = [];
  const labels = runs.map((run) => {
    const top = y + LABEL;
    for (let i = 0; i < run.slots; i++)
      places.push({ x: LEFT + 8 + ((i % ROW_SLOTS) + 0.5) * SLOT, y: top + (Math.floor(i / ROW_SLOTS) + 0.5) * pitch });
    y = top + Math.ceil(run.slots / ROW_SLOTS) * pitch;
    return { ...run, y: top + pitch / 2 - 21 };
  });
  return { places, labels, height: y + 8 };
}

/** A rider keeps clear of both ends of its short wire. */
function ridersOf({ crossing }: PortFrame, phase: number): Rider[] {
  const margin = RIDER / 2 / LEFT;
  return crossing ? [{ ...crossing.mention, thing: undefined, at: margin + (1 - 2 * margin) * phase }] : [];
}

function portLabel(word: string, { neighbour, crossing }: PortFrame): string {
  return `${word} ${neighbour}${crossing ? `, ${crossing.isBlind ? 'blind' : `VC ${crossing.vc}`}` : ''}`;
}

function Port({ word, port, x, y, phase }: Point & { word: string; port: PortFrame; phase: number }): ReactElement {
  const label = portLabel(word, port);
  return (
    <>
      <Wire
        points={lineThrough(x, y, x + LEFT, y)}
        name={label}
        thing={`channel/${port.channel}`}
        identity={port.crossing?.mention.identity}
        tone={port.crossing?.isBlind ? 'waiting' : undefined}
        riders={ridersOf(port, phase)}
      />
      <Label x={x + LEFT / 2} y={y - 16} anchor="middle" text={label} />
    </>
  );
}

interface Props {
  readonly node: number;
  readonly router: RouterFrame;
  readonly phase: number;
  /** It shrinks if it is taller than this. */
  readonly room: number;
}

export function RegisterFile({ node, router, phase, room }: Props): ReactElement {
  const { inputs, outputs, slots, messages, queueSlots } = router;
  const { places, labels, height: needed } = planOf(router, room);
  const height = Math.max(room, needed, 34 * outputs.length);
  const outputY = (output: number): number => 8 + ((output + 0.5) * height) / outputs.length;
  const isRoomy = inputs.length < 2 || places[ROW_SLOTS].y - places[0].y >= 32;
  const fromNode = places.at(-2 * queueSlots) as Point;
  return (
    <g transform={`scale(${Math.min(1, room / height)})`}>
      <rect className="queue-case" {...rect(LEFT, 0, RIGHT - LEFT, height)} rx={10} />
      <Label kind="unit-title" x={(LEFT + RIGHT) / 2} y={16} text={`Register file of node ${node}`} />
      {labels.map(({ label, y }) =>
        (label ? [label] : ['arrived on VC 0', 'arrived on VC 1']).map((text, vc) => (
          <Label key={text} x={LEFT + 11 + vc * LANE_SLOTS * SLOT} y={y} text={text} />
        )),
      )}
      {outputs.map(({ crossing }, output) => {
        if (!crossing) return null;
        const [{ x, y }, end] = [places[crossing.slot], outputY(output)];
        return (
          <g key={output} {...inked('line has-identity inert', { identity: crossing.mention.identity })}>
            <path
              className="line-core"
              d={`M${x} ${y}v11.5H${RIGHT}C${BEND} ${y + 11.5} ${RIGHT} ${end} ${BEND} ${end}`}
            />
          </g>
        );
      })}
      {slots.map((held, slot) => {
        const { x, y } = places[slot];
        return held ? (
          <Token key={slot} x={x} y={y} width={SLOT - 4} item={held.mention} />
        ) : (
          <rect key={slot} className="well" {...rect(x - SLOT / 2 + 2, y - 9, SLOT - 4, 18)} rx={9} />
        );
      })}
      {inputs.map((port, input) => {
        const { y } = places[ROW_SLOTS * input];
        return isRoomy ? (
          <Port key={input} word="from" x={0} y={y} port={port} phase={phase} />
        ) : (
          <g key={input}>
            <Wire
              points={lineThrough(24, y, LEFT, y)}
              name={portLabel('from', port)}
              thing={`channel/${port.channel}`}
              identity={port.crossing?.mention.identity}
              riders={ridersOf(port, phase).map((rider) => ({ ...rider, at: 0.35 + 0.3 * phase }))}
            />
            <Label x={20} y={y} anchor="end" text={port.neighbour} />
          </g>
        );
      })}
      {outputs.map((port, output) => (
        <Port key={output} word="to" x={BEND} y={outputY(output)} port={port} phase={phase} />
      ))}
      {queueSlots > 0 && (
        <>
          <Wire points={lineThrough(0, fromNode.y, LEFT, fromNode.y)} name={`Node ${node}`} thing={`node/${node}`} />
          <Label x={LEFT / 2} y={fromNode.y - 18} anchor="middle" text="messages" />
          {messages.slice(0, Math.floor((height - fromNode.y) / 21)).map((mention, i) => (
            <Token key={mention.thing} x={LEFT / 2} y={fromNode.y + 21 * i} item={mention} />
          ))}
        </>
      )}
    </g>
  );
}
