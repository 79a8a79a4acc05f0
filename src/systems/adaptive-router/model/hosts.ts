// The nodes' own processes. Each computes, sends a message, and blocks while its queue is full.
import { createStreams, nextFailures, nextFraction, portableLog, type Streams } from '../../../engine/random';
import { addSample, createHistogram, type Histogram } from '../../../lib/histogram';
import { NONE } from '../../../parts/network/topology';
import { destinationOf } from '../../../parts/network/traffic/pattern';
import { HOT_SPOT } from '../../../parts/network/traffic/thesis';
import { hopsBetween } from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';

export const QUEUED_MESSAGES = 6;
/** One more place holds the message whose send has blocked. */
const PLACES = QUEUED_MESSAGES + 1;

export interface SendRequest {
  readonly source: number;
  readonly destination: number;
  readonly length: number;
}

const NO_TOTALS = {
  messages: 0,
  latency: 0,
  coldMessages: 0,
  coldLatency: 0,
  packets: 0,
  packetLatency: 0,
  usefulHops: 0,
  blindHops: 0,
  progress: 0,
  blockedCycles: 0,
};

/** Messages, packets and their latencies count on delivery. Cold messages are those not for node 0. `progress` is the distance gained by all hops. */
export type Totals = typeof NO_TOTALS;

/** Columns by a message's handle. Its `number` is its place at its source, times the nodes, plus that source. */
export interface Messages {
  readonly number: Float64Array;
  readonly source: Int32Array;
  readonly destination: Int32Array;
  readonly length: Int32Array;
  readonly sentAt: Int32Array;
  /** Its packets or flits that have entered the network, and that have arrived. */
  readonly injected: Int32Array;
  readonly arrived: Int32Array;
}

export interface Hosts {
  readonly choices: Streams;
  readonly paces: Streams;
  /** For each node: when it next sends, the phase of its pattern, and the messages that it has sent. */
  readonly due: Float64Array;
  readonly phase: Int32Array;
  readonly sent: Float64Array;
  /** For each node: the cycles that it has lost to a full queue, the warm-up included. */
  readonly blocked: Float64Array;
  /** At `node * PLACES + place`. */
  readonly queue: Int32Array;
  readonly queued: Uint8Array;
  /** What the user has sent, until its source can take it. */
  byHand: SendRequest[];
  readonly messages: Messages;
  /** A stack of the handles that are not in use. */
  readonly spare: Int32Array;
  unfinished: number;
  readonly totals: Totals;
  /** The totals as the warm-up ended. The three after it start again then. */
  baseline: Totals;
  readonly latencies: Histogram;
  readonly latencyByDistance: Float64Array;
  readonly messagesByDistance: Float64Array;
}

export type MessageReporter = (kind: 'sent' | 'received', message: number) => void;

function computeTime({ params, computeTime: mean }: Design, paces: Streams, node: number): number {
  return params.computing === 'coordinated-fixed' ? mean : -mean * portableLog(nextFraction(paces, node));
}

function createPaces({ params: { nodes, computing } }: Design, seed: number): Streams {
  const paces = createStreams(seed, 'computing', nodes);
  const words = paces.length / nodes;
  return computing === 'uncoordinated-variable' ? paces : paces.map((_, word) => paces[word % words]);
}

export function createHosts(design: Design, seed: number): Hosts {
  const { nodes, traffic, computing } = design.params;
  const handles = design.network.slots + nodes * PLACES;
  const column = (): Int32Array => new Int32Array(handles);
  const perDistance = (): Float64Array => new Float64Array(design.figures.diameter + 1);
  const paces = createPaces(design, seed);
  const firstSend = (node: number): number =>
    computing === 'uncoordinated-variable' ? computeTime(design, paces, node) : 0;
  return {
    choices: createStreams(seed, 'messages', nodes),
    paces,
    due: Float64Array.from({ length: nodes }, (_, node) => (traffic === 'scripted' ? Infinity : firstSend(node))),
    phase: new Int32Array(nodes),
    sent: new Float64Array(nodes),
    blocked: new Float64Array(nodes),
    queue: new Int32Array(nodes * PLACES),
    queued: new Uint8Array(nodes),
    byHand: [],
    messages: {
      number: new Float64Array(handles).fill(NONE),
      source: column(),
      destination: column(),
      length: column(),
      sentAt: column(),
      injected: column(),
      arrived: column(),
    },
    spare: column().map((_, handle) => handle),
    unfinished: 0,
    totals: { ...NO_TOTALS },
    baseline: { ...NO_TOTALS },
    latencies: createHistogram(),
    latencyByDistance: perDistance(),
    messagesByDistance: perDistance(),
  };
}

