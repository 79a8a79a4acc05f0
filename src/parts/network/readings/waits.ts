import type { WaitGraph } from '../../../engine/wait-graph';
import { terminalFedBy } from '../links';
import type { Network } from '../spec';
import type { NetworkState } from '../state';
import { NONE } from '../topology';
import { diagnose, diagnoseSource, forEachFlitOnWire, type Diagnosis } from './diagnosis';

/**
 * Adds a node for each packet slot, and returns the first. A packet moves if any of its flits can.
 * `endpointNode` names what a full endpoint waits for; without it, endpoints are taken to drain.
 */
export function drawWaits(
  network: Network,
  state: NetworkState,
  graph: WaitGraph,
  endpointNode?: (terminal: number) => number,
): number {
  const { inputs, packets, terminals } = state;
  const first = graph.reserve(packets.slots);
  const moving = new Uint8Array(packets.slots);
  const moves = (packet: number): void => {
    moving[packet] = 1;
    graph.moves(first + packet);
  };
  const declare = (packet: number, { activity, obstacles }: Diagnosis): void => {
    if (activity !== 'awaiting-flits' && activity !== 'no-route' && obstacles.length === 0) return moves(packet);
    graph.blocked(first + packet);
    for (const { kind, outVc, packet: other } of obstacles) {
      if (kind === 'refused' && endpointNode) {
        graph.waitsForAny(first + packet, endpointNode(terminalFedBy(network, outVc >> network.vcBits)));
      } else if (other === NONE) moves(packet);
      // A body that waits for its own head adds nothing; a head that runs into its own tail does.
      else if (other !== packet || activity === 'no-vc') graph.waitsForAny(first + packet, first + other);
    }
  };

  forEachFlitOnWire(state, ({ packet }) => moves(packet));
  for (let inVc = 0; inVc < inputs.packet.length; inVc++) {
    let ahead = inputs.packet[inVc];
    if (ahead === NONE) continue;
    if (moving[ahead] === 0) declare(ahead, diagnose(network, state, inVc));
    for (let packet = inputs.firstQueued[inVc]; packet !== NONE; packet = packets.next[packet]) {
      graph.waitsForAny(first + packet, first + ahead);
      ahead = packet;
    }
  }
  terminals.sending.forEach((packet, terminal) => {
    if (packet !== NONE && moving[packet] === 0) declare(packet, diagnoseSource(network, state, terminal));
  });
  return first;
}
