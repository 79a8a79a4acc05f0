// Components in columns by their level, each near the height of those that it is wired to.
import type { Rect } from '../../../ui/kit/diagram';
import { between, type Point } from '../../../ui/kit/geometry';
import type { SimScene } from '../model/readings/frame';
import { segment, short } from './paths';

const SWEEPS = 3;
/** Rows for each column, in a drawing of the usual shape. */
const ASPECT = 0.6;
const FEWEST_ROWS = 12;
const ARCH = 44;
const LABELLED = { width: 24, height: 12 };

/** In shares of the drawing's width and height. */
export interface Arrangement {
  readonly across: Float64Array;
  readonly down: Float64Array;
  readonly columns: number;
  readonly rows: number;
}

/** Moves a level's members apart until they are `gap` from each other, within 0 to 1. */
function spread(members: readonly number[], down: Float64Array, gap: number): void {
  let floor = gap / 2;
  for (const member of members) floor = (down[member] = Math.max(down[member], floor)) + gap;
  let ceiling = 1 - gap / 2;
  for (const member of members.toReversed()) ceiling = (down[member] = Math.min(down[member], ceiling)) - gap;
}

export function arrange({ level, from, to }: SimScene): Arrangement {
  const count = level.length;
  const levels: number[][] = [];
  level.forEach((depth, component) => (levels[depth] ??= []).push(component));
  const filled = levels.filter(Boolean);
  // The first level goes by what it feeds, and the others by what feeds them.
  const guides = Array.from(level, (): number[] => []);
  from.forEach((source, pin) => {
    if (level[source] >= level[to[pin]]) return;
    guides[to[pin]].push(source);
    if (level[source] === 0) guides[source].push(to[pin]);
  });

  const tallest = filled.reduce((most, members) => Math.max(most, members.length), 0);
  const rows = Math.min(tallest, Math.max(FEWEST_ROWS, Math.ceil(Math.sqrt(ASPECT * count))));
  const down = Float64Array.from(level, (_, component) => component / count);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const members of filled) {
      for (const member of members) {
        const near = guides[member];
        if (near.length > 0) down[member] = near.reduce((sum, other) => sum + down[other], 0) / near.length;
      }
      members.sort((a, b) => down[a] - down[b] || a - b);
      spread(members, down, 1 / Math.max(members.length, Math.sqrt(rows * members.length)));
    }
  }

  const across = new Float64Array(count);
  let columns = 0;
  for (const members of filled) {
    const wrapped = Math.ceil(members.length / rows);
    members.forEach((member, i) => (across[member] = columns + (i % wrapped) + 0.5));
    columns += wrapped;
  }
  return { across: across.map((column) => column / columns), down, columns, rows };
}

export interface Plan {
  readonly placeOf: (component: number) => Point;
  /** Of a component's box, if there is room to name each. */
  readonly label?: { readonly width: number; readonly height: number };
  readonly radius: number;
  readonly wire: (pin: number) => string;
  readonly alongWire: (pin: number, share: number) => Point;
}

export function planOf({ from, to }: SimScene, { across, down, columns, rows }: Arrangement, box: Rect): Plan {
  const [pitchX, pitchY] = [box.width / columns, box.height / rows];
  const isLabelled = pitchX >= LABELLED.width + 6 && pitchY >= LABELLED.height + 1;
  const label = isLabelled
    ? {
        width: Math.min(44, Math.max(LABELLED.width, 0.62 * pitchX)),
        height: Math.min(20, Math.max(LABELLED.height, pitchY - 5)),
      }
    : undefined;
  const placeOf = (component: number): Point => ({
    x: box.x + across[component] * box.width,
    y: box.y + down[component] * box.height,
  });
  /** The four points of a cubic curve. A wire that feeds back arches over the gates between its ends. */
  const curveOf = (pin: number): Point[] => {
    const [source, reader, reach] = [placeOf(from[pin]), placeOf(to[pin]), (label?.width ?? 0) / 2];
    const a = { x: source.x + reach, y: source.y };
    const b = { x: reader.x - reach, y: reader.y };
    const [lead, lift] = b.x > a.x ? [(b.x - a.x) / 3, 0] : [ARCH, ARCH];
    const raised = (y: number): number => Math.max(box.y - ARCH / 4, y - lift);
    return [a, { x: a.x + lead, y: raised(a.y) }, { x: b.x - lead, y: raised(b.y) }, b];
  };
  return {
    placeOf,
    label,
    radius: Math.max(0.5, Math.min(5, 0.46 * Math.min(pitchX, pitchY))),
    wire(pin) {
      if (!label) return segment(placeOf(from[pin]), placeOf(to[pin]));
      const [start, ...rest] = curveOf(pin).map(({ x, y }) => `${short(x)} ${short(y)}`);
      return `M${start}C${rest.join(' ')}`;
    },
    alongWire(pin, share) {
      let points = label ? curveOf(pin) : [placeOf(from[pin]), placeOf(to[pin])];
      while (points.length > 1) points = points.slice(1).map((point, i) => between(points[i], point, share));
      return points[0];
    },
  };
}
