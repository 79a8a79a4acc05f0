// What only someone outside the network can know.
import type { Mention } from '../../../engine/sentence';
import { NONE, type Topology } from '../../../parts/network/topology';
import { across, linksOf } from '../../../parts/network/topology-indexes';
import { routesOf, type KingdomMap } from './map';
import type { BootstrapState } from './state';

export function nodeMention(node: number): Mention {
  return { thing: `node/${node}`, text: `N${node}` };
}

function follow(topology: Topology, start: number, route: readonly number[]): number {
  return route.reduce(
    (node, port) =>
      node === NONE || linksOf(topology).linkAt[node][port] === NONE ? NONE : across(topology, node, port).router,
    start,
  );
}

/** The real node that each member of a king's map stands for. */
export function nodesOfMap(topology: Topology, king: number, map: KingdomMap): number[] {
  return routesOf(map).map((route) => follow(topology, king, route));
}

/** Whether every explored link of a map is a real one, and no node is on it twice. */
export function isTrueMap(topology: Topology, king: number, map: KingdomMap): boolean {
  const nodes = nodesOfMap(topology, king, map);
  if (nodes.includes(NONE) || new Set(nodes).size !== map.length) return false;
  return map.every((ports, member) =>
    ports.every((entry, port) => {
      const isUnused = linksOf(topology).linkAt[nodes[member]][port] === NONE;
      if (isUnused || typeof entry === 'string') return isUnused === (entry === 'unused');
      const far = across(topology, nodes[member], port);
      return far.router === nodes[entry.member] && far.port === entry.port;
    }),
  );
}

/** For each node: its king. Conquests join a kingdom, and one whose map is on its way is still the old king's. */
export function kingsOf(topology: Topology, { nodes, messages, linkFate }: BootstrapState): number[] {
  const kings = nodes.map(({ king }, node) => (king ? node : NONE));
  for (const { tribute } of messages) if (tribute) kings[tribute.oldKing] = tribute.oldKing;
  const { links, linkAt } = linksOf(topology);
  const reached = kings.filter((king) => king !== NONE);
  for (const node of reached) {
    for (const link of linkAt[node].filter((each) => linkFate[each] === 'conquest')) {
      for (const other of links[link].routers.filter((end) => kings[end] === NONE)) {
        kings[other] = kings[node];
        reached.push(other);
      }
    }
  }
  return kings;
}
