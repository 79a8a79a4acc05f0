import type { App } from './app';
import { lowestConnected } from './sequential';

/** Every vertex takes the lowest label among its neighbours, whichever way the edges point. */
export const wcc: App = {
  answer: 'labels',
  reduction: 'min',
  start: 'every-vertex',
  edges: 'both',
  weighted: false,
  t1Cycles: 0,
  listing: [
    ['T2(edges of v, label[v])'],
    ['for e in edges:', '  T3(target[e], c)'],
    ['if c < label[v]:', '  label[v] = c; frontier += v'],
    ['if c < proxy[v]:', '  proxy[v] = c'],
  ],
  initial: (vertex) => vertex,
  tasks: ({ value: label, neighbour }, { spend, sendEdges, sendUpdate, addToFrontier, readProxy, writeProxy }) => ({
    t1(vertex) {
      spend(10);
      sendEdges(vertex, label[vertex]);
    },
    t2(begin, end, sourceLabel) {
      spend(7);
      for (let edge = begin; edge < end; edge++) {
        spend(1);
        sendUpdate(neighbour[edge], sourceLabel);
      }
    },
    t3(vertex, newLabel) {
      spend(5);
      if (newLabel >= label[vertex]) return;
      spend(1);
      label[vertex] = newLabel;
      addToFrontier(vertex);
    },
    t3Proxy(vertex, newLabel) {
      spend(6);
      if (newLabel >= readProxy(vertex)) return;
      spend(3);
      writeProxy(vertex, newLabel);
    },
  }),
  expected: lowestConnected,
};
