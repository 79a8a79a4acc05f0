import { createStreams, nextBelow, type Streams } from '../../../engine/random';
import { NONE } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import type { Hop, KingdomMap, MapEntry, Socket } from './map';
import type { Cluster } from './params';

export interface King {
  readonly map: KingdomMap;
  /** When its next request leaves, or NONE. */
  sendsAt: number;
  turn: number;
  /** The request that keeps it busy. */
  request: { readonly exit: Socket; readonly token: number } | null;
  /** The rejections that it has sent while busy with that. */
  rejected: { readonly path: string; readonly token: number }[];
}

export interface Node {
  king: King | null;
  /** For a subject: the port that leads toward its king. */
  upward: number;
  number: number;
}

export interface Message {
  readonly kind: 'request' | 'accept' | 'reject' | 'number';
  /** The node that it is leaving, and the port. */
  node: number;
  port: number;
  /** The ports still to take. A request that has none left is passed on toward the nearest king. */
  readonly route: number[];
  /** The path of the request, which a reply carries back. */
  readonly path: Hop[];
  /** A request's token, or a node's new number. */
  readonly value: number;
  readonly tribute: { readonly map: KingdomMap; readonly entrance: Socket; readonly oldKing: number } | null;
}

export interface BootstrapState {
  now: number;
  readonly nodes: Node[];
  /** For each link: which of its ends is the master, and how an observer sees it. */
  readonly masterEnd: number[];
  readonly linkFate: ('unexplored' | 'conquest' | 'internal' | 'mistaken')[];
  messages: Message[];
  /** The first king to run out of unexplored links, or NONE. */
  emperor: number;
  readonly counts: Record<'requests' | 'merges' | 'internal' | 'rejections' | 'mistakes' | 'hops', number>;
  rejectionsSinceProgress: number;
  news: string;
  /** One for each node. */
  readonly streams: Streams;
}

export function initialState({ params, topology }: Cluster, seed: number): BootstrapState {
  const { links, linkAt } = linksOf(topology);
  const latches = createStreams(seed, 'masters');
  const masterEnd = links.map(() => (params.masters === 'aligned' ? 0 : nextBelow(latches, 0, 2)));
  const nodes = linkAt.map((ports, node) => {
    const sideOf = (link: number): MapEntry => (links[link].routers[masterEnd[link]] === node ? 'master' : 'slave');
    const map = [ports.map((link) => (link === NONE ? 'unused' : sideOf(link)))];
    return { king: { map, sendsAt: NONE, turn: 0, request: null, rejected: [] }, upward: NONE, number: NONE };
  });
  return {
    now: 0,
    nodes,
    masterEnd,
    linkFate: links.map(() => 'unexplored'),
    messages: [],
    emperor: NONE,
    counts: { requests: 0, merges: 0, internal: 0, rejections: 0, mistakes: 0, hops: 0 },
    rejectionsSinceProgress: 0,
    news: 'Each node is king of itself, and knows only its own ports.',
    streams: createStreams(seed, 'bootstrap', topology.routers),
  };
}
