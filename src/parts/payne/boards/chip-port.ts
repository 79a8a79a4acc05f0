// A chip's side of its bridge, for one network at one edge of its clock.
import type { Mention } from '../../../engine/sentence';
import { canOffer, offer, peek, take } from '../bridge/way';
import { gather, type Inbox } from '../packets/inbox';
import { NO_FLIT, type Flit, type Tracker } from '../packets/ledger';
import type { Stage } from '../packets/names';
import { takeFlit, type Outbox } from '../packets/outbox';
import type { Boards } from './boards';
import { wayFromChip, wayToChip, type BoardsSpec } from './spec';

export function sendToBoard(
  spec: BoardsSpec,
  state: Boards,
  node: number,
  network: number,
  outbox: Outbox,
  tracker: Tracker,
): void {
  const way = wayFromChip(node);
  if (outbox.packets.length === 0 || !canOffer(spec.ways[way], state.ways[way], network)) return;
  offer(spec.ways[way], state.ways[way], network, takeFlit(outbox, state.ledger), tracker);
}

export function hasFlitForChip(spec: BoardsSpec, state: Boards, node: number, network: number): boolean {
  return peek(spec.ways[wayToChip(node)], state.ways[wayToChip(node)], network) !== NO_FLIT;
}

export interface Doorstep {
  readonly stage: Stage;
  readonly place: Mention;
}

/** If it `hasFlitForChip`: takes that flit. Returns the first flit of the packet that it completes, or NO_FLIT. */
export function receiveFromBoard(
  spec: BoardsSpec,
  state: Boards,
  node: number,
  network: number,
  inbox: Inbox,
  at: Doorstep,
  tracker: Tracker,
): Flit {
  const way = wayToChip(node);
  const flit = peek(spec.ways[way], state.ways[way], network);
  take(state.ways[way], network);
  return gather(inbox, flit, tracker, at.stage, at.place);
}
