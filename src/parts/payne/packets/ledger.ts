// Not hardware: it holds the bits of the flits in flight, and follows each request from its birth to its answer.
import type { EventLog } from '../../../engine/contract';
import { logEvent } from '../../../engine/readouts';
import { say, type Mention } from '../../../engine/sentence';
import { addSample, createHistogram, type Histogram } from '../../../lib/histogram';
import { ownerOf, requestWords, signedLine, type Word } from './format';
import { legOf, requestMention, STAGES, type Kind, type Stage } from './names';

/** What queues and wires carry in place of 64 bits: a packet's number, and the flit's place in it. */
export type Flit = number;

export const NO_FLIT: Flit = 0;
const MOST_FLITS = 16;
/** Requests that have ended stay readable until this many more have. */
const ENDED_KEPT = 48;

export interface Packet {
  /** 0 for the answer to a packet that nobody sent. */
  readonly request: number;
  readonly isReply: boolean;
  readonly words: Word[];
  flitsLeft: number;
}

export interface NewRequest {
  readonly kind: Kind;
  readonly node: number;
  /** Its sender within that node. */
  readonly client: number;
  readonly tag: number;
  readonly address: number;
}

export interface Request extends NewRequest {
  readonly bornAt: number;
  fate: 'travelling' | 'answered' | 'lost';
  /** How it was lost. */
  mishap: string;
  /** Where its leading flit is, and since when. */
  stage: Stage;
  place: Mention;
  since: number;
  /** Picoseconds so far in each kind of block. */
  readonly legs: Record<string, number>;
  words: Word[];
  replyWords: Word[];
}

export interface Tally {
  count: number;
  picoseconds: number;
}

export interface Ledger {
  now: number;
  /** When a request or a flit last reached a new place. */
  movedAt: number;
  born: number;
  travelling: number;
  lost: number;
  /** The latest request to be lost, or 0. */
  latestLost: number;
  packetsMade: number;
  readonly packets: Record<number, Packet>;
  readonly requests: Partial<Record<number, Request>>;
  readonly ended: number[];
  /** Requests that actions have made since the last tick. */
  readonly unannounced: number[];
  readonly answered: Record<'localLoad' | 'remoteLoad' | 'store' | 'message', Tally>;
  /** Of answered loads. The histogram is in ns, rounded up so that a percentile is a true bound. */
  readonly legs: Record<string, number>;
  readonly latencies: Histogram;
}

/** What every part is given during a tick. */
export interface Tracker {
  readonly ledger: Ledger;
  readonly log?: EventLog;
}

export function createLedger(): Ledger {
  const tally = (): Tally => ({ count: 0, picoseconds: 0 });
  return {
    now: 0,
    movedAt: 0,
    born: 0,
    travelling: 0,
    lost: 0,
    latestLost: 0,
    packetsMade: 0,
    packets: {},
    requests: {},
    ended: [],
    unannounced: [],
    answered: { localLoad: tally(), remoteLoad: tally(), store: tally(), message: tally() },
    legs: {},
    latencies: createHistogram(),
  };
}

export function indexOf(flit: Flit): number {
  return flit % MOST_FLITS;
}

export function packetOf(ledger: Ledger, flit: Flit): Packet {
  return ledger.packets[Math.floor(flit / MOST_FLITS)];
}

export function wordAt(ledger: Ledger, flit: Flit): Word {
  return packetOf(ledger, flit).words[indexOf(flit)];
}

/** The whole packet leaves the machine. */
export function consumePacket(ledger: Ledger, head: Flit): Packet {
  const packet = packetOf(ledger, head);
  delete ledger.packets[head / MOST_FLITS];
  return packet;
}

/** A load or a store from the tile at `x` and `y`. A store's line is signed with its request's number. */
export function wordsOfRequest(fields: Omit<NewRequest, 'client'>, x: number, y: number, serial: number): Word[] {
  const { kind, node, tag, address } = fields;
  return requestWords({ chip: node, x, y }, tag, address, kind === 'store' ? signedLine(serial) : []);
}

/** Returns its first flit. The others follow by number. */
export function newPacket(ledger: Ledger, serial: number, words: readonly Word[], isReply = false): Flit {
  ledger.packets[++ledger.packetsMade] = { request: serial, isReply, words: [...words], flitsLeft: words.length };
  const request = ledger.requests[serial];
  if (request) request[isReply ? 'replyWords' : 'words'] = [...words];
  return ledger.packetsMade * MOST_FLITS;
}

