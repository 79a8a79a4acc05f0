/** One direction of Payne's bridge (Appendices A to C), over three clocks.
 *
 *   offer ─▶ [ 3 send FIFOs ] ─▶ chooser ─▶ serializer ══ pins ══▶ assembler ─▶ [ 3 receive FIFOs ] ─▶ peek, take
 *                                   ▲                                                  │
 *                                   └──────────── credit pins ◀── [ credit FIFO ] ◀────┘
 *
 * In one instant: the two ends use the ports, if their clocks rise, and then `clockWay` ends the instant.
 */
import { createStreams, nextFraction, type Streams } from '../../../engine/random';
import { logEvent } from '../../../engine/readouts';
import { say, type Sentence } from '../../../engine/sentence';
import { commitSteadyFifo, createFifo, headOf, isEmpty, isFull, readEdge, writeEdge, type Fifo } from '../fifo/fifo';
import { NETWORKS, WORD_DIGITS } from '../packets/format';
import { advanceFlit, discard, NO_FLIT, wordAt, type Flit, type Ledger, type Tracker } from '../packets/ledger';
import { choose, createChooser, type Chooser } from './chooser';
import type { WaySpec } from './spec';

/** One network's share of a way. */
export interface Lane {
  readonly send: Fifo;
  readonly receive: Fifo;
  /** What the ends have done in this instant. */
  offered: Flit;
  isTaken: boolean;
  /** The sender's count: up for a flit, and down for a credit. */
  inFlight: number;
  /** Credits that wait for room in the credit FIFO. */
  owed: number;
  sent: number;
  dropped: number;
  creditsLost: number;
}

export interface Carried {
  flit: Flit;
  network: number;
}

export interface Way {
  readonly lanes: Lane[];
  readonly credits: Fifo;
  readonly chooser: Chooser;
  /** The flit on the data pins, and which piece of it: the lowest goes first. */
  readonly pins: Carried & { piece: number };
  /** A flit that has arrived whole, and is written at the next edge. */
  readonly assembled: Carried;
  /** A bit for each network. */
  creditPins: number;
  busyCycles: number;
  /** Cycles in which the pins were idle only because credits were still on their way back. */
  starvedCycles: number;
  /** Fault: the chance that a credit vanishes on its pin. */
  creditLoss: number;
  readonly random: Streams;
}

/** Which clocks rise at this instant. */
export interface WayEdges {
  readonly sender: boolean;
  readonly link: boolean;
  readonly receiver: boolean;
}

export function createWay(spec: WaySpec, seed: number): Way {
  return {
    lanes: NETWORKS.map((network) => ({
      send: createFifo(spec.send[network].spec, seed),
      receive: createFifo(spec.receive[network].spec, seed),
      offered: NO_FLIT,
      isTaken: false,
      inFlight: 0,
      owed: 0,
      sent: 0,
      dropped: 0,
      creditsLost: 0,
    })),
    credits: createFifo(spec.credits.spec, seed),
    chooser: createChooser(),
    pins: { flit: NO_FLIT, network: 0, piece: 0 },
    assembled: { flit: NO_FLIT, network: 0 },
    creditPins: 0,
    busyCycles: 0,
    starvedCycles: 0,
    creditLoss: 0,
    random: createStreams(seed, spec.name.thing),
  };
}

export function canOffer(spec: WaySpec, way: Way, network: number): boolean {
  return !isFull(spec.send[network].spec, way.lanes[network].send);
}

export function offer(spec: WaySpec, way: Way, network: number, flit: Flit, tracker: Tracker): void {
  way.lanes[network].offered = flit;
  advanceFlit(tracker, flit, 'send', spec.send[network].name);
}

/** The flit that the receiving end can take, or NO_FLIT. */
export function peek(spec: WaySpec, way: Way, network: number): Flit {
  const [fifoSpec, fifo] = [spec.receive[network].spec, way.lanes[network].receive];
  return isEmpty(fifoSpec, fifo) ? NO_FLIT : headOf(fifoSpec, fifo);
}

export function take(way: Way, network: number): void {
  way.lanes[network].isTaken = true;
}

/** What the data pins carry, in hex. Empty while they are idle. */
export function pieceOnPins({ dataPins }: WaySpec, { pins }: Way, ledger: Ledger): string {
  if (pins.flit === NO_FLIT) return '';
  const end = WORD_DIGITS - (pins.piece * dataPins) / 4;
  return wordAt(ledger, pins.flit).slice(end - dataPins / 4, end);
}

