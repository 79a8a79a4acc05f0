/** One busy tick of the global-clock algorithm, itself simulated event by event, in µs from its start.
 *
 *   master ── start(t) ──▶ each processor ── evaluates ── done(its next time) ──▶ master takes the least
 *                                               └── data(pin, value) ──▶ the event queue of the pin's processor
 *
 * A processor does one job at a time. A message that comes in interrupts an evaluation; its own are sent between them.
 */
import TinyQueue from 'tinyqueue';
import { bitsFor, lowestBit } from '../../../lib/bits';
import type { Design } from './design';
import { evaluate } from './logic';
import { createMailboxes, createMessages, DATA, DONE, NONE, put, START, take, type Messages } from './messages';
import type { SimState } from './state';
import type { Workloads } from './workloads';

export const MASTER = 0;

const AWAITING_START = 0;
const WORKING = 1;
const AT_BARRIER = 2;

/** Told what happens, for a picture or a log. */
export interface Observer {
  evaluates(processor: number, component: number, from: number): void;
  finishes(processor: number, at: number): void;
  /** By the evaluation that began last. */
  changes(net: number, value: number): void;
  /** Forms, forwards or receives a message. */
  handles(processor: number, message: number, from: number, to: number): void;
  crosses(message: number, processor: number, dimension: number, readyAt: number, leavesAt: number): void;
}

/** Good until the next busy tick is run. */
export interface BusyTick {
  readonly duration: number;
  /** The least time that a done message named. */
  readonly nextTime: number;
  /** The message that was received last, or none if the master's own work ended last. */
  readonly lastMessage: number;
  readonly messages: Messages;
  /** In µs, for each processor and each link. */
  readonly evaluating: Float64Array;
  readonly communicating: Float64Array;
  readonly carrying: Float64Array;
}

export type RunBusyTick = (state: SimState, observer?: Observer) => BusyTick;

