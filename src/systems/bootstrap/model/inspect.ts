import type { Inspection } from '../../../engine/readout-types';
import { inspection, numberOf, section } from '../../../engine/readouts';
import { plural, say, type Sentence, type ThingId } from '../../../engine/sentence';
import { NONE } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import { unexplored } from './map';
import { kingsOf, nodeMention } from './observer';
import type { Cluster } from './params';
import type { BootstrapState, King } from './state';

function explainKing(king: King, { now, emperor }: BootstrapState, node: number): string {
  if (node === emperor) return 'It has explored every link, and is the last king.';
  if (king.request) return 'It is busy: until its own request is answered, it rejects all others.';
  if (king.sendsAt !== NONE)
    return `It sends its next request in ${plural(king.sendsAt - now, 'tick')}. If another arrives first, it yields.`;
  if (now === 0) return 'It is about to draw its first wait.';
  return 'It is master of no unexplored link, so it waits to be conquered.';
}

function inspectNode({ topology }: Cluster, state: BootstrapState, node: number): Inspection {
  const { king, upward, number } = state.nodes[node];
  const ruler = kingsOf(topology, state)[node];
  const relays = say`It only relays, by port ${upward}, toward ${!state.nodes[ruler]?.king ? 'a conqueror that has yet to hear of it' : say`its king at ${nodeMention(ruler)}`}.`;
  const realm = king && {
    'Nodes on its map': king.map.length,
    'Unexplored, as master': unexplored(king.map, 'master').length,
    'Unexplored, as slave': unexplored(king.map, 'slave').length,
  };
  return inspection(king ? 'King' : 'Subject', `Node N${node}`, king ? explainKing(king, state, node) : relays, [
    section('What it knows', { 'Its number': number === NONE ? 'none yet' : number, ...realm }),
  ]);
}

const FATES = {
  unexplored: 'No king knows where it leads.',
  conquest: 'A request over it was accepted, and two kingdoms became one.',
  internal: 'A request over it came back to the king that sent it.',
  mistaken: 'A king believes that it leads back into its own kingdom. It does not.',
};

export function inspect(cluster: Cluster, state: BootstrapState, thing: ThingId): Inspection | undefined {
  const { topology } = cluster;
  const { links } = linksOf(topology);
  const [node, link] = [numberOf(thing, 'node', topology.routers), numberOf(thing, 'link', links.length)];
  if (node !== undefined) return inspectNode(cluster, state, node);
  if (link === undefined) return undefined;
  const { routers, ports } = links[link];
  const endAt = (end: number): Sentence => say`${nodeMention(routers[end])}, port ${ports[end]}`;
  const master = state.masterEnd[link];
  return inspection('Link', `Link ${link}`, FATES[state.linkFate[link]], [
    section('Ends', { Master: endAt(master), Slave: endAt(1 - master) }),
  ]);
}
