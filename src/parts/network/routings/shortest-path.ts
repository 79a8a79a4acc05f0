import TinyQueue from 'tinyqueue';
import { LIMITS } from '../../../engine/limits';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { addExit, addRoute, oblivious, vcMask, type Routing, type VcRange } from '../routing';
import { MOST_PORTS, nextRouter, NONE, type Topology } from '../topology';
import type { RoutingRecord } from '.';

/** A table has a byte for each pair of routers. */
const MOST_TABLE_ROUTERS = 8192;
const NO_WAY = MOST_PORTS;

export function checkTableSize({ routers }: Topology): void {
  if (routers <= MOST_TABLE_ROUTERS) return;
  const limit = formatCount(MOST_TABLE_ROUTERS);
  throw new InputError(`The limit for routing tables is ${limit} routers, not ${formatCount(routers)}.`, 'routing');
}

/** Dijkstra's search. As in BookSim, the lowest router is settled first and the first path found is kept. */
function firstHopsFrom(topology: Topology, source: number): Uint8Array {
  const { routers, firstPort, latency } = topology;
  const firstHop = new Uint8Array(routers).fill(NO_WAY);
  const distance = new Float64Array(routers).fill(Infinity);
  distance[source] = 0;
  const frontier = new TinyQueue([source]);
  for (let entry = frontier.pop(); entry !== undefined; entry = frontier.pop()) {
    const router = entry % LIMITS.routers;
    if (entry - router > distance[router] * LIMITS.routers) continue;
    for (let port = firstPort[router]; port < firstPort[router + 1]; port++) {
      const next = nextRouter(topology, port);
      if (next === NONE || distance[router] + latency[port] >= distance[next]) continue;
      distance[next] = distance[router] + latency[port];
      firstHop[next] = router === source ? port - firstPort[source] : firstHop[router];
      frontier.push(distance[next] * LIMITS.routers + next);
    }
  }
  return firstHop;
}

/** One fixed path of least link latency, on any topology. A router's table is made when it is first needed. */
function shortestPath(topology: Topology, vcs: VcRange): Routing {
  checkTableSize(topology);
  const tables = new Array<Uint8Array | undefined>(topology.routers).fill(undefined);
  return oblivious((router, _inPort, _inVc, destination, _tag, routes) => {
    const target = topology.exitRouter[destination];
    if (router === target) return addExit(routes, topology, destination);
    const port = (tables[router] ??= firstHopsFrom(topology, router))[target];
    if (port !== NO_WAY) addRoute(routes, port, vcMask(vcs), 0);
  });
}

export const records: RoutingRecord[] = [
  {
    name: 'shortest-path',
    label: 'Shortest-path table',
    order: 180,
    cure: { label: 'Use shortest-path tables', order: 60, helps: ({ hasCycle }) => !hasCycle },
    booksim: { anynet: ['min'] },
    build: shortestPath,
  },
];
