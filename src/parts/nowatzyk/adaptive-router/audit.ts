import { NONE } from '../../network/topology';
import { packetsAt } from './ports';
import type { RouterNetwork } from './spec';
import type { RouterState } from './state';

/** Broken invariants: a packet lost, doubled, or not where its record says. */
export function auditRouters(network: RouterNetwork, state: RouterState): string[] {
  const { packets, slots, totals } = state;
  const problems: string[] = [];
  let found = 0;
  for (let node = 0; node < network.topology.routers; node++) {
    const here = packetsAt(network, state, node);
    found += here.length;
    if (here.length !== state.held[node]) problems.push(`Node ${node} miscounts its packets.`);
    for (const packet of here) {
      if (packets.node[packet] !== node || slots[packets.slot[packet]] !== packet)
        problems.push(`Packet ${packets.serial[packet]} is not where its record says.`);
    }
  }
  const recorded = packets.node.filter((node) => node !== NONE).length;
  if (found !== totals.sent - totals.received || found !== recorded)
    problems.push(`${totals.sent} packets were sent and ${totals.received} received, but ${found} are in the network.`);
  return problems;
}
