// The memory model, checked by an observer who sees every write as it is issued. No hardware depends on this.
import { say } from '../../../engine/sentence';
import type { Design } from './design';
import { nodeMention, report, wordMention, type EventText } from './names';
import {
  LONG_AGO,
  stampOf,
  type CoherenceState,
  type ObservedWrite,
  type Order,
  type Snooper,
  type Step,
  type Write,
} from './state';

const REMEMBERED_WRITES = 64;
const REMEMBERED_SYNCS = 8;

export function historyOf({ program }: Design, { observer }: CoherenceState, address: number): ObservedWrite[] {
  const { initial } = program.words[address % program.words.length];
  return observer.histories[address] ?? [{ address, value: initial, order: LONG_AGO, by: -1 }];
}

function remember<Entry>(list: Entry[], entry: Entry, most: number): void {
  if (list.push(entry) > most) list.shift();
}

export function observeWrite({ design, state }: Step, write: ObservedWrite): void {
  const { observer } = state;
  const history = (observer.histories[write.address] = historyOf(design, state, write.address));
  history.splice(history.findLastIndex(({ order }) => order < write.order) + 1, 0, write);
  while (history.length > 1 && stampOf(history[1].order) < observer.floor) history.shift();
  remember(observer.writes, { ...write, droppedAt: null }, REMEMBERED_WRITES);
}

export function observeDrop({ state }: Step, { address, order }: Write): void {
  const write = state.observer.writes.findLast((other) => other.order === order && other.address === address);
  if (write) write.droppedAt = state.now;
}

/** Every write with an earlier order has been issued by now, so the observer need not wait for the gray zone. */
export function trueValueBefore({ design, state }: Step, address: number, order: Order): number {
  const history = historyOf(design, state, address);
  return (history.findLast((write) => write.order < order) ?? history[0]).value;
}

function observeFault(step: Step, kind: string, node: number, address: number, text: EventText): void {
  step.state.observer.firstFault ??= text(nodeMention(node), wordMention(step.design, address));
  report(step, kind, node, address, text);
}

/** Definition 3: a read sees every write older than *past*, and all of its own node's. */
export function observeRead(step: Step, node: number, address: number, value: number): void {
  const { design, state } = step;
  const { past } = state.nodes[node].processor;
  const history = historyOf(design, state, address);
  const due = history.findLastIndex(({ order, by }, i) => i === 0 || by === node || stampOf(order) < past);
  if (history.findLastIndex((write) => write.value === value) >= due) return;
  const missed = history[due];
  state.counts.staleReads++;
  const text: EventText = (place, word) =>
    say`${place} read ${word} = ${value} with past at ${past}, though ${missed.value} was written at ${stampOf(missed.order)}.`;
  observeFault(step, 'stale', node, address, text);
}

export function observeSnooper(step: Step, { request: { origin, address, operation }, value, truth }: Snooper): void {
  if (value === truth) return;
  step.state.counts.wrongVerifies++;
  const text: EventText = (place, word) =>
    say`The ${operation} of ${place} was verified as ${value}, but ${word} was ${truth} by then.`;
  observeFault(step, 'wrong', origin, address, text);
}

export function observeSync({ state: { observer } }: Step, sync: CoherenceState['observer']['syncs'][number]): void {
  remember(observer.syncs, sync, REMEMBERED_SYNCS);
}
