import { useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { Label, type Rect } from '../../../../ui/kit/diagram';
import { pointerIn } from '../../../../ui/kit/geometry';
import { MOST_CREDITS } from '../shaper';

interface Props {
  /** The bin's whole column. */
  readonly box: Rect;
  readonly label: string;
  readonly allowance: number;
  readonly credits: number;
  /** The credits that fill the column. */
  readonly scale: number;
  readonly onChange?: (credits: number) => Promise<unknown>;
}

const KEY_STEPS: Readonly<Partial<Record<string, number>>> = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

/** The camera listens for these itself, ahead of React. */
function keepFromCamera(element: SVGGElement | null): () => void {
  const stop = (event: Event): void => event.stopPropagation();
  const gestures = ['mousedown', 'touchstart', 'dblclick'];
  for (const gesture of gestures) element?.addEventListener(gesture, stop, { passive: true });
  return () => gestures.forEach((gesture) => element?.removeEventListener(gesture, stop));
}

/** One bin's credits. Dragging its top, or the arrow keys, sets what each refill gives it. */
export function CreditBar({ box, label, allowance, credits, scale, onChange }: Props): ReactElement {
  const [draft, setDraft] = useState<{ value: number; isHeld: boolean }>();
  const value = draft?.value ?? allowance;
  const heightOf = (count: number): number => box.height * Math.min(1, count / scale);
  const bounded = (count: number): number => Math.max(0, Math.min(MOST_CREDITS, Math.round(count)));
  const [bottom, top] = [box.y + box.height, box.y + box.height - heightOf(value)];
  const [x, width] = [box.x + 3, box.width - 6];

  const commit = (count: number): void => {
    const settled = { value: count, isHeld: false };
    setDraft(settled);
    void onChange?.(count).then(() => setDraft((latest) => (latest === settled ? undefined : latest)));
  };
  const follow = (event: PointerEvent<SVGGElement>): void => {
    const { y } = pointerIn(event);
    setDraft({ value: bounded((scale * (bottom - y)) / box.height), isHeld: true });
  };
  const slider = onChange && {
    role: 'slider',
    tabIndex: 0,
    'aria-label': label,
    'aria-orientation': 'vertical' as const,
    'aria-valuemin': 0,
    'aria-valuemax': MOST_CREDITS,
    'aria-valuenow': value,
    ref: keepFromCamera,
    onPointerDown(event: PointerEvent<SVGGElement>) {
      event.currentTarget.setPointerCapture(event.pointerId);
      follow(event);
    },
    onPointerMove: (event: PointerEvent<SVGGElement>) => draft?.isHeld && follow(event),
    onPointerUp: () => draft?.isHeld && commit(value),
    onPointerCancel: () => setDraft(undefined),
    onClick: (event: { stopPropagation(): void }) => event.stopPropagation(),
    onKeyDown(event: KeyboardEvent) {
      const step = KEY_STEPS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      commit(bounded(value + step));
    },
  };
  return (
    <g className="shaper-bar" {...slider}>
      <rect {...box} fill="transparent" />
      <rect className="shaper-allowance" x={x} width={width} y={top} height={heightOf(value)} />
      <rect className="shaper-credits" x={x} width={width} y={bottom - heightOf(credits)} height={heightOf(credits)} />
      {(onChange || value > 0) && <rect className="shaper-handle" x={x} width={width} y={top - 2} height={4} rx={2} />}
      {draft && <Label kind="strong" x={x + width / 2} y={top - 10} anchor="middle" text={value} />}
    </g>
  );
}
