import { halves, type Routing } from '../routing';
import type { RoutingRecord } from '.';
import { dimensionOrder, hasDimensions, orderClasses } from './dimension-order';

/** Each packet draws one of the two at its source and keeps to it. An inner tag is one bit. */
function eitherOf(first: Routing, second: Routing): Routing {
  return {
    adaptive: false,
    startTags: 2,
    route(router, inPort, inVc, destination, tag, routes) {
      const choice = tag & 1;
      (choice === 0 ? first : second).route(router, inPort, inVc, destination, tag >> 1, routes);
      for (let route = 0; route < routes.count; route++) routes.tag[route] = 2 * routes.tag[route] + choice;
    },
  };
}

export const records: RoutingRecord[] = [
  {
    name: 'o1turn',
    label: 'O1TURN',
    order: 90,
    keys: ['dateline'],
    suits: hasDimensions,
    leastVcs: (shape) => 2 * orderClasses(shape),
    booksim: { mesh: ['xy_yx'], cmesh: ['xy_yx_no_express'], flatfly: ['xyyx'] },
    booksimClasses: () => 2,
    build(topology, vcs, params) {
      const [xy, yx] = halves(vcs);
      return eitherOf(
        dimensionOrder(topology, xy, params),
        dimensionOrder(topology, yx, { ...params, highestFirst: true }),
      );
    },
  },
];
