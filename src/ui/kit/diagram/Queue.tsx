import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { Label } from './Label';
import { inked, Part, type Item, type Look, type Rect } from './Part';
import { TextBox } from './TextBox';

interface Props extends Rect, Look {
  /** Written above it, with the count. */
  readonly label: string;
  /** What a screen reader says, if the label needs its surroundings to make sense. */
  readonly name?: string;
  readonly capacity: number;
  /** Oldest first. */
  readonly items: readonly Item[];
  /** How many it holds, if `items` has only the oldest. */
  readonly count?: number;
  /** The side at which items leave. */
  readonly exit?: 'left' | 'right';
  readonly thing?: ThingId;
}

const PADDING = 3;
const NARROWEST_SLOT = 5;
const NARROWEST_TEXT = 14;

/** A row of slots or, when they would be too narrow, a gauge. */
export function Queue(props: Props): ReactElement {
  const { x, y, width, height, label, capacity, items, thing } = props;
  const { name = label, count = items.length, exit = 'right' } = props;
  const pitch = (width - 2 * PADDING) / capacity;
  const hasSlots = pitch >= NARROWEST_SLOT;
  const span = (first: number, slots: number): Rect => ({
    x: exit === 'left' ? x + PADDING + first * pitch + 0.75 : x + width - PADDING - (first + slots) * pitch + 0.75,
    y: y + PADDING,
    width: Math.max(1, slots * pitch - 1.5),
    height: height - 2 * PADDING,
  });
  const fill = `${count}/${capacity}`;
  return (
    <g {...inked('queue', props)}>
      <Part thing={thing} label={`${name}: ${count} of ${capacity}`} box={{ x, y: y - 16, width, height: height + 16 }}>
        <Label x={x} y={y - 9} fit={[width - 6.7 * fill.length - 4, 5.6]} text={label} />
        <Label kind="quiet figure" x={x + width} y={y - 9} anchor="end" text={fill} />
        <rect className="queue-case" x={x} y={y} width={width} height={height} rx={5} />
        {hasSlots ? (
          Array.from({ length: capacity }, (_, slot) => (
            <rect key={slot} className={slot < count ? 'filled' : 'well'} {...span(slot, 1)} rx={2} />
          ))
        ) : (
          <>
            <rect className="well" {...span(0, capacity)} rx={2} />
            {count > 0 && <rect className="filled" {...span(0, Math.min(count, capacity))} rx={2} />}
          </>
        )}
      </Part>
      {hasSlots &&
        items.slice(0, capacity).map((item, slot) => {
          const box = span(slot, 1);
          const text = box.width >= NARROWEST_TEXT ? item.text : '';
          return (
            <Part key={slot} thing={item.thing} label={`${item.text} in ${name}`} box={box}>
              <TextBox {...item} className="token" box={box} rx={2} margin={2} text={text} />
            </Part>
          );
        })}
    </g>
  );
}
