import type { App } from './app';
import { levelsFrom } from './sequential';

export const bfs: App = {
  answer: 'levels',
  reduction: 'min',
  start: 'root',
  edges: 'forward',
  weighted: false,
  t1Cycles: 0,
  listing: [
    ['T2(edges of v, level[v])'],
    ['for e in edges:', '  T3(target[e], l + 1)'],
    ['if l < level[v]:', '  level[v] = l; frontier += v'],
    ['if l < proxy[v]:', '  proxy[v] = l'],
  ],
  initial: (vertex, root) => (vertex === root ? 0 : Infinity),
  tasks: ({ value: level, neighbour }, { spend, sendEdges, sendUpdate, addToFrontier, readProxy, writeProxy }) => ({
    t1(vertex) {
      spend(6);
      sendEdges(vertex, level[vertex]);
    },
    t2(begin, end, sourceLevel) {
      spend(7);
      for (let edge = begin; edge < end; edge++) {
        spend(1);
        sendUpdate(neighbour[edge], sourceLevel + 1);
      }
    },
    t3(vertex, newLevel) {
      spend(3);
      if (newLevel >= level[vertex]) return;
      spend(2);
      level[vertex] = newLevel;
      addToFrontier(vertex);
    },
    t3Proxy(vertex, newLevel) {
      spend(4);
      if (newLevel >= readProxy(vertex)) return;
      spend(3);
      writeProxy(vertex, newLevel);
    },
  }),
  expected: levelsFrom,
};
