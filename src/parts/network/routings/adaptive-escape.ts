import { adaptive, type Routing } from '../routing';
import type { RoutingRecord } from '.';
import { dimensionOrder, orderClasses } from './dimension-order';
import { turnModel } from './turn-model';

/** Duato's scheme: any route of `free`, or else the way of `escape`. The tag is 1 for a packet that must stay there. */
function withEscape(free: Routing, escape: Routing, mayLeaveEscape: boolean): Routing {
  return adaptive((router, inPort, inVc, destination, tag, routes) => {
    if (tag === 0) free.route(router, inPort, inVc, destination, 0, routes);
    const firstEscape = routes.count;
    escape.route(router, inPort, inVc, destination, 0, routes);
    for (let route = firstEscape; route < routes.count; route++) {
      routes.escape[route] = 1;
      routes.tag[route] = mayLeaveEscape ? 0 : 1;
    }
  });
}

export const records: RoutingRecord[] = [
  {
    name: 'adaptive-escape',
    label: 'Adaptive with escape',
    order: 120,
    keys: ['selection', 'leaveEscape'],
    suits: (shape) => shape.kind === 'grid',
    leastVcs: (shape) => orderClasses(shape) + 1,
    prefers: { tailCredit: true },
    cure: { label: 'Add an escape channel', order: 40, helps: ({ hasCycle, escapeHolds }) => hasCycle && !escapeHolds },
    build(topology, { first, count }, { tie, leaveEscape }) {
      const escapeVcs = orderClasses(topology.shape);
      const free = turnModel(topology, { first: first + escapeVcs, count: count - escapeVcs }, () => true);
      const escape = dimensionOrder(topology, { first, count: escapeVcs }, { tie, dateline: 'wrap-behind' });
      return withEscape(free, escape, leaveEscape);
    },
  },
];
