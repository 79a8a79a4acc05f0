// A deadlock across the parts, in words.
import type { Offer, Status } from '../../../../engine/readout-types';
import { field, section, status } from '../../../../engine/readouts';
import { listOf, plural, say, type Mention } from '../../../../engine/sentence';
import type { Knot } from '../../../../engine/wait-graph';
import { packetOf } from '../../packets/ledger';
import { ownerName, wholeNanoseconds } from '../../packets/readings';
import type { Boards } from '../boards';
import type { BoardsSpec } from '../spec';
import { holdersOf } from './waits';

/** `othersBehind` names what the chips have stuck behind it. */
export function explainKnot(spec: BoardsSpec, state: Boards, knot: Knot, othersBehind: Mention[] = []): Status {
  const { ledger } = state;
  const holders = holdersOf(spec, state);
  const cycle = knot.cycle.map((node) => holders[node]);
  const fields = cycle.map(({ name, front, wait }) => {
    const what = packetOf(ledger, front).isReply ? 'Reply' : 'Request';
    return field('', say`${what} ${ownerName(ledger, front)} in ${name} ${wait?.reason ?? ''} the next`);
  });
  const behind = [...knot.behind.flatMap((node) => holders.at(node)?.name ?? []), ...othersBehind];
  const isShared = spec.requestNetwork === spec.replyNetwork;
  const offers: Offer[] = isShared ? [{ label: 'Use three networks', edit: { params: { networks: 3 } } }] : [];
  const cause = isShared
    ? 'Replies queue behind requests, which wait for those replies to leave.'
    : `${plural(cycle.length, 'queue')} each wait for the next.`;
  const stuck = field(plural(behind.length, 'place'), listOf(behind, 'and', 6));
  return status('deadlocked', 'fault', `Deadlock since ${wholeNanoseconds(ledger.now)}`, cause, {
    offers,
    subject: cycle[0].name.thing,
    sections: [section('The cycle', fields), ...(behind.length > 0 ? [section('Merely stuck behind', [stuck])] : [])],
  });
}
