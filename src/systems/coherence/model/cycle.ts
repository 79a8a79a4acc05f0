// One packet cycle: three memory cycles at each node, while the packets made in the cycle before cross a channel.
import { say } from '../../../engine/sentence';
import { IDLE, REFUSED, roomToSend, send, stepRouters } from '../../../parts/nowatzyk/adaptive-router';
import { packetMention } from '../../../parts/nowatzyk/hops';
import { advancePast } from './accesses';
import { clockGrayZone, isTooOld } from './gray-zone';
import { serveNetwork, settleMemory } from './memory';
import { describePacket, report } from './names';
import { STAMPS_PER_CYCLE } from './params';
import { runProcessor } from './processor';
import { widthAt, type CoherenceState, type Node, type Step } from './state';

/** With no stall to explain it, a *past* that stands still for this long will never move. */
export const JAM_CYCLES = 500;

export function isStalled({ nodes, routers }: CoherenceState, node: number): boolean {
  return (nodes.at(node)?.stalledUntil ?? 0) > routers.cycle;
}

function reportPacket(step: Step, kind: string, packet: number, node: number, what: string): void {
  if (!step.log) return;
  const subject = packetMention(step.state.routers.packets.serial[packet]);
  const contents = describePacket(step.design, step.state, packet);
  report(step, kind, node, subject, (place) => say`${place} ${what} ${subject}: ${contents}.`);
}

function moveNetwork(step: Step): void {
  const { design, state } = step;
  const { channels } = design.network;
  const { routers } = state;
  const silenced: [channel: number, confined: number][] = [];
  const accepts = (packet: number, channel: number): boolean => {
    if (isStalled(state, channels.tail[channel])) {
      silenced.push([channel, routers.packets.confined[packet]]);
      return false;
    }
    if (!isTooOld(design, state, packet, channel)) return true;
    state.counts.refusals++;
    reportPacket(step, 'refused', packet, channels.head[channel], 'refuses, as too old,');
    return false;
  };
  stepRouters(design.network, routers, { accepts });
  // A stalled router's packets were never tried, so they keep their choice of routes.
  for (const [channel, confined] of silenced) {
    if (routers.activity[channel] === REFUSED) routers.activity[channel] = IDLE;
    routers.packets.confined[routers.carried[channel]] = confined;
  }
}

function inject(step: Step, source: number): void {
  const { design, state } = step;
  const { outbox } = state.nodes[source];
  if (outbox.length === 0) return;
  for (const { destination, stamp, message } of outbox.splice(0, roomToSend(design.network, state.routers, source))) {
    const packet = send(design.network, state.routers, { source, destination, stamp, payload: message });
    reportPacket(step, 'sent', packet, source, 'sends');
  }
}

function measure({ state }: Step): void {
  const { nodes, zone, routers, counts, observer } = state;
  observer.floor = state.now;
  nodes.forEach(({ processor, stalledUntil }, node) => {
    const width = widthAt(state, node);
    counts.widthSum += width / nodes.length;
    counts.widest = Math.max(counts.widest, width);
    observer.floor = Math.min(observer.floor, processor.past);
    if (stalledUntil >= routers.cycle) zone.stillFor.fill(0);
  });
}

export function tick(step: Step, heard: Int32Array): void {
  const { state } = step;
  const { nodes } = state;
  for (let node = 0; node < nodes.length; node++) settleMemory(step, node);
  for (let third = 0; third < STAMPS_PER_CYCLE; third++, state.now++) {
    for (let node = 0; node < nodes.length; node++) {
      const { isOwedTurn } = nodes[node];
      serveNetwork(step, node, isOwedTurn);
      advancePast(step, node);
      runProcessor(step, node);
      if (isOwedTurn) serveNetwork(step, node, false);
    }
  }
  moveNetwork(step);
  for (let node = 0; node < nodes.length; node++) inject(step, node);
  clockGrayZone(step, heard);
  measure(step);
}

export function isQuiet({ running, routers, nodes }: CoherenceState): boolean {
  const isIdle = ({ snoopers, parked, outbox }: Node): boolean => snoopers.length + parked.length + outbox.length === 0;
  return running === 0 && routers.inFlight === 0 && nodes.every(isIdle);
}

export function isJammed({ zone }: CoherenceState): boolean {
  return zone.stillFor.some((cycles) => cycles >= JAM_CYCLES);
}
