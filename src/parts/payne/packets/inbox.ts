// Gathers one network's flits into packets, by the length in each header: no wire marks a packet's end.
import type { Mention } from '../../../engine/sentence';
import { readField, ROUTE } from './format';
import { advanceFlit, discard, indexOf, NO_FLIT, packetOf, wordAt, type Flit, type Tracker } from './ledger';
import type { Stage } from './names';

export interface Inbox {
  readonly flits: Flit[];
  expected: number;
}

export function createInbox(): Inbox {
  return { flits: [], expected: 0 };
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