export function wireHypercube(design: Design, owner: Uint8Array, workloads: Workloads): RunBusyTick {
  const { circuit, wiring, period } = design;
  const { tE1, tE2, tCF, tCT, tCR, tLink, links } = design.costs;
  const { firstPin, firstReader, readers, componentOfPin, isLarge } = wiring;
  const { processors } = design.params;
  const dimensions = bitsFor(processors);

  const messages = createMessages(readers.length + 2 * processors);
  const { kind, source, destination, place, payload } = messages;
  const [inboxes, outboxes] = [createMailboxes(processors), createMailboxes(processors)];
  const stage = new Uint8Array(processors);
  const [isHandling, isEvaluating] = [new Uint8Array(processors), new Uint8Array(processors)];
  /** Each interruption puts it off. */
  const evaluationEndsAt = new Float64Array(processors);
  const inHand = new Int32Array(processors);
  const earliestEvent = new Float64Array(processors);
  const [evaluating, communicating] = [new Float64Array(processors), new Float64Array(processors)];
  const [linkFreeAt, carrying] = [new Float64Array(processors * dimensions), new Float64Array(processors * dimensions)];
  // The calendar's entries: each processor is through with a message, or with an evaluation; each message arrives.
  const [firstEvaluation, firstArrival] = [processors, 2 * processors];
  const dueAt = new Float64Array(firstArrival + kind.length);
  const calendar = new TinyQueue<number>([], (a, b) => dueAt[a] - dueAt[b] || b - a);

  let state: SimState;
  let observer: Observer | undefined;
  let [time, nextTime, current, lastMessage] = [0, 0, 0, NONE];

  function expect(entry: number, at: number): void {
    dueAt[entry] = at;
    calendar.push(entry);
  }

  function post(what: number, from: number, to: number, content: number): void {
    const message = messages.count++;
    kind[message] = what;
    source[message] = place[message] = from;
    destination[message] = to;
    payload[message] = content;
    put(messages, outboxes, from, message);
  }

  /** A change is an event for every pin that reads the net. */
  function drive(net: number, value: number): void {
    if (state.netValue[net] === value) return;
    state.netValue[net] = value;
    observer?.changes(net, value);
    const here = owner[current];
    for (let i = firstReader[net]; i < firstReader[net + 1]; i++) {
      const reader = componentOfPin[readers[i]];
      earliestEvent[here] = time + 1;
      if (reader !== current) state.totals.potentialMessages++;
      if (owner[reader] === here) workloads.schedule(state, here, 2 * readers[i] + value);
      else post(DATA, here, owner[reader], 2 * readers[i] + value);
    }
  }

  function deliver(message: number, processor: number): void {
    state.totals.delivered++;
    if (kind[message] === DATA) workloads.schedule(state, processor, payload[message]);
    else if (kind[message] === START) stage[processor] = WORKING;
    else nextTime = Math.min(nextTime, payload[message]);
  }

  /** Corrects the lowest address bit that differs. A link takes its messages in the order in which they come. */
  function transmit(message: number, processor: number, now: number): void {
    const dimension = lowestBit(processor ^ destination[message]);
    const sender = links === 'half-duplex' ? processor & ~(1 << dimension) : processor;
    const link = sender * dimensions + (links === 'one-port' ? 0 : dimension);
    const leavesAt = Math.max(now, linkFreeAt[link]);
    linkFreeAt[link] = leavesAt + tLink;
    place[message] = processor ^ (1 << dimension);
    expect(firstArrival + message, leavesAt + tLink);
    carrying[link] += tLink;
    state.carried[processor * dimensions + dimension]++;
    state.totals.hops++;
    observer?.crosses(message, processor, dimension, now, leavesAt);
  }

  function handle(processor: number, message: number, now: number, cost: number): void {
    communicating[processor] += cost;
    observer?.handles(processor, message, now, now + cost);
    evaluationEndsAt[processor] += cost;
    isHandling[processor] = 1;
    inHand[processor] = message;
    expect(processor, now + cost);
  }

  function work(processor: number, component: number, now: number): void {
    const cost = isLarge[component] ? tE2 : tE1;
    evaluating[processor] += cost;
    state.totals.evaluations++;
    state.totals.largeEvaluations += isLarge[component];
    observer?.evaluates(processor, component, now);
    current = component;
    evaluate(circuit.components[component], state, firstPin[component], time > 0 && time % period === 0, drive);
    isEvaluating[processor] = 1;
    evaluationEndsAt[processor] = now + cost;
    expect(firstEvaluation + processor, now + cost);
  }

  function takeJob(processor: number, now: number): void {
    if (isHandling[processor]) return;
    if (inboxes.head[processor] !== NONE) {
      const message = take(messages, inboxes, processor);
      return handle(processor, message, now, destination[message] === processor ? tCR : tCR + tCT);
    }
    if (isEvaluating[processor]) return;
    if (outboxes.head[processor] !== NONE)
      return handle(processor, take(messages, outboxes, processor), now, tCF + tCT);
    if (stage[processor] !== WORKING) return;
    const component = workloads.next(processor);
    if (component !== undefined) return work(processor, component, now);
    stage[processor] = AT_BARRIER;
    if (processor === MASTER) nextTime = Math.min(nextTime, earliestEvent[MASTER]);
    else post(DONE, processor, MASTER, earliestEvent[processor]);
    takeJob(processor, now);
  }

  function endHandling(processor: number, now: number): void {
    const message = inHand[processor];
    if (destination[message] === processor) deliver(message, processor);
    else transmit(message, processor, now);
    isHandling[processor] = 0;
    lastMessage = message;
    takeJob(processor, now);
  }

  function endEvaluation(processor: number, now: number): void {
    if (evaluationEndsAt[processor] > now) return expect(firstEvaluation + processor, evaluationEndsAt[processor]);
    isEvaluating[processor] = 0;
    lastMessage = NONE;
    observer?.finishes(processor, now);
    takeJob(processor, now);
  }

  function arrive(message: number, now: number): void {
    put(messages, inboxes, place[message], message);
    takeJob(place[message], now);
  }

  function begin(): void {
    time = state.next;
    nextTime = Infinity;
    messages.count = 0;
    for (const meter of [evaluating, communicating, carrying, linkFreeAt]) meter.fill(0);
    // Every processor knows when the next vector is due.
    earliestEvent.fill((state.vector + 1) * period);
    workloads.open(state, time);
    stage.fill(AWAITING_START)[MASTER] = WORKING;
    for (let processor = 1; processor < processors; processor++) post(START, MASTER, processor, time);
    takeJob(MASTER, 0);
  }

  return (machine, watcher) => {
    state = machine;
    observer = watcher;
    begin();
    let now = 0;
    for (let due = calendar.pop(); due !== undefined; due = calendar.pop()) {
      now = dueAt[due];
      if (due < firstEvaluation) endHandling(due, now);
      else if (due < firstArrival) endEvaluation(due - firstEvaluation, now);
      else arrive(due - firstArrival, now);
    }
    return { duration: now, nextTime, lastMessage, messages, evaluating, communicating, carrying };
  };
}
