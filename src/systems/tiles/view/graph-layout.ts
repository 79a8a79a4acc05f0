// Where the vertices of a small graph stand.
import { extent, forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY, scaleLinear } from 'd3';
import type { SimulationNodeDatum } from 'd3';
import { distance, distanceToPath, leastBy, pathThrough, type Point } from '../../../ui/kit/geometry';
import type { SmallGraph } from '../model/readings/scene';

export const GRAPH_SIZE = { width: 250, height: 270, margin: 18 };
/** Tidying tries every vertex on every spot, which is too slow for more. */
const MOST_TIDIED = { vertices: 16, edges: 40 };
const SPOTS_ACROSS = 9;
const TIDYING_ROUNDS = 3;
/** The room that a vertex wants from other vertices, and from edges that are not its own. */
const [VERTEX_ROOM, EDGE_ROOM] = [66, 22];
const CROSSING_COST = 70;

/** By springs, which d3 starts from the same places every time. */
function sprung({ ids, edges }: SmallGraph): Point[] {
  const nodes: SimulationNodeDatum[] = ids.map(() => ({}));
  forceSimulation(nodes)
    .force('edges', forceLink(edges.map(([source, target]) => ({ source, target }))).distance(40))
    .force('apart', forceManyBody().strength(-420))
    .force('across', forceX())
    .force('down', forceY())
    .stop()
    .tick(300)
    // Only once they are untangled are the vertices pushed evenly apart.
    .force('clear', forceCollide(44).iterations(3))
    .alpha(0.1)
    .tick(100);
  const fitted = (axis: 'x' | 'y', length: number): ((node: SimulationNodeDatum) => number) => {
    const range = [GRAPH_SIZE.margin, length - GRAPH_SIZE.margin];
    const scale = scaleLinear(extent(nodes, (node) => node[axis]) as [number, number], range);
    return (node) => scale(node[axis] ?? 0);
  };
  const [across, down] = [fitted('x', GRAPH_SIZE.width), fitted('y', GRAPH_SIZE.height)];
  return nodes.map((node) => ({ x: across(node), y: down(node) }));
}

function straddles(a: Point, b: Point, c: Point, d: Point): boolean {
  const side = ({ x, y }: Point): number => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
  return side(c) * side(d) < 0;
}

/** How much one vertex and its edges add to the clutter. It gives up on passing `limit`. */
function clutterOf(vertex: number, places: readonly Point[], edges: SmallGraph['edges'], limit: number): number {
  const crowding = (gap: number, room: number): number => Math.max(0, room - gap) ** 2;
  const here = places[vertex];
  const others = places.filter((_, other) => other !== vertex);
  let clutter = others.reduce((sum, place) => sum + crowding(distance(here, place), VERTEX_ROOM), 0);
  for (const [from, to] of edges) {
    if (clutter > limit) return Infinity;
    const [a, b] = [places[from], places[to]];
    const line = pathThrough([a, b]);
    const isOwn = from === vertex || to === vertex;
    for (const place of isOwn ? others.filter((other) => other !== a && other !== b) : [here])
      clutter += 3 * crowding(distanceToPath(line, place), EDGE_ROOM);
    if (!isOwn) continue;
    clutter += line.length / 4;
    for (const [c, d] of edges)
      if (straddles(a, b, places[c], places[d]) && straddles(places[c], places[d], a, b)) clutter += CROSSING_COST;
  }
  return clutter;
}

export function layOut(graph: SmallGraph): Point[] {
  const places = sprung(graph);
  if (places.length > MOST_TIDIED.vertices || graph.edges.length > MOST_TIDIED.edges) return places;
  const { width, height, margin } = GRAPH_SIZE;
  const along = (step: number, length: number): number => margin + (step * (length - 2 * margin)) / (SPOTS_ACROSS - 1);
  const spots = Array.from({ length: SPOTS_ACROSS ** 2 }, (_, i) => ({
    x: along(i % SPOTS_ACROSS, width),
    y: along(Math.floor(i / SPOTS_ACROSS), height),
  }));
  for (let round = 0; round < TIDYING_ROUNDS; round++)
    for (const [vertex, place] of places.entries()) {
      const present = clutterOf(vertex, places, graph.edges, Infinity);
      const costOf = (spot: Point): number => clutterOf(vertex, places.with(vertex, spot), graph.edges, present);
      places[vertex] = leastBy([place, ...spots], costOf) ?? place;
    }
  return places;
}
