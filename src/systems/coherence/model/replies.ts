// Sending a message, and what a node does with a reply. A reply needs no memory cycle.
import { say } from '../../../engine/sentence';
import { report, type EventText } from './names';
import { observeSync } from './observer';
import type { CacheLine, Message, MessageOf, Node, Step } from './state';

type Reply = MessageOf<'ack' | 'data' | 'weak' | 'verified'>;

export function isReply(message: Message): message is Reply {
  return message.kind === 'ack' || message.kind === 'data' || message.kind === 'weak' || message.kind === 'verified';
}

export function forgetLine(node: Node, address: number): void {
  if (node.cache.length > 0) node.cache = node.cache.filter((line) => line.address !== address);
}

export function cacheLine({ design, state }: Step, node: number, line: CacheLine): void {
  if (!design.params.caches) return;
  forgetLine(state.nodes[node], line.address);
  state.nodes[node].cache.push(line);
}

function takeAck({ unacknowledged, snoopers }: Node, { order }: MessageOf<'ack'>): void {
  const snooper = snoopers.find((other) => other.order === order);
  if (snooper) return void snooper.acksDue--;
  const slot = unacknowledged.findIndex((write) => write.order === order);
  if (--unacknowledged[slot].acksDue === 0) unacknowledged.splice(slot, 1);
}

function takeVerified(step: Step, node: number, verified: number): void {
  const { state } = step;
  const { sync } = state.nodes[node].processor;
  if (!sync) return;
  // Adaptive routes can bring the verified value before the weak one.
  const { operation, address, since } = sync;
  const weak = sync.weak ?? verified;
  sync.verified = verified;
  state.counts.syncs++;
  state.counts.syncStamps += state.now - since;
  state.syncs[node]++;
  state.syncStamps[node] += state.now - since;
  if (weak !== verified) state.counts.wrongGuesses++;
  observeSync(step, { node, operation, address, weak, verified, at: state.now });
  const text: EventText = (place, word) =>
    say`The ${operation} of ${place} on ${word} is verified as ${verified}; the weak value was ${weak}.`;
  report(step, 'verified', node, address, text);
}

export function takeReply(step: Step, node: number, reply: Reply): void {
  const { reading, sync } = step.state.nodes[node].processor;
  if (reply.kind === 'ack') takeAck(step.state.nodes[node], reply);
  else if (reply.kind === 'data' && reading) {
    const { address, value, fetched, sure } = reply;
    reading.value = value;
    cacheLine(step, node, { address, value, fetched, sure });
  } else if (reply.kind === 'verified') takeVerified(step, node, reply.value);
  else if (sync) sync.weak = reply.value;
}

/** A message to the node itself never enters the network. */
export function post(step: Step, from: number, destination: number, message: Message, stamp = step.state.now): void {
  const { outbox, parked } = step.state.nodes[from];
  if (destination !== from) outbox.push({ destination, stamp, message });
  else if (isReply(message)) takeReply(step, from, message);
  else if (message.kind === 'sync') parked.push(message);
}
