// Where the routers of Nowatzyk's network families stand.
import { range } from 'd3';
import type { Point } from '../../../../ui/kit/geometry';
import type { FamilyShape } from '../../topology';
import { circle, lattice } from './arrangements';
import type { Arrangement } from './round';

/** Each cycle is a small ring at a corner of the cube. */
function cycles({ radix, depth }: FamilyShape): Arrangement {
  const ring = circle(depth).places;
  const apart = 2 * Math.hypot(ring[0].x, ring[0].y) + 1.1;
  const corners = lattice(new Array<number>(depth).fill(radix)).places;
  return { places: corners.flatMap((at) => ring.map(({ x, y }) => ({ x: apart * at.x + x, y: apart * at.y + y }))) };
}

/** Leaves on the rim, and each level one ring further in. */
function tree({ depth }: FamilyShape): Arrangement {
  const leaves = 2 ** depth;
  const rim = Math.max(depth - 0.5, (0.9 * leaves) / (2 * Math.PI));
  const ringOf = (level: number): Point[] => {
    const [count, radius] = [leaves >> level, (rim * (depth - level - 0.5)) / (depth - 0.5)];
    const angles = range(count).map((i) => (2 * Math.PI * (i + 0.5)) / count);
    return angles.map((angle) => ({ x: radius * Math.sin(angle), y: -radius * Math.cos(angle) }));
  };
  return { places: range(depth).flatMap(ringOf) };
}

function star(leaves: number): Arrangement {
  const { places } = circle(leaves);
  const widening = Math.max(1, 1 / Math.hypot(places[0].x, places[0].y));
  return { places: [...places.map(({ x, y }) => ({ x: widening * x, y: widening * y })), { x: 0, y: 0 }] };
}

export function familyArrangement(shape: FamilyShape, routers: number): Arrangement {
  switch (shape.family) {
    case 'cube-connected-cycles':
      return cycles(shape);
    case 'binary-fat-tree':
      return tree(shape);
    case 'star':
      return star(routers - 1);
    case 'shuffle':
    case 'random':
      return circle(routers);
  }
}
