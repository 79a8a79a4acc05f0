import type { App } from './app';
import { DAMPING, ranksOf } from './sequential';

/** A vertex adds its residual to its rank, and shares most of it among its neighbours' residuals. */
export const pagerank: App = {
  answer: 'ranks',
  reduction: 'add',
  start: 'every-vertex',
  edges: 'forward',
  weighted: false,
  t1Cycles: 0,
  listing: [
    ['r = take(rest[v]); rank[v] += r', 'T2(edges of v, .85 r / degree)'],
    ['for e in edges:', '  T3(target[e], r)'],
    ['rest[v] += r', 'if rest[v] ≥ ε: frontier += v'],
    ['proxy[v] += r'],
  ],
  initial: () => 1 - DAMPING,
  tasks: (
    { value: residual, rank, firstEdge, neighbour, tolerance },
    { spend, sendEdges, sendUpdate, addToFrontier, readProxy, writeProxy },
  ) => ({
    t1(vertex) {
      spend(13);
      const taken = residual[vertex];
      residual[vertex] = 0;
      rank[vertex] += taken;
      if (taken > 0) sendEdges(vertex, (DAMPING * taken) / (firstEdge[vertex + 1] - firstEdge[vertex]));
    },
    t2(begin, end, share) {
      spend(7);
      for (let edge = begin; edge < end; edge++) {
        spend(1);
        sendUpdate(neighbour[edge], share);
      }
    },
    t3(vertex, share) {
      spend(4);
      residual[vertex] += share;
      if (residual[vertex] >= tolerance) addToFrontier(vertex);
    },
    t3Proxy(vertex, share) {
      spend(2);
      writeProxy(vertex, readProxy(vertex) + share);
    },
  }),
  expected: ranksOf,
};
