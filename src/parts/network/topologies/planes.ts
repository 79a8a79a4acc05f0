import { nextRouter, NONE, portsOf, product, type Blueprint, type Topology } from '../topology';

/** Several copies of a network, side by side and unconnected. Routers and terminals are numbered copy by copy. */
export function copiesOf(blueprint: Blueprint, copies: number): Blueprint {
  const { routers } = blueprint;
  const terminals = product(blueprint.terminalSides);
  return {
    shape: blueprint.shape,
    routers: copies * routers,
    terminalSides: [...blueprint.terminalSides, copies],
    portsOf: (router) => blueprint.portsOf(router % routers),
    wire(wiring) {
      for (let copy = 0; copy < copies; copy++) {
        const [firstRouter, firstTerminal] = [copy * routers, copy * terminals];
        blueprint.wire({
          link: (from, outPort, to, ...rest) => wiring.link(firstRouter + from, outPort, firstRouter + to, ...rest),
          entry: (terminal, router, ...rest) => wiring.entry(firstTerminal + terminal, firstRouter + router, ...rest),
          exit: (terminal, router, ...rest) => wiring.exit(firstTerminal + terminal, firstRouter + router, ...rest),
        });
      }
    },
  };
}

/** One copy of the network: the whole of it, if there is only one. */
export function planeOf(topology: Topology): Topology {
  return topology.planes?.plane ?? topology;
}

/** The output ports of the links between two routers of one copy, in both directions. */
export function linksBetween(plane: Topology, a: number, b: number): number[] {
  const linksFrom = (from: number, to: number): number[] =>
    portsOf(plane, from).filter((port) => nextRouter(plane, port) === to);
  return [...linksFrom(a, b), ...linksFrom(b, a)];
}

export function withoutLinks(plane: Topology, outPorts: readonly number[]): Topology {
  const [downstream, upstream] = [plane.downstream.slice(), plane.upstream.slice()];
  for (const port of outPorts) upstream[plane.downstream[port]] = downstream[port] = NONE;
  return { ...plane, downstream, upstream };
}
