import { boxAround, type Point } from '../../../../ui/kit/geometry';
import type { Topology } from '../../topology';
import type { Layout } from './layout';

const MARGIN = 125;
const GAP = 70;

/** Copies of one layout in a row or, if it is wide, in a column. */
export function sideBySide(layout: Layout, plane: Topology, names: readonly string[]): Layout {
  const box = boxAround(layout.centres, MARGIN + Math.max(layout.half.x, layout.half.y) - 30);
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const step = width > 1.3 * height ? { x: 0, y: height + 2 * GAP } : { x: width + GAP, y: 0 };
  const moved = <Place extends Point>(place: Place, copy: number): Place => ({
    ...place,
    x: place.x + copy * step.x,
    y: place.y + copy * step.y,
  });
  const ports = plane.firstTerminalPort;
  return {
    ...layout,
    lattice: undefined,
    centres: names.flatMap((_, copy) => layout.centres.map((centre) => moved(centre, copy))),
    regions: names.map((name, copy) => ({
      name: `${name} network`,
      box: boxAround([moved({ x: box.left, y: box.top }, copy), moved({ x: box.right, y: box.bottom }, copy)]),
    })),
    placeOf(port) {
      const { inlet, outlet } = layout.placeOf(port % ports);
      return { inlet: moved(inlet, Math.floor(port / ports)), outlet: moved(outlet, Math.floor(port / ports)) };
    },
    detour: (port) => layout.detour?.(port % ports)?.map((corner) => moved(corner, Math.floor(port / ports))),
  };
}