/** The flit leaves the machine. Returns its bits. */
export function consume(ledger: Ledger, flit: Flit): Word {
  const packet = packetOf(ledger, flit);
  if (--packet.flitsLeft === 0) delete ledger.packets[Math.floor(flit / MOST_FLITS)];
  return packet.words[indexOf(flit)];
}

function logStep({ ledger, log }: Tracker, serial: number, request: Request, kind: string, words: string): void {
  if (!log) return;
  const [name, { place, bornAt }] = [requestMention(serial, request.kind), request];
  const since = kind === 'source' ? bornAt : undefined;
  logEvent(log, ledger.now, kind, name, place, () => say`${name} ${words} ${place}.`, since);
}

function closeLeg(request: Request, now: number): void {
  const leg = legOf(request.place.thing);
  request.legs[leg] = (request.legs[leg] ?? 0) + now - request.since;
  request.since = now;
}

/** Returns the new request's number. A source that has fallen behind makes it late, and says when it was due. */
export function openRequest(tracker: Tracker, fields: NewRequest, place: Mention, bornAt = tracker.ledger.now): number {
  const { ledger } = tracker;
  const request: Request = {
    ...fields,
    bornAt,
    fate: 'travelling',
    mishap: '',
    stage: 'source',
    place: { ...place },
    since: bornAt,
    legs: {},
    words: [],
    replyWords: [],
  };
  ledger.requests[++ledger.born] = request;
  ledger.travelling++;
  ledger.movedAt = ledger.now;
  logStep(tracker, ledger.born, request, 'source', STAGES.source.words);
  return ledger.born;
}

export function advance(tracker: Tracker, serial: number, stage: Stage, place: Mention): void {
  const request = tracker.ledger.requests[serial];
  if (request?.fate !== 'travelling') return;
  closeLeg(request, tracker.ledger.now);
  tracker.ledger.movedAt = tracker.ledger.now;
  request.stage = stage;
  request.place = { ...place };
  logStep(tracker, serial, request, stage, STAGES[stage].words);
}

/** An action has no log, so the next tick tells of the requests that it made. */
export function announce(tracker: Tracker): void {
  const { unannounced, requests } = tracker.ledger;
  for (let serial = unannounced.shift(); serial !== undefined; serial = unannounced.shift()) {
    const request = requests[serial];
    if (request) logStep(tracker, serial, request, 'source', STAGES.source.words);
  }
}

/** A request is where the first flit of its packet is. */
export function advanceFlit(tracker: Tracker, flit: Flit, stage: Stage, place: Mention): void {
  tracker.ledger.movedAt = tracker.ledger.now;
  if (indexOf(flit) === 0) advance(tracker, packetOf(tracker.ledger, flit).request, stage, place);
}

function end(ledger: Ledger, serial: number, request: Request, fate: Request['fate']): void {
  closeLeg(request, ledger.now);
  request.fate = fate;
  ledger.travelling--;
  if (ledger.ended.push(serial) > ENDED_KEPT) delete ledger.requests[ledger.ended.shift() ?? 0];
}

export function answer(tracker: Tracker, serial: number): void {
  const { ledger } = tracker;
  const request = ledger.requests[serial];
  if (request?.fate !== 'travelling') return;
  end(ledger, serial, request, 'answered');
  const latency = ledger.now - request.bornAt;
  const load = ownerOf(request.address) === request.node ? 'localLoad' : 'remoteLoad';
  const tally = ledger.answered[request.kind === 'load' ? load : request.kind];
  tally.count++;
  tally.picoseconds += latency;
  logStep(tracker, serial, request, 'answered', `is complete after ${Math.round(latency / 1000)} ns, at`);
  if (request.kind !== 'load') return;
  addSample(ledger.latencies, Math.ceil(latency / 1000));
  for (const leg in request.legs) ledger.legs[leg] = (ledger.legs[leg] ?? 0) + request.legs[leg];
}

/** `mishap` stands between the request's name and the place: "lost a flit at". */
export function lose(tracker: Tracker, serial: number, mishap: string, place: Mention): void {
  const { ledger } = tracker;
  const request = ledger.requests[serial];
  if (request?.fate !== 'travelling') return;
  end(ledger, serial, request, 'lost');
  request.mishap = mishap;
  request.place = { ...place };
  ledger.lost++;
  ledger.latestLost = serial;
  logStep(tracker, serial, request, 'lost', mishap);
}

export function discard(tracker: Tracker, flit: Flit, mishap: string, place: Mention): void {
  lose(tracker, packetOf(tracker.ledger, flit).request, mishap, place);
  consume(tracker.ledger, flit);
}
