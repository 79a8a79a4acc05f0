// Where a load's time goes, by kind of block.
import type { Mention, ThingId } from '../../../../engine/sentence';
import type { Ledger } from '../../packets/ledger';
import { legLabel, legOf, requestMention, serialOf } from '../../packets/names';

/** In the order of the way out. */
const LEGS = 'chip core shaper mesh gateway bridge link router translator controller dram'.split(' ');

export interface TimeSpent {
  /** Without one, it is the mean of the loads answered. */
  readonly name?: Mention;
  readonly isDone: boolean;
  /** In ns. */
  readonly parts: readonly { readonly leg: string; readonly label: string; readonly value: number }[];
}

function partsOf(picosecondsIn: (leg: string) => number): TimeSpent['parts'] {
  const parts = LEGS.map((leg) => ({ leg, label: legLabel(leg), value: picosecondsIn(leg) / 1000 }));
  return parts.filter(({ value }) => value > 0);
}

/** Of the request that `thing` names, so far. If it names none that the ledger still has, of the mean load. */
export function timeSpent(ledger: Ledger, thing?: ThingId): TimeSpent {
  const serial = serialOf(thing) ?? 0;
  const request = ledger.requests[serial];
  if (!request) {
    const loads = ledger.answered.localLoad.count + ledger.answered.remoteLoad.count;
    return { isDone: true, parts: partsOf((leg) => ledger.legs[leg] / loads) };
  }
  const isDone = request.fate !== 'travelling';
  const present = isDone ? undefined : legOf(request.place.thing);
  return {
    name: requestMention(serial, request.kind),
    isDone,
    parts: partsOf((leg) => (request.legs[leg] ?? 0) + (leg === present ? ledger.now - request.since : 0)),
  };
}
