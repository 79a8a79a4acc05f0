// What the network interface does for its own processor. An access that must wait is tried again in each memory cycle.
import { say } from '../../../engine/sentence';
import type { SyncKind } from './language/code';
import { cellOf, performWrite, takeMemory } from './memory';
import { report } from './names';
import { observeRead, observeWrite } from './observer';
import { cacheLine, forgetLine, post } from './replies';
import { orderOf, pastAt, type Activity, type Processor, type Step } from './state';

/** A result, or what the processor waits for. */
export type Outcome = number | Activity;

function isUnverified({ sync }: Processor, address?: number): boolean {
  return sync !== null && (sync.verified === null || sync.weak === null) && (address ?? sync.address) === sync.address;
}

function winMemory({ state }: Step, node: number): boolean {
  const isFree = takeMemory(state, node);
  state.nodes[node].isOwedTurn = !isFree;
  return isFree;
}

/** Expires cached words. *Past* stands still during a read, which is judged by the *past* at which it began. */
export function advancePast({ design, state }: Step, node: number): void {
  const own = state.nodes[node];
  let past = pastAt(state, node);
  if (own.cache.length > 0) own.cache = own.cache.filter(({ fetched }) => fetched >= past);
  if (design.params.safeguards) for (const { sure } of own.cache) past = Math.min(past, sure);
  if (own.processor.reading === null) own.processor.past = Math.max(own.processor.past, past);
}

function finishRead(step: Step, node: number, address: number, value: number, source: string): number {
  step.state.counts.reads++;
  report(step, 'read', node, address, (place, word) => say`${place} reads ${word} = ${value} from ${source}.`);
  observeRead(step, node, address, value);
  return value;
}

export function load(step: Step, node: number, address: number): Outcome {
  const { design, state } = step;
  const { processor, cache, unacknowledged } = state.nodes[node];
  const { holders, nearest } = design.map.pageOf[address];
  const [holder, { reading }] = [holders[nearest[node]], processor];
  if (reading) {
    if (reading.value === null) return 'read';
    processor.reading = null;
    if (!reading.isRemote) return finishRead(step, node, address, reading.value, 'its own memory');
    state.counts.remoteReads++;
    state.counts.remoteReadStamps += state.now - reading.since;
    return finishRead(step, node, address, reading.value, `N${holder}`);
  }
  if (isUnverified(processor, address)) return 'verify';
  if (holder === node) {
    if (!winMemory(step, node)) return 'memory';
    const value = state.memory[cellOf(design, node, address)];
    processor.reading = { address, since: state.now, isRemote: false, value };
    return 'running';
  }
  const line = cache.find((other) => other.address === address);
  if (line) {
    state.counts.cacheHits++;
    return finishRead(step, node, address, line.value, 'its cache');
  }
  // The read could overtake it.
  if (unacknowledged.some((write) => write.address === address)) return 'own-write';
  processor.reading = { address, since: state.now, isRemote: true, value: null };
  post(step, node, holder, { kind: 'read', address, origin: node, past: processor.past });
  return 'read';
}

export function store(step: Step, node: number, address: number, value: number): Outcome {
  const { design, state } = step;
  const { processor, unacknowledged } = state.nodes[node];
  const { holders, nearest, depth, leaves } = design.map.pageOf[address];
  const [holder, now] = [holders[nearest[node]], state.now];
  if (isUnverified(processor, address)) return 'verify';
  if ((holder !== node || depth > 0) && unacknowledged.length >= design.params.writeSlots) return 'write-buffer';
  if (holder === node && !winMemory(step, node)) return 'memory';
  const write = { address, value, order: orderOf(now, node) };
  state.counts.writes++;
  report(step, 'write', node, address, (place, word) => say`${place} writes ${word} = ${value}, stamped ${now}.`);
  observeWrite(step, { ...write, by: node });
  unacknowledged.push({ address, order: write.order, acksDue: leaves[nearest[node]] });
  if (holder === node) performWrite(step, node, write, node, depth);
  else {
    post(step, node, holder, { kind: 'write', ...write, origin: node, depth });
    cacheLine(step, node, { address, value, fetched: now, sure: now });
  }
  return value;
}

/** Gives the weak value. A node has one synchronizing operation open at a time. */
export function initiate(step: Step, node: number, operation: SyncKind, address: number, value: number): Outcome {
  const own = step.state.nodes[node];
  const { processor } = own;
  if (processor.sync && !processor.sync.isInitiated) {
    if (processor.sync.weak === null) return 'initiate';
    processor.sync.isInitiated = true;
    return processor.sync.weak;
  }
  if (isUnverified(processor)) return 'verify';
  forgetLine(own, address);
  processor.sync = { operation, address, since: step.state.now, isInitiated: false, weak: null, verified: null };
  const [home] = step.design.map.pageOf[address].holders;
  post(step, node, home, { kind: 'sync', address, origin: node, operation, value });
  return 'initiate';
}
