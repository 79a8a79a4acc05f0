/**
 * A node's memory, as the network and its own processor use it: one access in a memory cycle.
 *
 *   write ──▶ [ T-buffer: newer than the tag? ] ──▶ memory ──▶ updates to the next copies, or an acknowledgement
 *        └──▶ [ snoopers: older than the operation? ] ──▶ verified value, once past has reached it
 */
import { say } from '../../../engine/sentence';
import { NONE } from '../../../parts/network/topology';
import { nextArrival, receive } from '../../../parts/nowatzyk/adaptive-router';
import type { Design } from './design';
import { nodeMention, report, type EventText } from './names';
import { observeDrop, observeSnooper, observeWrite, trueValueBefore } from './observer';
import { STAMPS_PER_CYCLE } from './params';
import { isReply, post, takeReply } from './replies';
import { ATOMIC, LONG_AGO, orderOf, pastAt, stampOf } from './state';
import type { CoherenceState, Message, MessageOf, Snooper, Step, Write } from './state';

export function cellOf({ map }: Design, node: number, address: number): number {
  return map.firstCell[address] + map.pageOf[address].nearest[node];
}

/** Returns whether the memory was still free in this cycle. */
export function takeMemory({ nodes, now, counts }: CoherenceState, node: number): boolean {
  if (nodes[node].busyAt === now) return false;
  nodes[node].busyAt = now;
  counts.memoryCycles++;
  return true;
}

function store(step: Step, node: number, write: Write): void {
  const { design, state } = step;
  const { address, value, order } = write;
  const { tags, snoopers } = state.nodes[node];
  for (const snooper of snoopers) {
    if (snooper.request.address !== address || order <= snooper.seen || order >= snooper.order) continue;
    snooper.value = value;
    snooper.seen = order;
  }
  const tag = tags.find((other) => other.address === address);
  const newer = tag?.order ?? LONG_AGO;
  if (newer === order) return;
  if (newer > order) {
    state.counts.dropped++;
    observeDrop(step, write);
    const text: EventText = (place, word) =>
      say`${place} drops ${word} = ${value}, stamped ${stampOf(order)}: its T-buffer knows of a later write, stamped ${stampOf(newer)}.`;
    return report(step, 'dropped', node, address, text);
  }
  if (tag) tag.order = order;
  else state.counts.mostTags = Math.max(state.counts.mostTags, tags.push({ address, order }));
  state.memory[cellOf(design, node, address)] = value;
  const text: EventText = (place, word) => say`${place} stores ${word} = ${value}, stamped ${stampOf(order)}.`;
  report(step, 'stored', node, address, text);
}

/** Stores a write and passes it on. A dropped one is passed on too, since the newer may not have reached the next copy. */
export function performWrite(step: Step, node: number, write: Write, origin: number, depth: number): void {
  const { address, value, order } = write;
  const { holders, nearest, pointers } = step.design.map.pageOf[address];
  store(step, node, write);
  if (depth === 0) return post(step, node, origin, { kind: 'ack', address, order });
  const update: Message = { kind: 'update', address, value, order, origin, depth: depth - 1 };
  for (const copy of pointers[nearest[node]]) {
    step.state.counts.updates++;
    post(step, node, holders[copy], update, stampOf(order));
  }
}

function writeAtomically(step: Step, node: number, { request: { address }, order }: Snooper, value: number): void {
  const { depth } = step.design.map.pageOf[address];
  if (depth > 0) performWrite(step, node, { address, value, order }, node, depth);
  else store(step, node, { address, value, order });
}

