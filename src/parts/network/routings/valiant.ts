import { halves, type Routing } from '../routing';
import { NONE, type Topology } from '../topology';
import type { RoutingRecord } from '.';
import { dimensionOrder, hasDimensions, orderClasses } from './dimension-order';

/** First to the router of a random terminal, then to the destination. An inner tag is one bit. */
function viaRandomWaypoint(topology: Topology, outward: Routing, onward: Routing): Routing {
  // A tag is the inner tag times `legs`, plus the waypoint or, once that is behind, `passed`.
  const passed = topology.terminals;
  const legs = passed + 1;
  return {
    adaptive: false,
    startTags: topology.terminals,
    route(router, inPort, inVc, destination, tag, routes) {
      const innerTag = tag >= legs ? 1 : 0;
      let waypoint = tag - innerTag * legs;
      if (waypoint === passed) onward.route(router, inPort, inVc, destination, innerTag, routes);
      else if (router !== topology.exitRouter[waypoint])
        outward.route(router, inPort, inVc, waypoint, innerTag, routes);
      else {
        waypoint = passed;
        onward.route(router, NONE, inVc, destination, 0, routes);
      }
      for (let route = 0; route < routes.count; route++) routes.tag[route] = routes.tag[route] * legs + waypoint;
    },
  };
}

export const records: RoutingRecord[] = [
  {
    name: 'valiant',
    label: 'Valiant',
    order: 100,
    keys: ['dateline'],
    suits: hasDimensions,
    leastVcs: (shape) => 2 * orderClasses(shape),
    booksim: { mesh: ['valiant'], torus: ['valiant'] },
    booksimClasses: (topology) => (topology === 'torus' ? 4 : 2),
    booksimNote:
      "This is a corrected form of BookSim's valiant, which lets a packet take any channel when it passes its destination on the way out, and so can deadlock: its mesh does with 2 channels.",
    build(topology, vcs, params) {
      const [outward, onward] = halves(vcs).map((half) => dimensionOrder(topology, half, params));
      return viaRandomWaypoint(topology, outward, onward);
    },
  },
];
