// The testers, added to what the boards tell of themselves.
import type { Inspection } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, plural, say, type Sentence, type ThingId } from '../../../engine/sentence';
import { boardsFrame, type BoardsFrame, type FrameQuery } from '../../../parts/payne/boards/readings/frame';
import { inspectBoards, withUsage } from '../../../parts/payne/boards/readings/inspect';
import { roomInWay } from '../../../parts/payne/boards/readings/waits';
import { wayFromChip } from '../../../parts/payne/boards/spec';
import { NETWORKS } from '../../../parts/payne/packets/format';
import { blockOf } from '../../../parts/payne/packets/names';
import { ownerName, wholeNanoseconds } from '../../../parts/payne/packets/readings';
import { isMakingTraffic, readingsOf, type Chipset, type ChipsetState } from './state';
import { chipName, REQUESTS } from './tester';

export interface ChipsetFrame extends BoardsFrame {
  readonly tagsUsed: readonly number[];
}

export function frameOf(chipset: Chipset, state: ChipsetState, query: FrameQuery): ChipsetFrame {
  const tagsUsed = state.testers.map((tester) => tester.tagsUsed);
  return { ...boardsFrame(chipset.spec, state, readingsOf(chipset, state), query), tagsUsed };
}

function explainChip({ params, spec }: Chipset, state: ChipsetState, node: number): Sentence {
  const { outboxes, tagsUsed } = state.testers[node];
  for (const network of NETWORKS) {
    const wait = outboxes[network].packets.length > 0 && roomInWay(spec, state, wayFromChip(node), network);
    if (wait) return say`${ownerName(state.ledger, outboxes[network].packets[0])} ${wait.reason} ${wait.on}.`;
  }
  if (tagsUsed >= params.tags) return say`All of its tags are in use, so a new request must wait for a reply.`;
  return say`It hands ${spec.bridges[node].name} a flit on each network in each cycle, and takes the flits that come back.`;
}

function inspectChip(chipset: Chipset, state: ChipsetState, node: number): Inspection {
  const tester = state.testers[node];
  const lag = isMakingTraffic(chipset, state) ? Math.max(0, state.ledger.now - tester.dueAt[REQUESTS]) : 0;
  const fields = [
    field('Made', plural(tester.made, 'request')),
    field('Tags in use', `${tester.tagsUsed} of ${chipset.params.tags}`),
    field('Behind by', wholeNanoseconds(lag), 'For how long its next request has been due.'),
  ];
  const explanation = explainChip(chipset, state, node);
  const context = 'A traffic generator stands for it';
  return inspection(context, capitalized(chipName(node).text), explanation, [section('Traffic', fields)]);
}

export function inspect(chipset: Chipset, state: ChipsetState, id: ThingId): Inspection | undefined {
  const chip = state.testers.find(({ node }) => chipName(node).thing === id);
  if (chip) return inspectChip(chipset, state, chip.node);
  const plain = inspectBoards(chipset.spec, state, id, ({ thing }, serial) => {
    const { leg, node } = blockOf(thing);
    if (leg !== 'chip') return undefined;
    const isArriving = state.ledger.requests[serial]?.stage === 'tail';
    return isArriving ? say`The rest of its flits are still to come.` : explainChip(chipset, state, node);
  });
  return plain && withUsage(plain, id, readingsOf(chipset, state));
}
