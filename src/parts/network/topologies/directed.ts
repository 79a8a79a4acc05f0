import type { Blueprint, Shape } from '../topology';

/**
 * Any network of one-way channels: `targets[r]` lists where router r's lead, and the first `terminals` routers have a
 * terminal each. A router's ports are its outputs in that order, then the inputs that have no output going back, then
 * its terminal.
 */
export function directed(
  shape: Shape,
  targets: readonly (readonly number[])[],
  terminals: number,
  latency: number,
): Blueprint {
  const portsUsed = targets.map((others) => others.length);
  const unpaired = targets.map((others) => {
    const portsTo = new Map<number, number[]>(others.map((other) => [other, []]));
    others.forEach((other, port) => portsTo.get(other)?.push(port));
    return portsTo;
  });
  const inPorts = targets.map((others, router) =>
    others.map((other) => unpaired[other].get(router)?.shift() ?? portsUsed[other]++),
  );
  return {
    shape,
    routers: targets.length,
    terminalSides: [terminals],
    portsOf: (router) => portsUsed[router] + (router < terminals ? 1 : 0),
    wire(wiring) {
      targets.forEach((others, router) => {
        others.forEach((other, port) => wiring.link(router, port, other, inPorts[router][port], latency));
        if (router >= terminals) return;
        wiring.entry(router, router, portsUsed[router]);
        wiring.exit(router, router, portsUsed[router]);
      });
    },
  };
}
