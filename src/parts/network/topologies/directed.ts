import { InputError } from '../../../lib/errors';
import type { Blueprint, Place } from '../topology';

export interface Links {
  /** For each router: the routers that its channels lead to. A two-way link is listed at both ends. */
  readonly targets: readonly (readonly number[])[];
  /** For each terminal: its router. By default every router has one. */
  readonly terminals?: readonly number[];
  /** Where to draw each router. By default the view finds places. */
  readonly places?: readonly Place[];
  /** Cycles on each link. */
  readonly latency?: number;
}

/**
 * Any network of one-way channels. A router's ports are its outputs in the order of `targets`, then the inputs that
 * have no output going back, then its terminals.
 */
export function directed({ targets, terminals = [...targets.keys()], places, latency = 1 }: Links): Blueprint {
  if (![...targets.flat(), ...terminals].every((router) => router in targets))
    throw new InputError(`A link or terminal is on no router: they go from 0 to ${targets.length - 1}.`);
  const looped = targets.findIndex((others, router) => others.includes(router));
  if (looped >= 0) throw new InputError(`Router ${looped} would be linked to itself.`, 'size');
  if (places && places.length !== targets.length)
    throw new InputError(`There are ${targets.length} routers, but places for ${places.length}.`);
  const portsUsed = targets.map((others) => others.length);
  const unpaired = targets.map((others) => {
    const portsTo = new Map<number, number[]>(others.map((other) => [other, []]));
    others.forEach((other, port) => portsTo.get(other)?.push(port));
    return portsTo;
  });
  const inPorts = targets.map((others, router) =>
    others.map((other) => unpaired[other].get(router)?.shift() ?? portsUsed[other]++),
  );
  const oneWay = targets.some((others, router) => portsUsed[router] > others.length);
  const terminalPorts = terminals.map((router) => portsUsed[router]++);
  return {
    shape: { kind: 'other', oneWay, places },
    routers: targets.length,
    terminalSides: [terminals.length],
    portsOf: (router) => portsUsed[router],
    wire(wiring) {
      targets.forEach((others, router) => {
        others.forEach((other, port) => wiring.link(router, port, other, inPorts[router][port], latency));
      });
      terminals.forEach((router, terminal) => {
        wiring.entry(terminal, router, terminalPorts[terminal]);
        wiring.exit(terminal, router, terminalPorts[terminal]);
      });
    },
  };
}
