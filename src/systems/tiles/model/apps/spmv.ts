import type { App } from './app';
import { sumsAt } from './sequential';

const X = 1;

/** y = A·x with x all ones. The tiles hold A by columns, so that each x scatters its products to the rows. */
export const spmv: App = {
  answer: 'sums',
  reduction: 'add',
  start: 'rows',
  edges: 'backward',
  weighted: true,
  t1Cycles: 5,
  listing: [
    ['for each column v here:', '  T2(entries of v, x[v])'],
    ['for e in entries:', '  T3(row[e], x · A[e])'],
    ['y[v] += p'],
    ['proxy[v] += p'],
  ],
  initial: () => 0,
  tasks: ({ value: y, neighbour: row, weight }, { spend, sendEdges, sendUpdate, readProxy, writeProxy }) => ({
    t1(column) {
      spend(6);
      sendEdges(column, X);
    },
    t2(begin, end, x) {
      spend(8);
      for (let entry = begin; entry < end; entry++) {
        spend(2);
        sendUpdate(row[entry], x * weight[entry]);
      }
    },
    t3(vertex, product) {
      spend(2);
      y[vertex] += product;
    },
    t3Proxy(vertex, product) {
      spend(2);
      writeProxy(vertex, readProxy(vertex) + product);
    },
  }),
  expected: ({ vertices, from, weights }) => sumsAt(vertices, from, weights),
};
