import { range } from '../../../lib/numbers';
import type { Blueprint, Place } from '../topology';
import type { GraphDescription, TopologyRecord } from '.';

/** A router's ports are its terminals and then its neighbours, each in ascending order. */
export function graphTopology({ names, places, links, terminals }: GraphDescription): Blueprint {
  const attached = names.map((): number[] => []);
  terminals.forEach(({ router }, terminal) => attached[router].push(terminal));
  const neighbours = links.map((ofRouter) => [...ofRouter.keys()].sort((a, b) => a - b));
  const portTo = (router: number, other: number): number => attached[router].length + neighbours[router].indexOf(other);
  return {
    shape: { kind: 'graph', names, places },
    routers: names.length,
    terminalSides: [terminals.length],
    portsOf: (router) => attached[router].length + neighbours[router].length,
    wire(wiring) {
      links.forEach((ofRouter, router) => {
        for (const [other, latency] of ofRouter) {
          wiring.link(router, portTo(router, other), other, portTo(other, router), latency);
        }
        attached[router].forEach((terminal, port) => {
          wiring.entry(terminal, router, port, terminals[terminal].latency);
          wiring.exit(terminal, router, port, terminals[terminal].latency);
        });
      });
    },
  };
}

const PENTAGON: Place[] = [
  { x: 0, y: -1 },
  { x: 0.95, y: -0.31 },
  { x: 0.59, y: 0.81 },
  { x: -0.59, y: 0.81 },
  { x: -0.95, y: -0.31 },
];

/** It stands in until a file is given. */
function petersenGraph(latency: number): GraphDescription {
  const routers = range(10);
  const neighbours = (r: number): number[] =>
    r < 5 ? [(r + 1) % 5, (r + 4) % 5, r + 5] : [5 + ((r + 2) % 5), 5 + ((r + 3) % 5), r - 5];
  return {
    names: routers.map(String),
    places: PENTAGON.map(({ x, y }) => ({ x: 2 * x, y: 2 * y })).concat(PENTAGON),
    links: routers.map((router) => new Map(neighbours(router).map((other) => [other, latency]))),
    terminals: routers.map((router) => ({ router, latency: 1 })),
  };
}

export const records: TopologyRecord[] = [
  {
    name: 'graph',
    label: 'Your own graph',
    order: 180,
    keys: ['network'],
    booksim: 'anynet',
    build: (_, { linkLatency }, graph) => graphTopology(graph ?? petersenGraph(linkLatency)),
  },
];