export function isBlocked({ queued }: Hosts, node: number): boolean {
  return queued[node] === PLACES;
}

export function queueOf({ queue, queued }: Hosts, node: number): number[] {
  return node < queued.length ? [...queue.subarray(node * PLACES, node * PLACES + queued[node])] : [];
}

/** The message that a node is feeding into the network, or NONE. */
export function frontMessage({ queue, queued }: Hosts, node: number): number {
  return queued[node] > 0 ? queue[node * PLACES] : NONE;
}

function enqueue(hosts: Hosts, request: SendRequest, cycle: number, report?: MessageReporter): void {
  const { source, destination, length } = request;
  const { messages } = hosts;
  const message = hosts.spare[hosts.unfinished++];
  messages.number[message] = hosts.sent[source]++ * hosts.sent.length + source;
  messages.source[message] = source;
  messages.destination[message] = destination;
  messages.length[message] = length;
  messages.sentAt[message] = cycle;
  messages.injected[message] = messages.arrived[message] = 0;
  hosts.queue[source * PLACES + hosts.queued[source]++] = message;
  report?.('sent', message);
}

function nextRequest({ params, pattern }: Design, { choices, phase }: Hosts, source: number): SendRequest {
  const destination = destinationOf(pattern, choices, source, 'phases' in pattern ? phase[source]++ : 0);
  const length =
    params.lengths === 'fixed' ? params.messageLength : 1 + nextFailures(choices, source, 1 / params.messageLength);
  return { source, destination, length };
}

/** A message that a node addresses to itself never enters the network. */
export function sendMessages(design: Design, hosts: Hosts, cycle: number, report?: MessageReporter): void {
  const { due, totals } = hosts;
  if (hosts.byHand.length > 0) {
    for (const order of hosts.byHand.splice(0)) {
      if (isBlocked(hosts, order.source)) hosts.byHand.push(order);
      else enqueue(hosts, order, cycle, report);
    }
  }
  const allWait = design.params.computing !== 'uncoordinated-variable' && hosts.queued.includes(PLACES);
  for (let node = 0; node < due.length; node++) {
    if (allWait || isBlocked(hosts, node)) {
      due[node]++;
      hosts.blocked[node]++;
      totals.blockedCycles++;
      continue;
    }
    while (due[node] <= cycle && !isBlocked(hosts, node)) {
      const order = nextRequest(design, hosts, node);
      if (order.destination !== node) enqueue(hosts, order, cycle, report);
      due[node] += computeTime(design, hosts.paces, node);
    }
  }
}

/** One packet or flit of a node's front message has entered the network. */
export function countInjection({ messages, queue, queued }: Hosts, node: number): void {
  const message = queue[node * PLACES];
  if (++messages.injected[message] < messages.length[message]) return;
  queue.copyWithin(node * PLACES, node * PLACES + 1, (node + 1) * PLACES);
  queued[node]--;
}

/** A hop that leaves the tables counts as blind only if it brings its packet no nearer. */
export function countHop(
  { network, channels }: Design,
  { totals }: Hosts,
  channel: number,
  destination: number,
  followsTables: boolean,
): void {
  const gained =
    hopsBetween(network, channels.tail[channel], destination) -
    hopsBetween(network, channels.head[channel], destination);
  totals.progress += gained;
  if (followsTables || gained > 0) totals.usefulHops++;
  else totals.blindHops++;
}

/** One packet or flit has reached its destination, by the start of `cycle`. */
export function countArrival(
  { network }: Design,
  hosts: Hosts,
  message: number,
  cycle: number,
  report?: MessageReporter,
): void {
  const { messages, totals } = hosts;
  if (++messages.arrived[message] < messages.length[message]) return;
  const latency = cycle - messages.sentAt[message];
  const distance = hopsBetween(network, messages.source[message], messages.destination[message]);
  totals.messages++;
  totals.latency += latency;
  if (messages.destination[message] !== HOT_SPOT) {
    totals.coldMessages++;
    totals.coldLatency += latency;
  }
  addSample(hosts.latencies, latency);
  hosts.latencyByDistance[distance] += latency;
  hosts.messagesByDistance[distance]++;
  report?.('received', message);
  messages.number[message] = NONE;
  hosts.spare[--hosts.unfinished] = message;
}

export function endWarmUp(hosts: Hosts): void {
  hosts.baseline = { ...hosts.totals };
  for (const counts of [hosts.latencies, hosts.latencyByDistance, hosts.messagesByDistance]) counts.fill(0);
}
