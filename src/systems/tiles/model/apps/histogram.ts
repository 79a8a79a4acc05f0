import type { App } from './app';
import { sumsAt } from './sequential';

/** Counts each vertex's in-edges. T1 reads its own tile's edges, so there is no T2. */
export const histogram: App = {
  answer: 'counts',
  reduction: 'add',
  start: 'edges',
  edges: 'forward',
  weighted: false,
  t1Cycles: 8,
  listing: [['for each edge e here:', '  T3(target[e], 1)'], [], ['count[v] += n'], ['proxy[v] += n']],
  initial: () => 0,
  tasks: ({ value: count, neighbour }, { spend, sendUpdate, readProxy, writeProxy }) => ({
    t1(edge) {
      spend(6);
      sendUpdate(neighbour[edge], 1);
    },
    t2() {
      throw new Error('The histogram has no T2.');
    },
    t3(vertex, more) {
      spend(2);
      count[vertex] += more;
    },
    t3Proxy(vertex, more) {
      spend(2);
      writeProxy(vertex, readProxy(vertex) + more);
    },
  }),
  expected: ({ vertices, to }) => sumsAt(vertices, to),
};