function loseCredit(spec: WaySpec, way: Way, network: number, { ledger, log }: Tracker): void {
  way.lanes[network].creditsLost++;
  if (!log) return;
  const text = (): Sentence => say`A credit of network ${network + 1} is lost on its way to ${spec.chooser}.`;
  logEvent(log, ledger.now, 'credit-lost', spec.chooser, spec.chooser, text);
}

/** Each flit that is read earns a credit. Credits of one edge share a word of the credit FIFO. */
function clockReceiver(spec: WaySpec, way: Way, tracker: Tracker): void {
  const hasRoom = !isFull(spec.credits.spec, way.credits);
  let gathered = 0;
  for (const network of NETWORKS) {
    const lane = way.lanes[network];
    readEdge(lane.receive, lane.isTaken);
    if (lane.isTaken) lane.owed++;
    lane.isTaken = false;
    if (lane.owed === 0 || (!hasRoom && !spec.overrunsCredits)) continue;
    lane.owed--;
    if (hasRoom) gathered |= 1 << network;
    else loseCredit(spec, way, network, tracker);
  }
  writeEdge(way.credits, gathered !== 0 || spec.overrunsCredits, gathered);
}

/** The write is not guarded: only the credit limit keeps a receive FIFO from overflowing. */
function clockAssembler(spec: WaySpec, { lanes, assembled, pins }: Way, tracker: Tracker): void {
  const { flit, network } = assembled;
  for (const each of NETWORKS) writeEdge(lanes[each].receive, flit !== NO_FLIT && each === network, flit);
  if (flit !== NO_FLIT) {
    const { name, spec: fifoSpec } = spec.receive[network];
    if (isFull(fifoSpec, lanes[network].receive)) {
      lanes[network].dropped++;
      discard(tracker, flit, 'lost a flit that found no room in', name);
    } else advanceFlit(tracker, flit, 'receive', name);
  }
  assembled.flit = pins.piece === spec.pieces - 1 ? pins.flit : NO_FLIT;
  assembled.network = pins.network;
}

/** Returns the network whose send FIFO is read at this edge, or −1. */
function clockSerializer(spec: WaySpec, way: Way, tracker: Tracker): number {
  const { lanes, pins } = way;
  if (pins.flit !== NO_FLIT && ++pins.piece < spec.pieces) return -1;
  let candidates = 0;
  let isStarved = false;
  for (const network of NETWORKS) {
    const { send, receive, inFlight } = lanes[network];
    if (isEmpty(spec.send[network].spec, send)) continue;
    if (inFlight < spec.limit) candidates |= 1 << network;
    else isStarved ||= 2 * receive.scoreboard.unread <= spec.limit;
  }
  pins.piece = 0;
  pins.flit = NO_FLIT;
  if (candidates === 0) {
    if (isStarved) way.starvedCycles++;
    return -1;
  }
  pins.network = choose(way.chooser, candidates);
  const lane = lanes[pins.network];
  pins.flit = headOf(spec.send[pins.network].spec, lane.send);
  lane.inFlight++;
  lane.sent++;
  advanceFlit(tracker, pins.flit, 'pins', spec.name);
  return pins.network;
}

function clockCreditPins(spec: WaySpec, way: Way, tracker: Tracker): void {
  for (const network of NETWORKS) {
    if (((way.creditPins >> network) & 1) === 0) continue;
    if (way.creditLoss > 0 && nextFraction(way.random, 0) < way.creditLoss) loseCredit(spec, way, network, tracker);
    else way.lanes[network].inFlight--;
  }
  const hasCredits = !isEmpty(spec.credits.spec, way.credits);
  way.creditPins = hasCredits ? headOf(spec.credits.spec, way.credits) : 0;
  readEdge(way.credits, hasCredits);
}

export function clockWay(spec: WaySpec, way: Way, edges: WayEdges, tracker: Tracker): void {
  const { lanes } = way;
  if (edges.sender) {
    for (const lane of lanes) {
      writeEdge(lane.send, lane.offered !== NO_FLIT, lane.offered);
      lane.offered = NO_FLIT;
    }
  }
  if (edges.receiver) clockReceiver(spec, way, tracker);
  if (edges.link) {
    clockAssembler(spec, way, tracker);
    const chosen = clockSerializer(spec, way, tracker);
    for (const network of NETWORKS) readEdge(lanes[network].send, network === chosen);
    clockCreditPins(spec, way, tracker);
    if (way.pins.flit !== NO_FLIT) way.busyCycles++;
  }
  const { now } = tracker.ledger;
  for (const network of NETWORKS) {
    commitSteadyFifo(spec.send[network].spec, lanes[network].send, now);
    commitSteadyFifo(spec.receive[network].spec, lanes[network].receive, now);
  }
  commitSteadyFifo(spec.credits.spec, way.credits, now);
}
