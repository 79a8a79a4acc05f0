// Turns whole packets into one network's flits.
import { NO_FLIT, packetOf, type Flit, type Ledger } from './ledger';

export interface Outbox {
  /** The first flit of each, oldest first. */
  readonly packets: Flit[];
  /** Of the oldest. */
  flitsSent: number;
}

export function createOutbox(): Outbox {
  return { packets: [], flitsSent: 0 };
}

export function takeFlit(outbox: Outbox, ledger: Ledger): Flit {
  if (outbox.packets.length === 0) return NO_FLIT;
  const flit = outbox.packets[0] + outbox.flitsSent;
  if (++outbox.flitsSent === packetOf(ledger, flit).words.length) {
    outbox.packets.shift();
    outbox.flitsSent = 0;
  }
  return flit;
}
