// A chip's side of its bridge, for one network at one edge of its clock: packets become flits, and flits packets.
import type { Mention } from '../../../engine/sentence';
import type { WaySpec } from '../bridge/spec';
import { canOffer, offer, type Way } from '../bridge/way';
import { readField, ROUTE } from '../packets/format';
import { advanceFlit, discard, indexOf, NO_FLIT, packetOf, wordAt, type Flit, type Tracker } from '../packets/ledger';
import type { Stage } from '../packets/names';

export interface Outbox {
  /** The first flit of each, oldest first. */
  readonly packets: Flit[];
  /** Of the oldest. */
  flitsSent: number;
}

/** It goes by the length in each header: no wire marks a packet's end. */
export interface Inbox {
  readonly flits: Flit[];
  expected: number;
}

export function createOutbox(): Outbox {
  return { packets: [], flitsSent: 0 };
}

export function createInbox(): Inbox {
  return { flits: [], expected: 0 };
}

export function sendFlit(spec: WaySpec, way: Way, network: number, outbox: Outbox, tracker: Tracker): void {
  if (outbox.packets.length === 0 || !canOffer(spec, way, network)) return;
  const flit = outbox.packets[0] + outbox.flitsSent;
  if (++outbox.flitsSent === packetOf(tracker.ledger, flit).words.length) {
    outbox.packets.shift();
    outbox.flitsSent = 0;
  }
  offer(spec, way, network, flit, tracker);
}

/** Returns the first flit of the packet that this flit completes, if that is whole. Anything else is discarded. */
export function gather(inbox: Inbox, flit: Flit, tracker: Tracker, stage: Stage, place: Mention): Flit {
  const { ledger } = tracker;
  if (inbox.flits.length === 0) inbox.expected = 1 + readField(wordAt(ledger, flit), ROUTE.length);
  advanceFlit(tracker, flit, stage, place);
  if (inbox.flits.push(flit) < inbox.expected) return NO_FLIT;
  const flits = inbox.flits.splice(0);
  const [head] = flits;
  const isInStep = indexOf(head) === 0 && flits.every((each, index) => each === head + index);
  if (isInStep && flits.length === packetOf(ledger, head).words.length) return head;
  for (const each of flits) discard(tracker, each, 'arrived out of step at', place);
  return NO_FLIT;
}
