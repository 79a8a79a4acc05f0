import type { App } from './app';
import { distancesFrom } from './sequential';

export const sssp: App = {
  answer: 'distances',
  reduction: 'min',
  start: 'root',
  edges: 'forward',
  weighted: true,
  t1Cycles: 0,
  listing: [
    ['T2(edges of v, dist[v])'],
    ['for e in edges:', '  T3(target[e], d + weight[e])'],
    ['if d < dist[v]:', '  dist[v] = d; frontier += v'],
    ['if d < proxy[v]:', '  proxy[v] = d'],
  ],
  initial: (vertex, root) => (vertex === root ? 0 : Infinity),
  tasks: (
    { value: dist, neighbour, weight },
    { spend, sendEdges, sendUpdate, addToFrontier, readProxy, writeProxy },
  ) => ({
    t1(vertex) {
      spend(6);
      sendEdges(vertex, dist[vertex]);
    },
    t2(begin, end, sourceDist) {
      spend(8);
      for (let edge = begin; edge < end; edge++) {
        spend(2);
        sendUpdate(neighbour[edge], sourceDist + weight[edge]);
      }
    },
    t3(vertex, newDist) {
      spend(3);
      if (newDist >= dist[vertex]) return;
      spend(2);
      dist[vertex] = newDist;
      addToFrontier(vertex);
    },
    t3Proxy(vertex, newDist) {
      spend(4);
      if (newDist >= readProxy(vertex)) return;
      spend(3);
      writeProxy(vertex, newDist);
    },
  }),
  expected: distancesFrom,
};
