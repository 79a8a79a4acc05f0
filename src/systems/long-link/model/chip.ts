// The interface chip: receive buffers, one packet bus, send buffers. It does not route.
import { nextFraction } from '../../../engine/random';
import { END_NAMES } from '../../../parts/nowatzyk/ladder';
import { BUFFERS, remark, STREAM, type Chip, type LinkState, type Step } from './state';

export const OPERATIONS = {
  connect: 'Connect through',
  mirror: 'Make it a mirror',
  lock: 'Set lock',
  unlock: 'Clear lock',
  signal: 'Set signal',
  unsignal: 'Clear signal',
} as const;

/** The reply holds both semaphores as they were before, which makes the packet a test-and-set. */
export function executeDiagnostic(chip: Chip, operation: keyof typeof OPERATIONS, overrides: boolean): void {
  const isRefused = chip.isLocked && !overrides;
  chip.reply = `lock ${+chip.isLocked}, signal ${+chip.isSignalled}, ${isRefused ? 'lock error' : 'no error'}`;
  if (isRefused) return;
  if (operation === 'connect' || operation === 'mirror') chip.isMirror = operation === 'mirror';
  else if (operation === 'lock' || operation === 'unlock') chip.isLocked = operation === 'lock';
  else chip.isSignalled = operation === 'signal';
}

/** Receiver 0 is the local one. Its packet goes to the first transmitter of its arbiter that has an empty buffer. */
function forward(chip: Chip, receiver: number, packet: number): boolean {
  if ((receiver === 0) === chip.isMirror) return chip.toNode.length < BUFFERS && chip.toNode.push(packet) > 0;
  const ports = chip.isMirror ? [chip.ports[receiver - 1]] : chip.ports;
  const port = ports.find(({ outbox }) => outbox.length < BUFFERS);
  port?.outbox.push({ packet, sends: 0 });
  return port !== undefined;
}

/** One whole packet a clock, round robin among the receivers. */
export function clockBus({ chips, now }: LinkState, end: number): void {
  const chip = chips[end];
  const receivers = chip.ports.length + 1;
  for (let turn = 1; turn <= receivers; turn++) {
    const receiver = (chip.bus.receiver + turn) % receivers;
    const buffers = receiver === 0 ? chip.fromNode : chip.ports[receiver - 1].inbox;
    if (buffers.length === 0 || !forward(chip, receiver, buffers[0])) continue;
    Object.assign(chip.bus, { receiver, packet: buffers.shift(), time: now });
    return;
  }
}

function deliver(step: Step, end: number, packet: number): void {
  const { pending, tally, counts, chips, now } = step.state;
  const index = pending.findIndex((each) => each.packet === packet);
  if (index < 0) {
    tally.duplicated++;
    const story = `Cluster ${END_NAMES[end]} gets P${packet} again: its answer was missed, and packets carry no sequence numbers.`;
    return remark(step, end, 0, 'Duplicate', story, true);
  }
  const [{ from, born }] = pending.splice(index, 1);
  if (from === end) {
    counts.echoed++;
    const story = `A chip that is still a mirror has sent P${packet} back to ${END_NAMES[end]}.`;
    return remark(step, end, 0, `P${packet} echoed`, story);
  }
  tally.delivered++;
  tally.totalLatency += now - born;
  if (packet < chips[end].newestDelivered) counts.reordered++;
  else chips[end].newestDelivered = packet;
}

/** One cycle of the half-duplex channel between a node and its chip: a packet one way, taking turns. */
export function cycleLocalChannel(step: Step, end: number): void {
  const { chips, streams, live, tally, pending, counts, now } = step.state;
  const chip = chips[end];
  const hasPacket = nextFraction(streams, STREAM.traffic) < (end === 0 ? live.loadA : live.loadB);
  const nodeCanSend = hasPacket && chip.fromNode.length < BUFFERS;
  const chipCanSend = chip.toNode.length > 0 && !chip.isStalled;
  if (!nodeCanSend && !chipCanSend) return;
  counts.localTransfers++;
  chip.nodeSentLast = nodeCanSend && !(chipCanSend && chip.nodeSentLast);
  if (!chip.nodeSentLast) return deliver(step, end, chip.toNode.splice(0, 1)[0]);
  pending.push({ packet: tally.offered, from: end, born: now });
  chip.fromNode.push(tally.offered++);
}
