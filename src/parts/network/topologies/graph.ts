import type { Blueprint } from '../topology';

/** Any network of two-way links. */
export interface Graph {
  readonly names: readonly string[];
  /** Where to draw each router, in units of the distance between neighbours. */
  readonly places?: readonly { x: number; y: number }[];
  /** For each router: its neighbours, each with the cycles that the way there takes. */
  readonly links: readonly ReadonlyMap<number, number>[];
  readonly terminals: readonly { readonly router: number; readonly latency: number }[];
}

/** A router's ports are its terminals and then its neighbours, each in ascending order. */
export function graphTopology({ names, places, links, terminals }: Graph): Blueprint {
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
