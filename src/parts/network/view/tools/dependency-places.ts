// Where the nodes of a channel dependency graph are drawn.
import { group, max } from 'd3';
import type { DependencyGraph } from '../../../../engine/debugger';
import { between, poseAlong, shifted, type Point } from '../../../../ui/kit/geometry';
import type { FloorPlan } from '../floor-plan';

const LANE_PITCH = 22;
const ORDER_WIDTH = 700;

/** Each channel beside the middle of its link, and each terminal's queue at that terminal. */
export function placesOnMap(plan: FloorPlan, { nodes }: DependencyGraph): Point[] {
  const { upstream } = plan.topology;
  const { vcs } = plan.scene.design;
  return nodes.map(({ thing }) => {
    const parsed = plan.names.parse(thing);
    if (parsed?.kind !== 'buffer') return plan.terminal(parsed?.index ?? 0).sink;
    const wire = plan.wire(upstream[parsed.index]);
    const middle = poseAlong(wire, (wire.length + 64) / 2);
    const isBent = wire.points.length > 2;
    const centre = isBent ? middle : { ...middle, ...between(wire.points[0], plan.placeOf(parsed.index).inlet, 0.5) };
    return shifted(centre, (parsed.vc - (vcs - 1) / 2) * Math.min(LANE_PITCH, 90 / vcs), 6);
  });
}

/** Rank by rank from the top. With no cycle every arrow then points down, which is the proof. */
export function placesInOrder({ nodes }: DependencyGraph): Point[] {
  const ranks = group(nodes.keys(), (node) => nodes[node].rank);
  const width = Math.max(ORDER_WIDTH, LANE_PITCH * (max(ranks.values(), ({ length }) => length) ?? 1));
  const height = Math.max(0.85 * width, 2 * LANE_PITCH * ranks.size);
  const places: Point[] = [];
  for (const [rank, ofRank] of ranks) {
    ofRank.forEach(
      (node, i) =>
        (places[node] = { x: (width * (i + 0.5)) / ofRank.length, y: (height * rank) / Math.max(1, ranks.size - 1) }),
    );
  }
  return places;
}
