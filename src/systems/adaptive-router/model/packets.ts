// Messages as independent packets in the adaptive routers. A packet's payload is its message's handle.
import { NONE } from '../../../parts/network/topology';
import {
  IDLE,
  nextArrival,
  receive,
  roomToSend,
  send,
  stepRouters,
  USEFUL,
  type RouterState,
} from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';
import { countArrival, countHop, countInjection, frontMessage, type Hosts, type MessageReporter } from './hosts';

export interface AdaptiveFabric {
  readonly kind: 'adaptive';
  readonly hosts: Hosts;
  readonly routers: RouterState<number>;
}

export interface Reporters {
  readonly message: MessageReporter;
  readonly packet: (kind: 'made' | 'delivered', packet: number) => void;
  readonly hops: () => void;
}

export function injectPackets(design: Design, { hosts, routers }: AdaptiveFabric, report?: Reporters): void {
  const { network, params } = design;
  const { destination, sentAt } = hosts.messages;
  for (let source = 0; source < params.nodes; source++) {
    for (let message; (message = frontMessage(hosts, source)) !== NONE && roomToSend(network, routers, source) > 0;) {
      const header = { source, destination: destination[message], stamp: sentAt[message], payload: message };
      const packet = send(network, routers, header);
      report?.packet('made', packet);
      countInjection(hosts, source);
    }
  }
}

export function movePackets(design: Design, { hosts, routers }: AdaptiveFabric, report?: Reporters): void {
  const { network, params } = design;
  const { totals } = hosts;
  const { activity, carried } = routers;
  stepRouters(network, routers);
  report?.hops();
  for (let channel = 0; channel < activity.length; channel++) {
    if (activity[channel] !== IDLE)
      countHop(design, hosts, channel, routers.packets.destination[carried[channel]], activity[channel] === USEFUL);
  }
  for (let node = 0; node < params.nodes; node++) {
    for (let packet; (packet = nextArrival(network, routers, node)) !== NONE;) {
      totals.packets++;
      totals.packetLatency += routers.cycle - routers.packets.entered[packet];
      report?.packet('delivered', packet);
      countArrival(design, hosts, receive(network, routers, packet), routers.cycle, report?.message);
    }
  }
}
