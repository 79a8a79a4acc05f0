// Where a network's routers, terminals and ports are after a change.
import { routerNamesOf } from '../../../parts/network/topologies/graph-changes';
import { localPort, nextRouter, NONE, portsOf, type Topology } from '../../../parts/network/topology';

/** Each list is indexed by the number before the change, and holds the number after it, or NONE for what has gone. */
export interface Renumbering {
  readonly before: Topology;
  readonly after: Topology;
  readonly routers: readonly number[];
  readonly terminals: readonly number[];
  /** Counted within their routers after the change. */
  readonly ports: readonly number[];
}

function terminalsOn({ exitRouter }: Topology, router: number): number[] {
  return [...exitRouter.keys()].filter((terminal) => exitRouter[terminal] === router);
}

/** A router is known by its name, a terminal by its place among its router's, and a port by where it leads. */
export function renumberingOf(before: Topology, after: Topology): Renumbering {
  const newNames = routerNamesOf(after);
  const routers = routerNamesOf(before).map((name) => newNames.indexOf(name));
  const terminals = Array.from(
    before.exitRouter,
    (router, terminal) => terminalsOn(after, routers[router]).at(terminalsOn(before, router).indexOf(terminal)) ?? NONE,
  );
  const ports = Array.from(before.downstream.subarray(0, before.firstTerminalPort), (far, port) => {
    const [router, next] = [routers[before.routerOf[port]], nextRouter(before, port)];
    if (far === NONE || router === NONE || routers[next] === NONE) return NONE;
    return portsOf(after, router).findIndex((candidate) =>
      next === NONE
        ? after.downstream[candidate] === after.firstTerminalPort + terminals[far - before.firstTerminalPort]
        : nextRouter(after, candidate) === routers[next],
    );
  });
  return { before, after, routers, terminals, ports };
}

export function isUnchanged(numbers: readonly number[]): boolean {
  return numbers.every((number, old) => number === old);
}

/** Whether any that is still there has another number. */
export function movesAny(numbers: readonly number[]): boolean {
  return numbers.some((number, old) => number !== NONE && number !== old);
}

export function movesRoutersOrPorts({ before, routers, ports }: Renumbering): boolean {
  return movesAny(routers) || ports.some((port, old) => port !== NONE && port !== localPort(before, old));
}
