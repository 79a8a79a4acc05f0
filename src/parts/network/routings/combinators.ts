// Any routing, on a network with links down or with several copies.
import type { Routing } from '../routing';
import { NONE, type Topology } from '../topology';

/** Drops the routes over links that `plane` does not have. */
export function overWorkingLinks(plane: Topology, routing: Routing): Routing {
  return {
    ...routing,
    route(router, inPort, inVc, destination, tag, routes) {
      routing.route(router, inPort, inVc, destination, tag, routes);
      let kept = 0;
      for (let route = 0; route < routes.count; route++) {
        if (plane.downstream[plane.firstPort[router] + routes.port[route]] === NONE) continue;
        for (const column of [routes.port, routes.vcs, routes.tag, routes.escape]) column[kept] = column[route];
        kept++;
      }
      routes.count = kept;
    },
  };
}

/** The same routing on each copy of a network. */
export function onEveryPlane({ routers, terminals }: Topology, routing: Routing): Routing {
  return {
    ...routing,
    route: (router, inPort, inVc, destination, tag, routes) =>
      routing.route(router % routers, inPort, inVc, destination % terminals, tag, routes),
  };
}
