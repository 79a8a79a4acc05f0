import { addExit, addRoute, type RouteTable, type Routing } from '../routing';
import type { Topology } from '../topology';
import type { RoutingRecord } from '.';

export const MOST_TAGS = 256;

const BY_PACKET = -1;

function packetKey(inPort: number, vc: number, tag: number): number {
  return (inPort * 32 + vc) * MOST_TAGS + tag;
}

function tabulated(topology: Topology, { answers, byRouter, byPacket }: RouteTable): Routing {
  const { routers, exitRouter, firstPort } = topology;
  return {
    adaptive: answers.some((answer) => answer.length > 1),
    startTags: 1,
    readsVc: byPacket.some((entries) => entries.size > 0),
    route(router, inPort, inVc, destination, tag, routes) {
      const target = exitRouter[destination];
      if (router === target) return addExit(routes, topology, destination);
      let index = byRouter[target * routers + router];
      if (index === BY_PACKET) index = byPacket[target].get(packetKey(firstPort[router] + inPort, inVc, tag)) ?? 0;
      const answer = answers[index];
      for (let i = 0; i < answer.length; i++) {
        addRoute(routes, answer[i].port, answer[i].vcs, answer[i].tag);
        if (answer[i].escape) routes.escape[routes.count - 1] = 1;
      }
    },
  };
}

export const records: RoutingRecord[] = [
  {
    name: 'custom',
    label: 'Your own function',
    order: 210,
    keys: ['selection', 'routingFile'],
    build: (topology, _vcs, _params, table) => tabulated(topology, table as RouteTable),
  },
];
