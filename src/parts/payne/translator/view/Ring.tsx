import { arc } from 'd3';
import { useContext, type ReactElement } from 'react';
import type { Mention } from '../../../../engine/sentence';
import { inked, Label, useSelectable, type Look } from '../../../../ui/kit/diagram';
import { SelectingContext } from '../../../../ui/kit/diagram/Part';
import { onCircle, ORIGIN, type Point } from '../../../../ui/kit/geometry';
import { POINTER_LABELS, type TranslatorPicture } from '../readings';
import { POINTERS, type EntryState, type PointerName, type TranslatorSpec } from '../translator';
import '../../packets/view/packets.css';
import './translator.css';

/** Each pointer serves one state, and shares its colour. */
export const STAGE_OF: Readonly<Record<PointerName, { letter: string; state: EntryState; identity: number }>> = {
  fill: { letter: 'F', state: 'FILLING', identity: 8 },
  writeData: { letter: 'W', state: 'WAITING_WDF', identity: 7 },
  command: { letter: 'C', state: 'WAITING_CMD', identity: 2 },
  readData: { letter: 'R', state: 'WAITING_DATA', identity: 6 },
  send: { letter: 'S', state: 'READY', identity: 3 },
};

export function entryLook(state: EntryState): Look {
  return Object.values(STAGE_OF).find((each) => each.state === state) ?? { tone: 'idle' };
}

const BADGE = 6.5;
/** How far the pointers reach beyond the ring. */
export const POINTER_ROOM = 2 * BADGE + 7;
const NAMED_FROM_RADIUS = 50;

export function PointerBadge({ pointer, x, y }: Point & { pointer: PointerName }): ReactElement {
  return (
    <g {...inked('badge', STAGE_OF[pointer])}>
      <title>The {POINTER_LABELS[pointer]} pointer</title>
      <circle className="filled" cx={x} cy={y} r={BADGE} />
      <Label kind="bits" x={x} y={y} text={STAGE_OF[pointer].letter} />
    </g>
  );
}

/** How far each of some ascending angles must move aside for all to be `gap` apart round the circle. */
function spread(angles: readonly number[], gap: number): number[] {
  const before = angles.map((angle, i) => angle - (i > 0 ? angles[i - 1] : angles[angles.length - 1] - 360));
  const first = before.indexOf(Math.max(...before));
  const inLine = angles.map((_, i) => angles[(first + i) % angles.length] + (first + i >= angles.length ? 360 : 0));
  const [pushed, pulled] = [[...inLine], [...inLine]];
  for (let i = 1, j = angles.length - 2; i < angles.length; i++, j--) {
    pushed[i] = Math.max(pushed[i], pushed[i - 1] + gap);
    pulled[j] = Math.min(pulled[j], pulled[j + 1] - gap);
  }
  return angles.map((_, i) => {
    const place = (i - first + angles.length) % angles.length;
    return (pushed[place] + pulled[place]) / 2 - inLine[place];
  });
}

function Pointers({ picture, radius }: { picture: TranslatorPicture; radius: number }): ReactElement[] {
  const order = [...POINTERS].reverse().sort((a, b) => picture.pointers[a] - picture.pointers[b]);
  const angles = order.map((pointer) => (360 * (picture.pointers[pointer] + 0.5)) / picture.entries.length);
  const reach = radius + POINTER_ROOM - BADGE;
  const asides = spread(angles, ((2 * BADGE + 1) * 180) / (Math.PI * reach));
  return POINTERS.map((pointer) => {
    const angle = angles[order.indexOf(pointer)];
    const { x, y } = onCircle(ORIGIN, reach, asides[order.indexOf(pointer)] / 360);
    const { className, style } = inked('ring-pointer', STAGE_OF[pointer]);
    return (
      <g key={pointer} className={className} style={{ ...style, transform: `rotate(${angle}deg)` }}>
        <path d={`M0 ${1 - radius}L${x} ${y}`} />
        <g transform={`translate(${x} ${y}) rotate(${-angle})`}>
          <PointerBadge pointer={pointer} x={0} y={0} />
        </g>
      </g>
    );
  });
}

interface SectorProps {
  readonly name: Mention;
  readonly entry: TranslatorPicture['entries'][number];
  /** Its place among so many. */
  readonly slot: number;
  readonly slots: number;
  readonly radius: number;
}

function Sector({ name, entry: { state, request }, slot, slots, radius }: SectorProps): ReactElement {
  const [from, to] = [slot, slot + 1].map((edge) => (2 * Math.PI * edge) / slots);
  const { selection } = useContext(SelectingContext);
  const button = useSelectable(name.thing, `${name.text}: ${state}`);
  const innerRadius = 0.56 * radius;
  const shape = { innerRadius, outerRadius: radius, startAngle: from, endAngle: to, padAngle: 0.03 };
  const [x, y] = arc().centroid(shape);
  const turn = (((90 * (from + to)) / Math.PI) % 180) - 90;
  const className = request && request.thing === selection ? 'ring-entry is-followed' : 'ring-entry';
  return (
    <g {...button}>
      <path {...inked(className, entryLook(state))} d={arc().cornerRadius(2)(shape) ?? ''} />
      {request && radius >= NAMED_FROM_RADIUS && (
        <Label
          kind="bits"
          transform={`translate(${x} ${y}) rotate(${turn})`}
          fit={[radius - innerRadius - 3, 6]}
          text={request.text}
        />
      )}
    </g>
  );
}

interface Props {
  readonly spec: TranslatorSpec;
  readonly picture: TranslatorPicture;
  readonly centre: Point;
  readonly radius: number;
}

/** The entries, coloured by state, and the five pointers that go clockwise round them. */
export function Ring({ spec, picture, centre, radius }: Props): ReactElement {
  const { entries, parser } = picture;
  return (
    <g transform={`translate(${centre.x} ${centre.y})`}>
      {entries.map((entry, slot) => (
        <Sector key={slot} name={spec.entries[slot]} entry={entry} radius={radius} slot={slot} slots={entries.length} />
      ))}
      <g className="inert">
        <Pointers picture={picture} radius={radius} />
        <Label y={-7} anchor="middle" text={`${entries.filter(({ request }) => request).length} used`} />
        <Label kind={parser === 'STALLED' ? 'ring-parser is-waiting' : 'ring-parser'} y={7} text={parser} />
      </g>
    </g>
  );
}
