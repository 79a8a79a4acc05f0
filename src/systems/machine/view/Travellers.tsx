import { useContext, type MouseEvent, type ReactElement } from 'react';
import { blockOf, networkIdentity } from '../../../parts/payne/packets/names';
import { identityColour, inked, Key, rect, squareAround, Token, type Rect } from '../../../ui/kit/diagram';
import { SelectingContext } from '../../../ui/kit/diagram/Part';
import { ORIGIN, type Point } from '../../../ui/kit/geometry';
import { NEIGHBOUR_IDENTITY } from '../model/design';
import type { MachineScene, Traveller } from '../model/readings/frame';
import { bandsOf, BLOCK_KINDS, type FloorPlan } from './floor-plan';

const PITCH = 10.5;
const RADIUS = 4.8;
const [REQUEST_IDENTITY, REPLY_IDENTITY] = [networkIdentity(1), networkIdentity(2)];

/** Where a traveller stands among others: requests in the upper half of a block, and replies in the lower. */
function penOf({ rows, links }: FloorPlan, { place, router, isReply }: Traveller): Rect {
  const { leg, node, index } = blockOf(place);
  const half = ({ x, y, width, height }: Rect): Rect => rect(x, isReply ? y + height / 2 : y, width, height / 2);
  if (leg === 'link')
    return half(rect(links[node].x + 84, links[node].y + 2, links[node].width - 88, links[node].height - 4));
  const kind = BLOCK_KINDS.find((each) => each === leg);
  if (kind) return bandsOf(rows[node].blocks[kind])[isReply ? 'replies' : 'requests'];
  const { tiles } = rows[node];
  const { x, y, width, height } = tiles[router ?? index ?? tiles.length - 1];
  const isLow = height < 34;
  return isLow ? rect(x + 13, y + 2, width - 22, height - 4) : rect(x + 3, y + 17, width - 14, height - 19);
}

/** A crowd that does not fit stands closer together. */
function seatIn(pen: Rect, seat: number, crowd: number): Point {
  const [columns, rows] = [pen.width, pen.height].map((room) => Math.max(1, Math.floor(room / PITCH)));
  const across = Math.max(columns, Math.ceil(crowd / rows));
  const usedRows = Math.ceil(crowd / across);
  const usedColumns = Math.min(crowd, across);
  const step = Math.min(PITCH, (pen.width - PITCH) / Math.max(1, across - 1));
  return {
    x: pen.x + pen.width / 2 + ((seat % across) - (usedColumns - 1) / 2) * step,
    y: pen.y + pen.height / 2 + (Math.floor(seat / across) - (usedRows - 1) / 2) * PITCH,
  };
}

interface Props {
  readonly scene: MachineScene;
  readonly plan: FloorPlan;
  readonly travellers: readonly Traveller[];
}

/** Every request under way, at the block where its leading flit is. */
export function Travellers({ scene, plan, travellers }: Props): ReactElement {
  const { selection, onSelect } = useContext(SelectingContext);
  const crowds = new Map<string, number>();
  const seated = travellers.map((traveller) => {
    const pen = penOf(plan, traveller);
    const key = `${pen.x} ${pen.y}`;
    const seat = crowds.get(key) ?? 0;
    crowds.set(key, seat + 1);
    return { traveller, pen, key, seat };
  });
  const placed = seated.map(({ traveller, pen, key, seat }) => {
    const { x, y } = seatIn(pen, seat, crowds.get(key) ?? 1);
    return { ...traveller, style: { transform: `translate(${x}px, ${y}px)` } };
  });
  const followed = placed.find(({ name }) => name.thing === selection);
  return (
    <>
      {placed.map(({ name, isReply, isNeighbours, style }) => {
        const identity =
          scene.hasNeighbour && isNeighbours ? NEIGHBOUR_IDENTITY : isReply ? REPLY_IDENTITY : REQUEST_IDENTITY;
        const onClick = (event: MouseEvent): void => {
          event.stopPropagation();
          onSelect(name.thing);
        };
        return (
          <g key={name.thing} className="machine-traveller" style={style} onClick={onClick}>
            <rect {...inked('machine-dot', { identity })} {...squareAround(ORIGIN, RADIUS)} rx={isReply ? 1 : RADIUS}>
              <title>{name.text}</title>
            </rect>
          </g>
        );
      })}
      {followed && (
        <g key={selection} className="machine-traveller" style={followed.style}>
          <Token x={0} y={0} item={{ ...followed.name, thing: undefined }} />
        </g>
      )}
    </>
  );
}

export function TravellerKey({ hasNeighbour }: Pick<MachineScene, 'hasNeighbour'>): ReactElement {
  return (
    <>
      <Key mark="small round" colour={identityColour(REQUEST_IDENTITY)} label="request" />
      <Key mark="small" colour={identityColour(REPLY_IDENTITY)} label="reply" />
      {hasNeighbour && <Key mark="small round" colour={identityColour(NEIGHBOUR_IDENTITY)} label="of core 0.0" />}
      <Key mark="machine-running" label="core runs" />
    </>
  );
}
