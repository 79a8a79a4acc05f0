// What moves: the packets, and the tree that one of them leaves behind.
import type { ReactElement } from 'react';
import { packetMention } from '../../../parts/btc/wording';
import { Label } from '../../../ui/kit/diagram/Label';
import { inked, useSelectable, type Rect } from '../../../ui/kit/diagram/Part';
import { rect } from '../../../ui/kit/diagram/places';
import { TextBox } from '../../../ui/kit/diagram/TextBox';
import { polyline } from '../../../ui/kit/diagram/Wire';
import { between, poseAlong, type Point } from '../../../ui/kit/geometry';
import type { CopyFrame, Picture, SwitchScene } from '../model/readings/frame';
import { COLUMN, columnOf } from '../model/wiring';
import { boxOf, headOf, hopPath, slotAround, tailOf, type Plan } from './plan';

export interface Moment {
  readonly plan: Plan;
  readonly picture: Picture;
  /** How far the moves that end in this picture have got, from 0 to 1. */
  readonly progress: number;
}

export function Tree({ plan, picture: { followed, copies, now }, progress }: Moment): ReactElement | null {
  if (!followed) return null;
  const isWhole = (at: number): boolean => at < now || progress === 1;
  const covered = new Set(copies.filter(({ from }) => from === undefined || progress === 1).map(({ place }) => place));
  const forks = followed.trail.filter(({ at, to }) => isWhole(at) && columnOf(to) <= COLUMN.btc && !covered.has(to));
  return (
    <g {...inked('switch-tree inert', { identity: followed.id })}>
      {followed.trail.map(({ at, from, to }, i) => {
        const { points, length } = hopPath(plan, from, to);
        // A packet changes inside a BTC, so the line breaks there.
        const shown = columnOf(from) === COLUMN.btc ? points.slice(2) : points;
        const skipped = shown[0].x - points[0].x;
        const grown = isWhole(at) ? undefined : `${Math.max(0, progress * length - skipped)} ${length}`;
        return <path key={i} d={polyline(shown, 1)} strokeDasharray={grown} />;
      })}
      {followed.treatment === 'translate' &&
        forks.map(({ to, fanoutOrLink }, i) => (
          <TextBox
            key={i}
            className="switch-branch"
            box={slotAround(plan, headOf(plan, to))}
            rx={11}
            text={fanoutOrLink}
          />
        ))}
    </g>
  );
}

function arrowShape({ x, y, width, height }: Rect): string {
  return `M${x} ${y}h${width - 3}l4.5 ${height / 2}l-4.5 ${height / 2}H${x}z`;
}

function Head({ plan, copy, at }: { plan: Plan; copy: CopyFrame; at: Point }): ReactElement {
  const box = slotAround(plan, at);
  const text = { fanout: copy.fanoutOrLink, link: copy.fanoutOrLink, write: 'W', read: 'R' }[copy.mark];
  return (
    <>
      {copy.mark === 'link' ? <path d={arrowShape(box)} /> : <rect {...box} rx={copy.mark === 'fanout' ? 11 : 3} />}
      <Label kind="plain" {...at} text={text} />
    </>
  );
}

function sliverOf(plan: Plan, { place, slot }: CopyFrame, capacity: number): Rect {
  const tail = tailOf(plan, place);
  const width = tail.width / Math.max(1, capacity - 1);
  return { ...tail, x: tail.x + Math.max(0, tail.width - slot * width), width };
}

interface CopyProps extends Omit<Moment, 'picture'> {
  readonly copy: CopyFrame;
  readonly capacity: number;
  readonly isDim: boolean;
  /** The packet ahead of it is just leaving. */
  readonly movesUp: boolean;
}

function Copy({ plan, progress, copy, capacity, isDim, movesUp }: CopyProps): ReactElement {
  const { thing, text } = packetMention(copy.packet);
  const button = useSelectable(thing, `Packet ${text}`);
  const { from, place, slot } = copy;
  const path = from !== undefined && progress < 1 ? hopPath(plan, from, place) : undefined;
  const head = headOf(plan, place);
  const at = path
    ? poseAlong(path, progress * (path.length - (slot > 0 ? 14 : 0)))
    : between({ ...head, x: head.x - (movesUp ? 13 : 0) }, head, progress);
  const looks = [(copy.isBroadcast || copy.isForHotPort) && 'is-bold', isDim && 'is-dim'];
  return (
    <g {...inked(['switch-copy', ...looks].filter(Boolean).join(' '), { identity: copy.packet })} {...button}>
      {slot === 0 || path ? (
        <Head plan={plan} copy={copy} at={{ x: at.x, y: at.y }} />
      ) : (
        <rect className="switch-sliver" {...sliverOf(plan, copy, capacity)} />
      )}
    </g>
  );
}

/** A buffer whose first packet cannot go on is amber, with a bar across its way out. */
export function Blockages({ plan, picture: { copies } }: Moment): ReactElement[] {
  return copies
    .filter(({ slot, isWaiting }) => slot === 0 && isWaiting)
    .map(({ place }) => {
      const [{ x, width }, slot] = [boxOf(plan, place), slotAround(plan, headOf(plan, place))];
      return (
        <g key={place} className="switch-blockage inert">
          <rect {...rect(x, slot.y - 1.3, width, slot.height + 2.6)} rx={5} />
          <path d={`M${x + width - 1} ${slot.y}v${slot.height}`} />
        </g>
      );
    });
}

interface Props extends Moment {
  readonly scene: SwitchScene;
  readonly selected: number | undefined;
}

export function Copies({ picture: { copies }, scene, selected, ...moment }: Props): ReactElement[] {
  const vacated = new Set(copies.map(({ from }) => from));
  const capacityAt = (place: number): number => (columnOf(place) === COLUMN.in ? scene.portQueue : scene.bufferDepth);
  return copies
    .filter((copy) => copy.slot < capacityAt(copy.place))
    .map((copy) => (
      <Copy
        key={`${copy.place} ${copy.slot}`}
        {...moment}
        copy={copy}
        capacity={capacityAt(copy.place)}
        isDim={selected !== undefined && selected !== copy.packet}
        movesUp={vacated.has(copy.place)}
      />
    ));
}
