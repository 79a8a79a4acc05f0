/** What stands for a chip: it makes requests and messages, and takes whatever comes back.
 *
 *   random times ─▶ [ an outbox for each network ] ─▶ bridge ─▶ [ an inbox for each network ]
 *
 * A tester that has fallen behind keeps only the time at which its next packet was due.
 */
import { createStreams, nextBelow, nextFraction, portableLog, type Streams } from '../../../engine/random';
import type { Mention } from '../../../engine/sentence';
import { createInbox, createOutbox, type Inbox, type Outbox } from '../../../parts/payne/boards/chip-port';
import { MICROSECOND } from '../../../parts/payne/boards/clocks';
import { LINE_BYTES, NETWORKS, NODE_BYTES, packWord, ROUTE } from '../../../parts/payne/packets/format';
import { signedLine, Type, type Word } from '../../../parts/payne/packets/format';
import {
  newPacket,
  openRequest,
  wordsOfRequest,
  type NewRequest,
  type Tracker,
} from '../../../parts/payne/packets/ledger';
import { MOST_TAGS, type ChipsetParams } from './params';

export const MESSAGE_FLITS = 4;
export const Client = { random: 0, hand: 1 } as const;

/** Each network's messages have the stream of its number. */
export const REQUESTS = NETWORKS.length;
export const READINESS = REQUESTS + 1;
/** Packets are made only while their outbox holds fewer. */
const OUTBOX_ROOM = 2;
const MESH_SIDE = 4;

export type Traffic = Record<'load' | 'storeShare' | 'messageLoad' | 'remoteShare' | 'chipReadiness', number>;

export interface Tester {
  readonly node: number;
  readonly random: Streams;
  /** By stream. */
  readonly dueAt: number[];
  readonly isTagUsed: Uint8Array;
  tagsUsed: number;
  made: number;
  readonly outboxes: Outbox[];
  readonly inboxes: Inbox[];
}

export function chipName(node: number): Mention {
  return { thing: `node${node}/chip`, text: `chip ${node}` };
}

/** In packets a microsecond. */
export function rateOf(stream: number, { load, messageLoad }: Traffic): number {
  return stream === REQUESTS ? load : messageLoad;
}

function gap({ random }: Tester, stream: number, traffic: Traffic): number {
  const rate = rateOf(stream, traffic);
  return rate > 0 ? Math.round((-portableLog(nextFraction(random, stream)) * MICROSECOND) / rate) : Infinity;
}

/** After a change of rate. What was overdue is forgotten. */
export function restartArrivals(tester: Tester, traffic: Traffic, now: number): void {
  for (const stream of tester.dueAt.keys()) tester.dueAt[stream] = now + gap(tester, stream, traffic);
}

export function createTester(node: number, traffic: Traffic, seed: number): Tester {
  const tester = {
    node,
    random: createStreams(seed, `chip ${node}`, READINESS + 1),
    dueAt: [0, 0, 0, 0],
    isTagUsed: new Uint8Array(MOST_TAGS),
    tagsUsed: 0,
    made: 0,
    outboxes: NETWORKS.map(createOutbox),
    inboxes: NETWORKS.map(createInbox),
  };
  restartArrivals(tester, traffic, 0);
  // The first request comes at once, so that there is something to see.
  if (traffic.load > 0) tester.dueAt[REQUESTS] = 0;
  return tester;
}

export function messageWords(chip: number, flits: number, serial: number): Word[] {
  const header = packWord(ROUTE, { chip, length: flits - 1, type: Type.message });
  return [header, ...signedLine(serial).slice(0, flits - 1)];
}

/** A packet's words, from the number of its request. */
export type WordsOf = (serial: number) => readonly Word[];

/** Returns the request's number. */
export function post(
  tester: Tester,
  network: number,
  fields: Omit<NewRequest, 'node'>,
  wordsOf: WordsOf,
  tracker: Tracker,
  bornAt?: number,
): number {
  const serial = openRequest(tracker, { ...fields, node: tester.node }, chipName(tester.node), bornAt);
  tester.outboxes[network].packets.push(newPacket(tracker.ledger, serial, wordsOf(serial)));
  return serial;
}

function pickNode({ random, node }: Tester, stream: number, nodes: number, remoteShare: number): number {
  const isRemote = nextFraction(random, stream) < remoteShare;
  return (node + (isRemote ? 1 + nextBelow(random, stream, nodes - 1) : 0)) % nodes;
}

function makeRequest(params: ChipsetParams, traffic: Traffic, tester: Tester, network: number, tracker: Tracker): void {
  const { random, node, isTagUsed } = tester;
  const draw = (bound: number): number => nextBelow(random, REQUESTS, bound);
  const owner = pickNode(tester, REQUESTS, params.nodes, traffic.remoteShare);
  const line = params.addresses === 'random' ? draw(params.lines) : tester.made % params.lines;
  const address = owner * NODE_BYTES + line * LINE_BYTES;
  const kind = nextFraction(random, REQUESTS) < traffic.storeShare ? 'store' : 'load';
  const [x, y] = [draw(MESH_SIDE), draw(MESH_SIDE)];
  const tag = isTagUsed.indexOf(0);
  isTagUsed[tag] = 1;
  tester.tagsUsed++;
  tester.made++;
  const fields = { kind, node, client: Client.random, tag, address } as const;
  post(tester, network, fields, (serial) => wordsOfRequest(fields, x, y, serial), tracker, tester.dueAt[REQUESTS]);
  tester.dueAt[REQUESTS] += gap(tester, REQUESTS, traffic);
}

function makeMessage(params: ChipsetParams, traffic: Traffic, tester: Tester, network: number, tracker: Tracker): void {
  const chip = pickNode(tester, network, params.nodes, traffic.remoteShare);
  const fields = { kind: 'message', client: Client.random, tag: 0, address: chip * NODE_BYTES } as const;
  post(tester, network, fields, (serial) => messageWords(chip, MESSAGE_FLITS, serial), tracker, tester.dueAt[network]);
  tester.dueAt[network] += gap(tester, network, traffic);
}

/** On a network that both share, whichever has been due for longer goes first. */
export function makeTraffic(
  params: ChipsetParams,
  traffic: Traffic,
  tester: Tester,
  requestNetwork: number,
  tracker: Tracker,
): void {
  const { dueAt, outboxes } = tester;
  for (let network = 0; network < params.networks; network++) {
    if (outboxes[network].packets.length >= OUTBOX_ROOM) continue;
    const requestAt = network === requestNetwork && tester.tagsUsed < params.tags ? dueAt[REQUESTS] : Infinity;
    if (Math.min(requestAt, dueAt[network]) > tracker.ledger.now) continue;
    (requestAt <= dueAt[network] ? makeRequest : makeMessage)(params, traffic, tester, network, tracker);
  }
}
