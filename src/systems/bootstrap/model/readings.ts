import type { MetricInfo, Metrics, Status } from '../../../engine/readout-types';
import { bit, done, level, metric, numberOf, running, signalsOn, status } from '../../../engine/readouts';
import { plural, say, type ThingId } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { sumOf } from '../../../lib/numbers';
import { NONE } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import { isTrueMap, kingsOf, nodeMention } from './observer';
import type { Cluster } from './params';
import type { BootstrapState, Message } from './state';

export interface BootstrapFrame extends Pick<BootstrapState, 'masterEnd' | 'linkFate'> {
  readonly nodes: readonly { king: number; size: number; isBusy: boolean; number: number }[];
  readonly messages: readonly { kind: Message['kind']; link: number; fromEnd: number }[];
}

/** With equal waits, so many rejections for each node with no progress count as a livelock. */
const FUTILE_ROUNDS = 20;

export const bootstrapMetrics: Readonly<Record<string, MetricInfo>> = {
  kingdoms: headline('Kingdoms', 'kingdoms', 'Nodes that are still kings.'),
  unexplored: headline('Unexplored', 'links', 'Links that no king has put on its map.'),
  requests: headline('Requests', 'messages', 'Merge requests sent.'),
  rejections: headline('Met a busy king', 'messages', 'Requests that another king rejected.'),
  merges: metric('Merges', 'merges', 'Requests that were accepted.'),
  internal: metric('Internal links', 'links', 'Links found to join a kingdom to itself.'),
  mistakes: metric('False links', 'links', 'Links that a king took for internal, though they were not.'),
  hops: metric('Hops', 'links', 'Links crossed by all messages together.'),
  bootTime: metric('Boot time', 'ticks', 'The time until every node had its number, on a true map.'),
};

const kingdoms = ({ nodes }: BootstrapState): number => nodes.filter(({ king }) => king).length;
const unexploredLinks = ({ linkFate, counts }: BootstrapState): number =>
  linkFate.length - counts.merges - counts.internal - counts.mistakes;

export const bootstrapSignals: readonly Signal<BootstrapState>[] = [
  { name: 'kingdoms', ...bootstrapMetrics.kingdoms, read: kingdoms },
  { name: 'unexplored', ...bootstrapMetrics.unexplored, read: unexploredLinks },
  { name: 'rejections', ...bootstrapMetrics.rejections, read: ({ counts }) => counts.rejections },
];

export function signalsOf({ topology }: Cluster, thing: ThingId): Signal<BootstrapState>[] {
  const node = numberOf(thing, 'node', topology.routers);
  if (node === undefined) return [];
  const mapped = ({ nodes }: BootstrapState): number => nodes[node].king?.map.length ?? 0;
  return signalsOn(thing, [
    level('realm', 'nodes', 'The nodes on its map, while it is a king.', mapped),
    bit('busy', 'It awaits a reply.', ({ nodes }) => !!nodes[node].king?.request),
  ]);
}

type Outcome = 'done' | 'wrong-map' | 'livelocked' | 'unfinished';

/** How the run has ended, if it has. A false link ends it, as routes over it lead anywhere. */
export function outcomeOf({ params, topology }: Cluster, state: BootstrapState): Outcome | undefined {
  if (state.counts.mistakes > 0) return 'wrong-map';
  if (state.emperor !== NONE && state.messages.length === 0) {
    const map = state.nodes[state.emperor].king?.map ?? [];
    return map.length === topology.routers && isTrueMap(topology, state.emperor, map) ? 'done' : 'wrong-map';
  }
  if (params.waits === 'equal' && state.rejectionsSinceProgress >= FUTILE_ROUNDS * topology.routers)
    return 'livelocked';
  return state.now >= params.maxTicks ? 'unfinished' : undefined;
}

export function metricsOf(cluster: Cluster, state: BootstrapState): Metrics {
  const bootTime = outcomeOf(cluster, state) === 'done' ? { bootTime: state.now } : undefined;
  return { kingdoms: kingdoms(state), unexplored: unexploredLinks(state), ...state.counts, ...bootTime };
}

export function statusOf(cluster: Cluster, state: BootstrapState): Status {
  const word = outcomeOf(cluster, state);
  const [{ routers: nodes }, { links }] = [cluster.topology, linksOf(cluster.topology)];
  const left = plural(kingdoms(state), 'kingdom');
  if (word === undefined) return running(left, state.news);
  if (word === 'unfinished') return status(word, 'warning', 'Out of time', `The run ends with ${left}.`);
  if (word === 'wrong-map') {
    const detail =
      'A king took another’s rejection for its own, as both paths read the same. It mapped a link that is not there.';
    const offers = [{ label: 'Add a token', edit: { params: { selfTest: 'token' } } }];
    return status(word, 'fault', 'Wrong map', detail, { offers });
  }
  if (word === 'livelocked') {
    const detail = 'The kings ask at the same moments, so each finds the other busy, round after round.';
    const offers = [{ label: 'Wait at random', edit: { params: { waits: 'random' } } }];
    return status(word, 'fault', 'Livelock', detail, { offers });
  }
  const detail = say`${nodeMention(state.emperor)} holds a true map of ${nodes} nodes and ${links.length} links, and every node has a number.`;
  return done('Mapped', detail);
}

export function frameOf({ topology }: Cluster, state: BootstrapState): BootstrapFrame {
  const { links, linkAt } = linksOf(topology);
  const kings = kingsOf(topology, state);
  const nodes = state.nodes.map(({ king, number }, node) => ({
    king: kings[node],
    size: king?.map.length ?? 0,
    isBusy: !!king?.request,
    number,
  }));
  const messages = state.messages.map(({ kind, node, port }) => {
    const link = linkAt[node][port];
    return { kind, link, fromEnd: links[link].routers.indexOf(node) };
  });
  return { nodes, messages, masterEnd: state.masterEnd, linkFate: state.linkFate };
}

export function audit({ params, topology }: Cluster, { nodes, messages }: BootstrapState): string[] {
  const maps = [...nodes.map(({ king }) => king?.map), ...messages.map(({ tribute }) => tribute?.map)];
  const mapped = sumOf(maps, (map) => map?.length ?? 0);
  const problems = mapped === topology.routers ? [] : [`The maps hold ${mapped} nodes, not ${topology.routers}.`];
  for (const [node, { king }] of nodes.entries())
    if (king && params.selfTest === 'token' && !isTrueMap(topology, node, king.map))
      problems.push(`The map at N${node} is false.`);
  return problems;
}
