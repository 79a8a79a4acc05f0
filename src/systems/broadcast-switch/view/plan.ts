// Where everything stands in the drawing of the switch, for a stage of any height.
import { PORTS } from '../../../parts/btc/packet';
import { rect, type Rect } from '../../../ui/kit/diagram';
import { curveBetween, pathThrough, type Box, type Path, type Point } from '../../../ui/kit/geometry';
import { COLUMN, columnOf, lineOf, LINES, networkOf, placeAfter, placeAt } from '../model/wiring';

export const WORLD: Box = { left: 0, top: 0, right: 680, bottom: 338 };
export const TALLEST = 500;
const SLOT_WIDTH = 21;
export const STRIP_HEIGHT = 20;

const HEADINGS = 34;
const ELEMENT = { width: 36, head: 17.5 };

/** Each column's left edge, its width, and how far in the middle of its head slot is. */
export const COLUMNS = [
  { x: 0, width: 48, head: 36 },
  ...[81, 146, 203, 253].map((x) => ({ x, ...ELEMENT })),
  { x: 297, width: 66, head: 12.5 },
  ...[399, 465, 523, 574].map((x) => ({ x, ...ELEMENT })),
  { x: 621, width: 59, head: 12.5 },
];

export interface Plan {
  readonly height: number;
  readonly pitch: number;
  readonly slotHeight: number;
  readonly top: number;
  /** For each place but the first column's: the wire that feeds it. */
  readonly wires: ReadonlyMap<number, readonly Point[]>;
}

function yOf({ top, pitch }: Pick<Plan, 'top' | 'pitch'>, line: number): number {
  return top + (line + 0.5) * pitch;
}

export function planFor(height: number): Plan {
  const rows = { top: HEADINGS, pitch: (height - HEADINGS - STRIP_HEIGHT - 8) / PORTS };
  const wires = COLUMNS.slice(0, -1).flatMap(({ x, width }, column) =>
    LINES.map((line): [number, Point[]] => {
      const to = placeAfter(column, line);
      const from = { x: x + width, y: yOf(rows, line), dx: 1, dy: 0 };
      const end = { ...from, x: COLUMNS[column + 1].x, y: yOf(rows, lineOf(to)) };
      return [to, curveBetween(from, end, (0.45 * (end.x - from.x)) / Math.hypot(end.x - from.x, end.y - from.y))];
    }),
  );
  return { ...rows, height, slotHeight: Math.min(21, rows.pitch - 5), wires: new Map(wires) };
}

/** A port, a BTC, or both lines of an element. */
export function boxOf(plan: Plan, place: number): Rect {
  const { x, width } = COLUMNS[columnOf(place)];
  const reach = plan.slotHeight / 2 + 1.3;
  const more = networkOf(columnOf(place)) ? plan.pitch : 0;
  return rect(x, yOf(plan, lineOf(place)) - reach, width, 2 * reach + more);
}

export function headOf(plan: Plan, place: number): Point {
  const { x, head } = COLUMNS[columnOf(place)];
  return { x: x + head, y: yOf(plan, lineOf(place)) };
}

export function slotAround({ slotHeight }: Plan, { x, y }: Point): Rect {
  return rect(x - SLOT_WIDTH / 2, y - slotHeight / 2, SLOT_WIDTH, slotHeight);
}

/** The room behind a head slot, in which the other packets of a buffer are slivers. */
export function tailOf(plan: Plan, place: number): Rect {
  const head = slotAround(plan, headOf(plan, place));
  const width = place < placeAt(COLUMN.copy, 0) ? 6 : 4.5;
  return { ...head, x: head.x - width - 1, width };
}

/** From one head slot, across its element and along the wire, to the next. */
export function hopPath(plan: Plan, from: number, to: number): Path {
  const start = headOf(plan, from);
  const fork = { ...start, x: start.x + SLOT_WIDTH / 2 + 1 };
  return pathThrough([start, fork, ...(plan.wires.get(to) ?? []), headOf(plan, to)]);
}
