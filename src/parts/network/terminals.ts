// The network's ports to its endpoints. A source sends one packet at a time, one flit a cycle.
import { nextBelow } from '../../engine/random';
import { clearBit, lowestBit, setBit } from '../../lib/bits';
import { holdVc, inputFedBy, outputFeeding, releaseVc, sendCredit, sendFlit, withCredits } from './links';
import { newPacket } from './packets';
import type { Network } from './spec';
import type { NetworkState, Tap } from './state';
import { NONE } from './topology';

export function canSend(state: NetworkState, terminal: number): boolean {
  return state.terminals.sending[terminal] === NONE;
}

/** Hands a packet to a terminal that `canSend`, and returns it so that the caller can set its payload. */
export function sendPacket(
  network: Network,
  state: NetworkState,
  source: number,
  destination: number,
  size: number,
  createdAt: number,
): number {
  const { packets, terminals } = state;
  const { startTags } = network.routing;
  const packet = newPacket(packets);
  packets.source[packet] = source;
  packets.destination[packet] = destination;
  packets.size[packet] = size;
  packets.createdAt[packet] = createdAt;
  packets.tag[packet] = startTags > 1 ? nextBelow(state.choices, 0, startTags) : 0;
  terminals.sending[source] = packet;
  terminals.nextFlit[source] = 0;
  setBit(terminals.isSending, source);
  return packet;
}

export interface TerminalPorts {
  readonly injectFlits: () => void;
  /** A sink takes each flit as it comes, and returns its credit at once. */
  readonly sinkFlit: (inVc: number, packet: number, index: number) => void;
}

export function wireTerminals(network: Network, state: NetworkState, tap: Tap): TerminalPorts {
  const { vcBits, creditCycles, inboundLatency, needsRoomForPacket } = network;
  const { firstTerminalPort, latency } = network.topology;
  const { packets, terminals, flitsOnWires, creditsOnWires } = state;
  const { sending, isSending, nextFlit, vc, delivered } = terminals;
  const { credits, freeVcs, flitsSent } = state.outputs;

  function injectFlits(): void {
    for (let word = 0; word < isSending.length; word++) {
      for (let sources = isSending[word]; sources !== 0; sources &= sources - 1) {
        const terminal = (word << 5) | lowestBit(sources);
        if (nextFlit[terminal] > 0 || takeVc(terminal)) injectFlit(terminal);
      }
    }
  }

  /** A head takes the first channel after the last one used that is free and has a credit. */
  function takeVc(terminal: number): boolean {
    const port = firstTerminalPort + terminal;
    const packet = sending[terminal];
    const open = withCredits(network, state, port, freeVcs[port], needsRoomForPacket ? packets.size[packet] : 1);
    if (open === 0) return false;
    vc[terminal] = lowestBit(open & (-2 << vc[terminal]) || open);
    holdVc(network, state, (port << vcBits) | vc[terminal], packet);
    packets.injectedAt[packet] = state.now;
    tap.probe?.('inject', packet, (port << vcBits) | vc[terminal]);
    return true;
  }

  function injectFlit(terminal: number): void {
    const port = firstTerminalPort + terminal;
    const outVc = (port << vcBits) | vc[terminal];
    if (credits[outVc] === 0) return;
    const packet = sending[terminal];
    credits[outVc]--;
    flitsSent[port]++;
    state.flitsInjected++;
    sendFlit(flitsOnWires, state.now + 1 + latency[port], NONE, inputFedBy(network, outVc), packet, nextFlit[terminal]);
    if (++nextFlit[terminal] < packets.size[packet]) return;
    releaseVc(network, state, outVc);
    sending[terminal] = NONE;
    clearBit(isSending, terminal);
  }

  function sinkFlit(inVc: number, packet: number, index: number): void {
    const port = inVc >> vcBits;
    state.flitsDelivered++;
    sendCredit(creditsOnWires, state.now + creditCycles[port], outputFeeding(network, inVc));
    if (index === 0) {
      packets.wireCycles[packet] += inboundLatency[port];
      tap.probe?.('land', packet, inVc);
    }
    if (index < packets.size[packet] - 1) return;
    delivered[terminals.deliveredCount++] = packet;
    tap.probe?.('deliver', packet, inVc);
  }

  return { injectFlits, sinkFlit };
}
