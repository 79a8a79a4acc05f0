// A deadlock through endpoints needs `noc`'s protocol, in which a terminal answers each request with a reply.
import type { Diagnosis } from '../diagnosis/diagnosis';
import { headTick } from '../traffic/look-ups';
import { NEVER, NONE, type Traffic } from '../traffic/traffic';
import type { Flow, Network } from './network';
import type { WayFinder } from './ways-on';

export interface Replies {
  /** 1 for each packet that is taken for a reply, which the model then makes by itself. */
  readonly isReply: Uint8Array;
  /** The ways back for requests whose reply was never seen. */
  readonly unseen: readonly Flow[];
}

export const pairOf = ({ source, destination }: Pick<Flow, 'source' | 'destination'>): string =>
  `${source} ${destination}`;
const pairBack = ({ source, destination }: Flow): string => pairOf({ source: destination, destination: source });

/** Whether a cycle passes through terminals, each of which takes nothing in because its own link out is held up. */
function locksInTerminals({ hangs, waits }: Diagnosis, { terminals }: Network): boolean {
  return hangs.some(({ verdict, path }) => {
    const places = [...path.keys()].filter((place) => waits[path[place]].evidence === 'endpoint');
    const linkAt = (place: number): number => waits[path[place % path.length]].link;
    const isTerminal = (place: number): boolean =>
      terminals.some(({ input, output }) => input === linkAt(place) && output === linkAt(place + 1));
    return verdict === 'deadlocked' && places.length > 0 && places.every(isTerminal);
  });
}

/** A packet is a reply if its source has yet to answer one that it has received from its destination. */
function findReplies(traffic: Traffic, flowOf: (packet: number) => Flow | undefined): Uint8Array {
  const { firstPassage, delivered } = traffic.packets;
  const unanswered = new Map<string, { arrivals: number[]; answered: number }>();
  return Uint8Array.from(firstPassage, (first, packet) => {
    const flow = flowOf(packet);
    if (!flow) return 0;
    const owed = unanswered.get(pairBack(flow));
    if (owed && (owed.arrivals.at(owed.answered) ?? NEVER) < headTick(traffic, first)) {
      owed.answered++;
      return 1;
    }
    if (!unanswered.has(pairOf(flow))) unanswered.set(pairOf(flow), { arrivals: [], answered: 0 });
    unanswered.get(pairOf(flow))!.arrivals.push(delivered[packet]);
    return 0;
  });
}

/** Undefined if the dump has no such deadlock, or its traffic is not made of requests and replies. */
export function repliesOf(
  { traffic, diagnosis }: { traffic: Traffic; diagnosis: Diagnosis },
  { network, ways }: { network: Network; ways: WayFinder },
  flows: readonly Flow[],
  flowOf: (packet: number) => Flow | undefined,
): Replies | undefined {
  if (!locksInTerminals(diagnosis, network)) return undefined;
  const pairs = new Set(flows.map(pairOf));
  const unseen: Flow[] = [];
  for (const flow of flows) {
    if (pairs.has(pairBack(flow))) continue;
    pairs.add(pairBack(flow));
    const [{ output }, { input }] = [network.terminals[flow.destination], network.terminals[flow.source]];
    const way = output !== NONE && input !== NONE && ways.between(output, input);
    if (!way) return undefined;
    unseen.push(network.flowOf([output, ...way.links])!);
  }
  const isReply = findReplies(traffic, flowOf);
  return isReply.includes(1) ? { isReply, unseen } : undefined;
}
