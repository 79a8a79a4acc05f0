// "Model this design": a `noc` scenario from the links, routes and packets that a dump shows.
import { median } from 'd3-array';
import { FORMAT_VERSION, type ScenarioDocument } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { groupsOf } from '../../../lib/records';
import { writeInputTable } from '../../../lib/tables/csv';
import { writeNetworkFile } from '../../../parts/network/formats/network-writer';
import type { Evidenced } from '../model/hang-words';
import { assumptionsOf } from './assumptions';
import { buffersOf } from './buffers';
import { dependenciesOf, missingHang } from './hangs';
import { Network, type Flow } from './network';
import { pathsOf } from './paths';
import { pairOf, repliesOf } from './replies';
import { routingOf } from './routing';
import { sizesOf, traceOf } from './trace';
import { WayFinder } from './ways-on';

export function nocScenarioOf(name: string, evidenced: Evidenced): ScenarioDocument {
  const { traffic, diagnosis } = evidenced;
  const ways = new WayFinder(traffic);
  const paths = pathsOf(traffic, diagnosis, ways);
  const network = new Network(traffic, paths.all);
  const flowOfPath = paths.all.map((path) => network.flowOf(path));
  const flowOf = (packet: number): Flow | undefined => flowOfPath[paths.ofPacket[packet]];
  const seen = flowOfPath.filter((flow) => flow !== undefined);
  if (seen.length === 0) throw new InputError(`No packet of ${name} meets a router, so there is nothing to model.`);
  const replies = repliesOf(evidenced, { network, ways }, seen, flowOf);
  const flows = [...seen, ...(replies?.unseen ?? [])];

  const isSent = (packet: number): boolean => flowOf(packet) !== undefined && !replies?.isReply[packet];
  const sent = Int32Array.from(paths.ofPacket.keys()).filter(isSent);
  const pairs = groupsOf(new Set(Array.from(sent, (packet) => flowOf(packet)!)), pairOf).map(([flow]) => flow);
  const endsOf = (flow: Flow): string[] => [flow.source, flow.destination].map((end) => network.terminals[end].name);
  const sizes = sizesOf(traffic);
  const trace = traceOf(traffic, sent, (packet) => [...endsOf(flowOf(packet)!), sizes.flits[packet]]);
  const packetSize = Math.round(median(sizes.flits.filter((_, packet) => !replies || replies.isReply[packet]))!);

  const graph = { name: 'network.dot', text: writeNetworkFile(network.describe(), 'dot') };
  const routing = routingOf(graph, network, flows);
  const buffers = buffersOf(traffic, network);
  const homes = replies ? pairs.map(({ destination }) => destination) : [];
  const missing = missingHang(evidenced, dependenciesOf(network, flows, homes));
  const facts = { traffic, network, paths, flows, pairs, routing, buffers, replies, sizes, packetSize, trace };
  return {
    flitscope: FORMAT_VERSION,
    system: 'noc',
    title: `Model of ${name}${missing ? ', without its hang' : ''}`,
    params: {
      topology: 'graph',
      routing: routing ? 'custom' : 'shortest-path',
      traffic: 'scripted',
      vcs: 1,
      bufferDepth: buffers.depth,
      packetSize,
      routingDelay: network.routingDelay,
      vcAllocDelay: 0,
      crossbarDelay: 0,
      ...(replies && { protocol: 'one-network', forwardShare: 0, endpointQueue: 1 }),
    },
    inputs: {
      network: graph,
      ...(routing && { routingFile: { name: 'routes.csv', text: routing.text } }),
      flows: { name: 'flows.csv', text: writeInputTable([['source', 'destination'], ...pairs.map(endsOf)]) },
      trace: { name: 'packets.csv', text: trace.text },
    },
    notes: [...(missing ? [{ text: missing }] : []), ...assumptionsOf(facts)],
  };
}
