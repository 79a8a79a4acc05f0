// The small things of the chip's drawing.
import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { inked, Label, Part, rect, TextBox, type Point, type Rect } from '../../../ui/kit/diagram';
import type { ChipFrame } from '../frame';
import type { Tap } from '../taps';
import { hexBytes } from '../wording';
import type { ChipPlan } from './plan';

export interface ChipProps {
  readonly frame: ChipFrame;
  readonly plan: ChipPlan;
  readonly phase: number;
  /** What a click selects for a part of the chip, such as `entry/5` or `tap/A1`. */
  readonly thingOf: (part: string) => ThingId | undefined;
}

/** How far a move from one cycle after pt to another has got, from 0 to 1. A paused run rests on a whole cycle. */
export function progress(age: number, phase: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (age + phase - 0.5 - from) / (to - from)));
}

export function Byte({ box, value, look }: { box: Rect; value: number | undefined; look: string }): ReactElement {
  return (
    <TextBox className={`btc-byte ${look}`} box={box} rx={4} text={value === undefined ? '··' : hexBytes([value])} />
  );
}

export function TapTag(props: Point & Omit<ChipProps, 'plan' | 'phase'> & { tap: Tap }): ReactElement {
  const { x, y, tap, frame, thingOf } = props;
  const { mode } = frame.taps[tap];
  const box = rect(x - 12, y - 8, 24, 16);
  return (
    <Part thing={thingOf(`tap/${tap}`)} label={`Tap ${tap}`} box={box}>
      <TextBox className={`btc-tap is-${mode ?? 'off'}`} box={box} rx={3} text={tap} />
    </Part>
  );
}

/** A parity checker or generator. */
export function Parity({ x, y, job, isFault }: Point & { job: 'check' | 'add'; isFault?: boolean }): ReactElement {
  return (
    <g {...inked('btc-parity', { tone: isFault ? 'fault' : undefined })}>
      <title>{job === 'check' ? 'Checks parity' : 'Adds a parity bit'}</title>
      <circle cx={x} cy={y} r={9} />
      <Label kind="plain" x={x} y={y} text={job === 'check' ? 'P?' : '+P'} />
    </g>
  );
}
