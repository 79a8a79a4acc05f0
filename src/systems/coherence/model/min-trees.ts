// Each node's matrix: which inbound bounds feed each bound that it sends on, and its own *past*.
//
// A channel's bound feeds another's if some fixed route takes them in turn, so every fixed route lies in its
// destination's tree. Where such turns close a cycle, time could never advance: a channel then carries a separate bound
// for each number of hops still to go.
import { groupBy, shortestCycle } from '../../../lib/digraph';
import { NONE } from '../../../parts/network/topology';
import { fixedChannel, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';

export interface MinTrees {
  readonly isStaged: boolean;
  /** For each bound: the channel that carries it, and the bounds that feed it. */
  readonly channelOf: readonly number[];
  readonly feeds: readonly (readonly number[])[];
  /** For each node: the bounds that feed its *past*, and those that it sends. */
  readonly pastFeeds: readonly (readonly number[])[];
  readonly exports: readonly (readonly number[])[];
  /** At `destination * nodes + node`: the bound that the node sends toward that destination, or NONE. */
  readonly toward: Int32Array;
}

function hopsOnFixedRoute(network: RouterNetwork, node: number, destination: number): number {
  let hops = 0;
  for (let at = node; at !== destination; hops++) at = network.channels.head[fixedChannel(network, at, destination)];
  return hops;
}

function treesOf(network: RouterNetwork, zoneOf: (node: number) => number, isStaged: boolean): MinTrees {
  const { routers: nodes, terminals } = network.topology;
  const { count: channels, head } = network.channels;
  const toward = new Int32Array(terminals * nodes).fill(NONE);
  const numbers = new Map<number, number>();
  const channelOf: number[] = [];
  const exports = Array.from({ length: nodes }, (): number[] => []);
  for (const route of toward.keys()) {
    const [destination, node] = [Math.floor(route / nodes), route % nodes];
    if (node === destination || zoneOf(node) !== zoneOf(destination)) continue;
    const channel = fixedChannel(network, node, destination);
    const key = channel + (isStaged ? channels * hopsOnFixedRoute(network, node, destination) : 0);
    if (!numbers.has(key)) {
      numbers.set(key, channelOf.length);
      exports[node].push(channelOf.push(channel) - 1);
    }
    toward[route] = numbers.get(key) ?? NONE;
  }
  const [feeds, pastFeeds] = [channelOf, exports].map((each) => each.map(() => new Set<number>()));
  toward.forEach((bound, route) => {
    if (bound === NONE) return;
    const [destination, next] = [Math.floor(route / nodes), head[channelOf[bound]]];
    (next === destination ? pastFeeds[next] : feeds[toward[destination * nodes + next]]).add(bound);
  });
  const lists = (sets: Set<number>[]): number[][] => sets.map((set) => [...set]);
  return { isStaged, channelOf, feeds: lists(feeds), pastFeeds: lists(pastFeeds), exports, toward };
}

export function buildMinTrees(network: RouterNetwork, zoneOf: (node: number) => number): MinTrees {
  const plain = treesOf(network, zoneOf, false);
  const fed = plain.feeds.flatMap((feeds, bound) => feeds.map(() => bound));
  return shortestCycle(groupBy(plain.feeds.length, fed, plain.feeds.flat())) ? treesOf(network, zoneOf, true) : plain;
}

export function boundsOn({ channels }: RouterNetwork, { exports, channelOf }: MinTrees, channel: number): number[] {
  return exports[channels.tail[channel]].filter((bound) => channelOf[bound] === channel);
}
