import { boxAt, contains, distance, distanceToPath, leastBy, pathThrough, type Point } from '../../../ui/kit/geometry';
import type { Thing } from '../readings/names';
import type { FloorPlan } from './floor-plan';
import { TERMINAL_RADIUS } from './layouts/layout';
import type { Mark } from './paint-flits';
import { outlineAt } from './router-names';
import type { Zoom } from './zoom';

/** How far a pointer may miss, in pixels. */
export const SLACK = 4;

export function nearest<Item>(items: readonly Item[], gapTo: (item: Item) => number, within: number): Item | undefined {
  return leastBy(items, (item) => (gapTo(item) <= within ? gapTo(item) : Infinity));
}

function nearestRouter({ layout }: FloorPlan, zoom: Zoom, point: Point): number | undefined {
  return nearest(zoom.routers, (router) => distance(layout.centres[router], point), layout.spacing);
}

function terminalAt(plan: FloorPlan, terminals: readonly number[], point: Point, within: number): number | undefined {
  return nearest(
    terminals,
    (terminal) => Math.min(...Object.values(plan.terminal(terminal)).map((at) => distance(at, point))),
    within,
  );
}

/** The terminal under the pointer or, failing that, the nearest of the nearest router's. */
export function terminalNear(plan: FloorPlan, zoom: Zoom, point: Point): number | undefined {
  const router = nearestRouter(plan, zoom, point);
  const ofRouter = router === undefined ? [] : plan.terminalsAt([router]);
  return (
    terminalAt(plan, zoom.terminals, point, TERMINAL_RADIUS + SLACK / zoom.scale) ??
    terminalAt(plan, ofRouter, point, Infinity)
  );
}

export function thingAt(plan: FloorPlan, zoom: Zoom, marks: readonly Mark[], point: Point): Thing | undefined {
  const { layout, scene } = plan;
  const slack = SLACK / zoom.scale;
  if (zoom.level === 'far') {
    const router = nearestRouter(plan, zoom, point);
    return router === undefined ? undefined : { kind: 'router', index: router };
  }
  const mark = nearest(marks, ({ pose, length }) => distance(pose, point) - length / 2, slack / 2);
  if (mark) return { kind: 'packet', index: mark.serial };
  const terminal = terminalAt(plan, zoom.terminals, point, TERMINAL_RADIUS);
  if (terminal !== undefined) return { kind: 'terminal', index: terminal };
  const covers = (at: number): boolean => {
    const [centre, half] = [layout.centres[at], outlineAt(plan, zoom, at)];
    return half.isRound && half.x === half.y
      ? distance(centre, point) <= half.x
      : contains(boxAt(centre, half.x, half.y), point);
  };
  const covering = zoom.routers.find(covers);
  if (covering !== undefined) return { kind: 'router', index: covering };
  const laneGap = (inVc: number): number =>
    distanceToPath(pathThrough([plan.slot(inVc, 0), plan.slot(inVc, scene.design.bufferDepth - 1)]), point);
  const port = nearest(zoom.inputs, (input) => distance(plan.buffer(input), point), 40);
  const lanes =
    port === undefined ? [] : Array.from({ length: scene.design.vcs }, (_, vc) => (port << scene.vcBits) | vc);
  const lane = nearest(lanes, laneGap, Math.max(plan.laneWidth, plan.slotLength) / 2 + 2);
  if (port !== undefined && lane !== undefined) return { kind: 'buffer', index: port, vc: lanes.indexOf(lane) };
  const link = nearest(zoom.links, (from) => distanceToPath(plan.wire(from), point), 2 * slack);
  return link === undefined ? undefined : { kind: 'link', index: link };
}

/** The nearest router in a direction, for the arrow keys. */
export function routerToward(centres: readonly Point[], from: number, direction: Point): number {
  const costOf = (router: number): number => {
    const [dx, dy] = [centres[router].x - centres[from].x, centres[router].y - centres[from].y];
    const ahead = dx * direction.x + dy * direction.y;
    return ahead > 1 ? ahead + 2 * Math.abs(dx * direction.y - dy * direction.x) : Infinity;
  };
  return leastBy(centres.keys(), costOf) ?? from;
}

export function labelOf({ names }: FloorPlan, thing: Thing): string {
  return (thing.kind === 'buffer' ? names.buffer(thing.index, thing.vc) : names[thing.kind](thing.index)).text;
}
