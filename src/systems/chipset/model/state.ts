// A line of boards, with a tester for each chip.
import { nextFraction } from '../../../engine/random';
import { pick } from '../../../lib/records';
import { createBoards, isStuck, type Boards } from '../../../parts/payne/boards/boards';
import { gather, sendFlit } from '../../../parts/payne/boards/chip-port';
import { MICROSECOND } from '../../../parts/payne/boards/clocks';
import { createBoardsSpec, wayFromChip, wayToChip, type BoardsSpec } from '../../../parts/payne/boards/spec';
import { boardGauges, createUsage, readUsage } from '../../../parts/payne/boards/usage';
import type { Gauge, Reading, Usage } from '../../../parts/payne/boards/usage';
import { peek, take } from '../../../parts/payne/bridge/way';
import { NETWORKS } from '../../../parts/payne/packets/format';
import { answer, consumePacket, NO_FLIT, type Tracker } from '../../../parts/payne/packets/ledger';
import type { ChipsetParams } from './params';
import { chipName, Client, createTester, makeTraffic, READINESS, type Tester, type Traffic } from './tester';

export interface Chipset {
  readonly params: ChipsetParams;
  readonly spec: BoardsSpec;
  readonly gauges: readonly Gauge<Boards>[];
  /** In picoseconds. */
  readonly duration: number;
}

export interface ChipsetState extends Boards {
  readonly traffic: Traffic;
  readonly testers: Tester[];
  readonly usage: Usage;
}

export function chipsetOf(params: ChipsetParams): Chipset {
  const spec = createBoardsSpec(params);
  return { params, spec, gauges: boardGauges(spec), duration: params.duration * MICROSECOND };
}

export function initialState({ params, spec, gauges }: Chipset, seed: number): ChipsetState {
  const traffic = pick(params, ['load', 'storeShare', 'messageLoad', 'remoteShare', 'chipReadiness']);
  return {
    ...createBoards(spec, seed),
    traffic,
    testers: spec.boards.map((_, node) => createTester(node, traffic, seed)),
    usage: createUsage(gauges.length),
  };
}

function receive({ spec }: Chipset, state: ChipsetState, tester: Tester, network: number, tracker: Tracker): void {
  const { node, inboxes, random } = tester;
  const way = wayToChip(node);
  const flit = peek(spec.ways[way], state.ways[way], network);
  if (flit === NO_FLIT || nextFraction(random, READINESS) >= state.traffic.chipReadiness) return;
  take(state.ways[way], network);
  const head = gather(inboxes[network], flit, tracker, 'tail', chipName(node));
  if (head === NO_FLIT) return;
  const packet = consumePacket(state.ledger, head);
  const request = state.ledger.requests[packet.request];
  if (packet.isReply && request?.client === Client.random) {
    tester.isTagUsed[request.tag] = 0;
    tester.tagsUsed--;
  }
  answer(tracker, packet.request);
}

export function clockChips(chipset: Chipset, state: ChipsetState, tracker: Tracker): void {
  const { params, spec, duration } = chipset;
  for (const tester of state.testers) {
    if (state.ledger.now < duration) makeTraffic(params, state.traffic, tester, spec.requestNetwork, tracker);
    const way = wayFromChip(tester.node);
    for (const network of NETWORKS) {
      sendFlit(spec.ways[way], state.ways[way], network, tester.outboxes[network], tracker);
      receive(chipset, state, tester, network, tracker);
    }
  }
}

export function isMakingTraffic({ duration }: Chipset, { ledger, traffic }: ChipsetState): boolean {
  return ledger.now < duration && traffic.load + traffic.messageLoad > 0;
}

export function isFinished(chipset: Chipset, state: ChipsetState): boolean {
  return !isMakingTraffic(chipset, state) && (state.ledger.travelling === 0 || isStuck(chipset.spec, state));
}

/** Lately or, once the run has ended, over all of it. */
export function readingsOf(chipset: Chipset, state: ChipsetState): Reading[] {
  return readUsage(chipset.gauges, state, state.ledger.now, isFinished(chipset, state) ? undefined : state.usage);
}
