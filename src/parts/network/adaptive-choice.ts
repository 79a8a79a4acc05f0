// How an adaptive router chooses among the routes that its routing function allows.
import { allowedRoutes, firstPortAt, wishOf } from './input-buffers';
import { openVcs } from './links';
import type { Routes } from './routing';
import type { Network } from './spec';
import type { NetworkState } from './state';

const LAST_RESORT = 0;
const ORDINARY = 1;
const WISHED_FOR = 2;

/** Narrows the routes to their open channels, and to the escape routes only if no others are open. */
function keepOpenRoutes(network: Network, state: NetworkState, firstPort: number, inVc: number): Routes {
  const routes = allowedRoutes(network, state, inVc);
  const wish = wishOf(state, inVc);
  let kept = 0;
  let keptPriority = LAST_RESORT;
  for (let route = 0; route < routes.count; route++) {
    const port = routes.port[route];
    const vcs = openVcs(network, state, inVc, firstPort + port, routes.vcs[route]);
    let priority = routes.escape[route] === 1 ? LAST_RESORT : ORDINARY;
    if (wish?.port === port && (vcs & wish.vcs) !== 0) priority = WISHED_FOR;
    if (vcs === 0 || priority < keptPriority) continue;
    if (priority > keptPriority) kept = 0;
    keptPriority = priority;
    routes.port[kept] = port;
    routes.tag[kept] = routes.tag[route];
    routes.vcs[kept++] = vcs;
  }
  routes.count = kept;
  return routes;
}

/** The routes for which a head bids in this cycle, each with its open channels. */
export function selectRoutes(network: Network, state: NetworkState, inVc: number): Routes {
  const firstPort = firstPortAt(network, inVc);
  const routes = keepOpenRoutes(network, state, firstPort, inVc);
  if (routes.count <= 1 || !network.select) return routes;
  const route = network.select(network, state, firstPort, routes);
  routes.port[0] = routes.port[route];
  routes.vcs[0] = routes.vcs[route];
  routes.count = 1;
  return routes;
}

export function tagOfRouteTaken(network: Network, state: NetworkState, inVc: number, outVc: number): number {
  const routes = allowedRoutes(network, state, inVc);
  const port = (outVc >> network.vcBits) - firstPortAt(network, inVc);
  const vcBit = 1 << (outVc & network.vcField);
  let route = 0;
  while (routes.port[route] !== port || (routes.vcs[route] & vcBit) === 0) route++;
  return routes.tag[route];
}
