import { extent, min, range, scaleLinear } from 'd3';
import { useMemo } from 'react';
import { between, distance, type Box, type Point } from '../../../ui/kit/geometry';
import type { Topology } from '../../network/topology';
import { circle, lattice, sprung } from '../../network/view/layouts/arrangements';
import type { LinkGraph } from '../link-graph';

/** A network fitted into a box, with round nodes and gently curved links. */
export interface GraphPlan {
  readonly places: readonly Point[];
  readonly radius: number;
  /** For each link: its start, its curve's control point and its end. */
  readonly curves: readonly (readonly [Point, Point, Point])[];
}

/** How far a link bows out to pass a node in its way, in radii. */
const BOW = 3.4;

function arranged(topology: Topology): readonly Point[] {
  const { shape, routers } = topology;
  if (shape.kind !== 'grid') return sprung(topology).places;
  return (shape.sides.length === 1 ? circle(routers) : lattice(shape.sides)).places;
}

function fitted(places: readonly Point[], box: Box, margin: number): Point[] {
  const scale = (axis: 'x' | 'y', from: number, to: number): ((at: number) => number) =>
    scaleLinear(extent(places, (place) => place[axis]) as [number, number], [from + margin, to - margin]);
  const [x, y] = [scale('x', box.left, box.right), scale('y', box.top, box.bottom)];
  return places.map((place) => ({ x: x(place.x), y: y(place.y) }));
}

function planOf({ topology, links }: LinkGraph, box: Box, largestRadius: number): GraphPlan {
  const places = fitted(arranged(topology), box, 1.6 * largestRadius);
  const gaps = places.flatMap((place, node) => range(node).map((other) => distance(place, places[other])));
  const radius = Math.min(largestRadius, 0.4 * (min(gaps) ?? Infinity));
  const drawn = new Map<string, number>();
  const curves = links.map(({ nodes: link }): [Point, Point, Point] => {
    const [low, high] = link.toSorted((a, b) => a - b).map((node) => places[node]);
    const length = distance(low, high);
    const isInTheWay = (place: Point): boolean =>
      place !== low &&
      place !== high &&
      Math.hypot(length, 1.2 * radius) > distance(low, place) + distance(place, high);
    const key = link.toSorted().join();
    const twins = drawn.get(key) ?? 0;
    drawn.set(key, twins + 1);
    const bow = (radius * ((places.some(isInTheWay) ? BOW : 0) + 1.4 * twins)) / length;
    const middle = between(low, high, 0.5);
    return [
      places[link[0]],
      { x: middle.x + bow * (high.y - low.y), y: middle.y - bow * (high.x - low.x) },
      places[link[1]],
    ];
  });
  return { places, radius, curves };
}

/** `box` must keep its identity. */
export function useGraphPlan(graph: LinkGraph, box: Box, largestRadius: number): GraphPlan {
  return useMemo(() => planOf(graph, box, largestRadius), [graph, box, largestRadius]);
}

export function pathOf([from, control, to]: GraphPlan['curves'][number]): string {
  return `M${from.x} ${from.y}Q${control.x} ${control.y} ${to.x} ${to.y}`;
}

export function pointOn([from, control, to]: GraphPlan['curves'][number], share: number): Point {
  return between(between(from, control, share), between(control, to, share), share);
}
