// Time runs to the right, at one pitch for the line and for its count.
import { ESCAPE_CLOCKS } from '../../../parts/nowatzyk/pulse-code';
import { SHOWN_CLOCKS } from '../model/line';
import type { PulseSpec } from '../model/params';
import type { LineFrame } from '../model/readings';

export const WORLD = { left: 0, top: 0, right: 700, bottom: 484 };
export const [LEFT, RIGHT] = [50, 686];
/** The model forgets a pulse by its start, so the oldest clocks that it keeps are left out of sight. */
export const PITCH = (RIGHT - LEFT) / (SHOWN_CLOCKS - ESCAPE_CLOCKS);
export const IDENTITY = { data: 1, fill: 2, escape: 4 };

export interface ChartProps {
  readonly spec: PulseSpec;
  readonly frame: LineFrame;
  /** Kept between LEFT and RIGHT. */
  readonly xOf: (clock: number) => number;
}
