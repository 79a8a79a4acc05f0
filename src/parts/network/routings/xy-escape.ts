import type { Routing } from '../routing';
import type { Topology } from '../topology';
import type { RoutingRecord } from '.';
import { dimensionOrder } from './dimension-order';
import { isMesh } from './grid-ways';

/** The same ways, but channel `vc` is an escape that a packet never leaves. The tag is 1 past the first router. */
function withReserveChannel({ exitRouter }: Topology, routing: Routing, vc: number): Routing {
  return {
    adaptive: false,
    startTags: 1,
    readsVc: true,
    reserveVcs: 1 << vc,
    route(router, inPort, inVc, destination, tag, routes) {
      routing.route(router, inPort, inVc, destination, 0, routes);
      if (router === exitRouter[destination]) return;
      for (let route = 0; route < routes.count; route++) {
        if (tag === 1 && inVc === vc) routes.vcs[route] = 1 << vc;
        routes.tag[route] = 1;
      }
    },
  };
}

export const records: RoutingRecord[] = [
  {
    name: 'xy-escape',
    label: 'XY with an escape',
    order: 130,
    suits: isMesh,
    // min_adapt means to offer every minimal way, but BookSim's set of routes keeps only one of each priority.
    booksim: { mesh: ['min_adapt'] },
    booksimNote:
      "As in BookSim, min_adapt offers only the lowest dimension, with channel 0 as an escape. flitscope's own adaptive-escape offers every minimal way.",
    build: (topology, vcs) => withReserveChannel(topology, dimensionOrder(topology, vcs), vcs.first),
  },
];
