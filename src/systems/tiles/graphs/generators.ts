// Seeded graphs of 2^scale vertices, with whole weights from 1 to 255.
import { mirrored, type Graph } from './graph';

type Draw = () => number;

/** Graph500's odds of the four quadrants, summed. */
const QUADRANT_LIMITS = [0.57, 0.76, 0.95];
const HEAVIEST = 255;

/** SplitMix32, which made the graphs that the reference figures were measured on. */
function splitMix(seed: number): Draw {
  let counter = seed | 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let word = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    return ((word ^ (word >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** `cells` are places in the adjacency matrix, row by row. Self loops and repeats are dropped. */
function graphOfCells(name: string, vertices: number, cells: Float64Array, draw: Draw): Graph {
  const kept = cells.sort().filter((cell, i) => cell !== cells[i - 1] && cell % (vertices + 1) !== 0);
  const [from, to] = [new Int32Array(kept.length), new Int32Array(kept.length)];
  kept.forEach((cell, edge) => {
    from[edge] = Math.floor(cell / vertices);
    to[edge] = cell % vertices;
  });
  const weights = kept.map(() => 1 + Math.floor(draw() * HEAVIEST));
  return { name, vertices, ids: { first: 0 }, from, to, weights, symmetric: false };
}

/** The fewer ones a row's number has, the more edges it is likely to draw. */
function numberByLikelyDegree(order: Int32Array): void {
  const ones = new Uint8Array(order.length);
  for (let row = 1; row < ones.length; row++) ones[row] = ones[row >> 1] + (row & 1);
  const rows = order.map((_, row) => row).sort((a, b) => ones[a] - ones[b] || a - b);
  rows.forEach((row, vertex) => (order[row] = vertex));
}

/** A few hubs hold most edges. The biggest is vertex 0; the others lie anywhere, unless `hubsFirst`. */
export function rmatGraph(scale: number, edgeFactor: number, seed: number, hubsFirst = false): Graph {
  const [vertices, draw] = [2 ** scale, splitMix(seed)];
  const order = new Int32Array(vertices).map((_, vertex) => vertex);
  for (let last = vertices - 1; last > 1; last--) {
    const other = 1 + Math.floor(draw() * last);
    [order[last], order[other]] = [order[other], order[last]];
  }
  if (hubsFirst) numberByLikelyDegree(order);
  const cells = new Float64Array(vertices * edgeFactor).map(() => {
    let row = 0;
    let column = 0;
    for (let level = 0; level < scale; level++) {
      const drawn = draw();
      const quadrant = +(drawn >= QUADRANT_LIMITS[0]) + +(drawn >= QUADRANT_LIMITS[1]) + +(drawn >= QUADRANT_LIMITS[2]);
      row = (row << 1) | (quadrant >> 1);
      column = (column << 1) | (quadrant & 1);
    }
    return order[row] * vertices + order[column];
  });
  return graphOfCells(`RMAT-${scale}`, vertices, cells, draw);
}

/** Every edge is as likely as any other. */
export function randomGraph(scale: number, edgeFactor: number, seed: number): Graph {
  const [vertices, draw] = [2 ** scale, splitMix(seed)];
  const anyVertex = (): number => Math.floor(draw() * vertices);
  const cells = new Float64Array(vertices * edgeFactor).map(() => anyVertex() * vertices + anyVertex());
  return graphOfCells('Random graph', vertices, cells, draw);
}

/** Like a street map: no hubs, and long paths. */
export function gridGraph(scale: number, seed: number): Graph {
  const [vertices, width] = [2 ** scale, 2 ** Math.ceil(scale / 2)];
  const cells = new Float64Array(2 * vertices).map((_, i) => {
    const vertex = i >> 1;
    const east = (vertex + 1) % width === 0 ? vertex : vertex + 1;
    const south = vertex + width < vertices ? vertex + width : vertex;
    return vertex * vertices + (i % 2 === 0 ? east : south);
  });
  return mirrored(graphOfCells('Grid graph', vertices, cells, splitMix(seed)));
}
