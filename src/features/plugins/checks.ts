// The router trusts its records, and a wrong number from one would pass for a result. So a plug-in's are checked.
import { InputError } from '../../lib/errors';
import { vcMask, type Routing, type VcRange } from '../../parts/network/routing';
import type { Topology } from '../../parts/network/topology';
import type { Pattern } from '../../parts/network/traffic/pattern';

export function checkedRouting(name: string, routing: Routing, topology: Topology, vcs: VcRange): Routing {
  const { firstPort, downstream, firstTerminalPort } = topology;
  const allVcs = vcMask(vcs);
  function faultOf(router: number, destination: number, port: number, mask: number): string | undefined {
    const ports = firstPort[router + 1] - firstPort[router];
    if (port < 0 || port >= ports) return `port ${port}, but its ports go from 0 to ${ports - 1}`;
    const terminal = downstream[firstPort[router] + port] - firstTerminalPort;
    if (terminal >= 0 && terminal !== destination) return `port ${port}, which leads to terminal ${terminal}`;
    return (mask & allVcs) === 0 ? `port ${port} with no virtual channel. Give a mask, as vcMask(vcs) does` : undefined;
  }
  return {
    ...routing,
    // Left false by mistake, it would let the check miss a deadlock.
    readsVc: routing.readsVc ?? true,
    route(router, inPort, inVc, destination, tag, routes) {
      routing.route(router, inPort, inVc, destination, tag, routes);
      for (let route = 0; route < routes.count; route++) {
        const fault = faultOf(router, destination, routes.port[route], routes.vcs[route]);
        if (fault === undefined) continue;
        throw new InputError(
          `routing ${name}: for terminal ${destination}, router ${router} takes ${fault}.`,
          'routing',
        );
      }
    },
  };
}

export function checkedPattern(name: string, pattern: Pattern, terminals: number): Pattern {
  function checked(destination: number, source: number): number {
    if (Number.isInteger(destination) && destination >= 0 && destination < terminals) return destination;
    const range = `the terminals go from 0 to ${terminals - 1}`;
    throw new InputError(`traffic ${name}: terminal ${source} sends to ${destination}, but ${range}.`, 'traffic');
  }
  if ('draw' in pattern)
    return { ...pattern, draw: (streams, source) => checked(pattern.draw(streams, source), source) };
  for (const phase of pattern.phases) for (let source = 0; source < terminals; source++) checked(phase[source], source);
  return pattern;
}
