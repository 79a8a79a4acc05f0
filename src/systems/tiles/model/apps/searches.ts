// The applications that spread a least value along the edges. They differ only in what an edge adds, and in their costs.
import type { App } from './app';
import { distancesFrom, levelsFrom, lowestConnected } from './sequential';

/** MuchiSim's costs. `edge` is for each that T2 reads, and `store` for an update that T3 does not filter. */
type Cycles = Readonly<Record<'t1' | 't2' | 'edge' | 't3' | 'store' | 't3Proxy', number>>;

const PROXY_STORE_CYCLES = 3;

/** `step` is what every edge adds to the value, unless that is its weight. */
function search(step: number | 'weight', cycles: Cycles): Pick<App, 'reduction' | 'weighted' | 't1Cycles' | 'tasks'> {
  const weighted = step === 'weight';
  return {
    reduction: 'min',
    weighted,
    t1Cycles: 0,
    tasks: ({ value, neighbour, weight }, { spend, sendEdges, sendUpdate, addToFrontier, readProxy, writeProxy }) => ({
      t1(vertex) {
        spend(cycles.t1);
        sendEdges(vertex, value[vertex]);
      },
      t2(begin, end, sourceValue) {
        spend(cycles.t2);
        for (let edge = begin; edge < end; edge++) {
          spend(cycles.edge);
          sendUpdate(neighbour[edge], sourceValue + (weighted ? weight[edge] : step));
        }
      },
      t3(vertex, newValue) {
        spend(cycles.t3);
        if (newValue >= value[vertex]) return;
        spend(cycles.store);
        value[vertex] = newValue;
        addToFrontier(vertex);
      },
      t3Proxy(vertex, newValue) {
        spend(cycles.t3Proxy);
        if (newValue >= readProxy(vertex)) return;
        spend(PROXY_STORE_CYCLES);
        writeProxy(vertex, newValue);
      },
    }),
  };
}

export const bfs: App = {
  ...search(1, { t1: 6, t2: 7, edge: 1, t3: 3, store: 2, t3Proxy: 4 }),
  answer: 'levels',
  start: 'root',
  edges: 'forward',
  listing: [
    ['T2(edges of v, level[v])'],
    ['for e in edges:', '  T3(target[e], l + 1)'],
    ['if l < level[v]:', '  level[v] = l; frontier += v'],
    ['if l < proxy[v]:', '  proxy[v] = l'],
  ],
  initial: (vertex, root) => (vertex === root ? 0 : Infinity),
  expected: levelsFrom,
};

export const sssp: App = {
  ...search('weight', { t1: 6, t2: 8, edge: 2, t3: 3, store: 2, t3Proxy: 4 }),
  answer: 'distances',
  start: 'root',
  edges: 'forward',
  listing: [
    ['T2(edges of v, dist[v])'],
    ['for e in edges:', '  T3(target[e], d + weight[e])'],
    ['if d < dist[v]:', '  dist[v] = d; frontier += v'],
    ['if d < proxy[v]:', '  proxy[v] = d'],
  ],
  initial: (vertex, root) => (vertex === root ? 0 : Infinity),
  expected: distancesFrom,
};

/** Every vertex takes the lowest label among its neighbours, whichever way the edges point. */
export const wcc: App = {
  ...search(0, { t1: 10, t2: 7, edge: 1, t3: 5, store: 1, t3Proxy: 6 }),
  answer: 'labels',
  start: 'every-vertex',
  edges: 'both',
  listing: [
    ['T2(edges of v, label[v])'],
    ['for e in edges:', '  T3(target[e], c)'],
    ['if c < label[v]:', '  label[v] = c; frontier += v'],
    ['if c < proxy[v]:', '  proxy[v] = c'],
  ],
  initial: (vertex) => vertex,
  expected: lowestConnected,
};
