// A failed link takes no new packet. Those that hold a channel of it finish crossing, so nothing is lost.
import { hasBit } from '../../lib/bits';
import { drawRoute } from './input-buffers';
import type { Network } from './spec';
import type { NetworkState } from './state';
import { planeOf } from './topologies/planes';

export function hasFailed({ topology }: Network, state: NetworkState, outPort: number): boolean {
  return (
    outPort < topology.firstTerminalPort && state.failedLinks.includes(outPort % planeOf(topology).firstTerminalPort)
  );
}

export function failedAfter(failed: readonly number[], outPorts: readonly number[], fails: boolean): number[] {
  const others = failed.filter((port) => !outPorts.includes(port));
  return (fails ? [...others, ...outPorts] : others).sort((a, b) => a - b);
}

/** Fails or repairs links, in every copy of the network. Heads that have no channel yet are routed again. */
export function setLinks(network: Network, state: NetworkState, outPorts: readonly number[], fails: boolean): void {
  state.failedLinks = failedAfter(state.failedLinks, outPorts, fails);
  if (network.routing.adaptive) return;
  const { wantsVc, packet, outPort } = state.inputs;
  for (let inVc = 0; inVc < packet.length; inVc++)
    if (hasBit(wantsVc, inVc)) drawRoute(network, state, inVc, outPort[inVc]);
}