function startSnooper(step: Step, node: number, request: MessageOf<'sync'>): void {
  const { design, state } = step;
  const { address, origin, operation } = request;
  const { snoopers, tags } = state.nodes[node];
  const { depth, leaves } = design.map.pageOf[address];
  const [now, value] = [state.now, state.memory[cellOf(design, node, address)]];
  const order = orderOf(now, ATOMIC);
  const seen = tags.find((tag) => tag.address === address)?.order ?? LONG_AGO;
  const [writes, adds] = [operation !== 'coherentRead', operation === 'fetchAndAdd'];
  const truth = trueValueBefore(step, address, order);
  const snooper = { request, order, value, seen, isFinal: false, acksDue: writes && depth > 0 ? leaves[0] : 0, truth };
  snoopers.push(snooper);
  const text: EventText = (place, word) =>
    say`${place} starts the ${operation} of ${nodeMention(origin)} at ${now}, and answers with the weak value ${word} = ${value}.`;
  report(step, 'snooper', node, address, text);
  post(step, node, origin, { kind: 'weak', address, value });
  if (writes)
    observeWrite(step, { address, order, by: origin, value: adds ? (truth + request.value) | 0 : request.value });
  if (writes && !adds) writeAtomically(step, node, snooper, request.value);
}

/** A sum is known, and so written, only when all that came before it is final. */
export function settleMemory(step: Step, node: number): void {
  const own = step.state.nodes[node];
  const { snoopers } = own;
  const past = pastAt(step.state, node);
  for (let i = 0; i < snoopers.length && stampOf(snoopers[i].order) <= past; i++) {
    const snooper = snoopers[i];
    const { operation, origin, address, value: addend } = snooper.request;
    if (!snooper.isFinal) {
      snooper.isFinal = true;
      observeSnooper(step, snooper);
      if (operation === 'fetchAndAdd') writeAtomically(step, node, snooper, (snooper.value + addend) | 0);
    }
    if (snooper.acksDue > 0) continue;
    snoopers.splice(i--, 1);
    post(step, node, origin, { kind: 'verified', address, value: snooper.value });
  }
  if (own.tags.length > 0) own.tags = own.tags.filter(({ order }) => stampOf(order) >= past);
}

function mayStart({ design, state }: Step, node: number, request: MessageOf<'read' | 'sync'>): boolean {
  const { params, map } = design;
  if (request.kind === 'read') return !params.safeguards || request.past <= pastAt(state, node);
  // Such a sum holds past at its own stamp, which past must then reach: and past moves by whole packet cycles.
  const needsWholeCycle = request.operation === 'fetchAndAdd' && map.pageOf[request.address].depth > 0;
  if (needsWholeCycle && state.now % STAMPS_PER_CYCLE !== 0) return false;
  return state.nodes[node].snoopers.length < params.snoopers;
}

function serve(step: Step, node: number, request: Message): void {
  const { design, state } = step;
  const { address } = request;
  takeMemory(state, node);
  if (request.kind === 'sync') startSnooper(step, node, request);
  else if (request.kind === 'read') {
    const value = state.memory[cellOf(design, node, address)];
    post(step, node, request.origin, { kind: 'data', address, value, fetched: state.now, sure: pastAt(state, node) });
  } else if (request.kind === 'write' || request.kind === 'update')
    performWrite(step, node, request, request.origin, request.depth);
}

/** Empties the router's output queue as far as the first write, which it returns. */
function sortArrivals(step: Step, node: number): Message | undefined {
  const { design, state } = step;
  for (let packet; (packet = nextArrival(design.network, state.routers, node)) !== NONE;) {
    const message = state.routers.packets.payload[packet] as Message;
    if (isReply(message)) takeReply(step, node, message);
    else if (message.kind === 'read' || message.kind === 'sync') state.nodes[node].parked.push(message);
    else return message;
    receive(design.network, state.routers, packet);
  }
  return undefined;
}

/** Updates come first. Other requests yield to a processor that has been kept waiting. */
export function serveNetwork(step: Step, node: number, mustYield: boolean): void {
  const { design, state } = step;
  const { parked, busyAt } = state.nodes[node];
  const write = sortArrivals(step, node);
  if (busyAt === state.now || (mustYield && write?.kind !== 'update')) return;
  const ready = write?.kind === 'update' ? -1 : parked.findIndex((request) => mayStart(step, node, request));
  if (ready >= 0) serve(step, node, parked.splice(ready, 1)[0]);
  else if (write)
    serve(step, node, receive(design.network, state.routers, nextArrival(design.network, state.routers, node)));
}
