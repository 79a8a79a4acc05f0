// A line of boards, with a tester for each chip.
import type { EventLog } from '../../../engine/contract';
import { nextFraction } from '../../../engine/random';
import { beginInstant, createBoards, endInstant, isStuck, type Boards } from '../../../parts/payne/boards/boards';
import { hasFlitForChip, receiveFromBoard, sendToBoard } from '../../../parts/payne/boards/chip-port';
import { MICROSECOND } from '../../../parts/payne/boards/clocks';
import { createBoardsSpec, type BoardsSpec } from '../../../parts/payne/boards/spec';
import { boardGauges, createUsage, markUsage, readUsage } from '../../../parts/payne/boards/usage';
import type { Gauge, Reading, Usage } from '../../../parts/payne/boards/usage';
import { NETWORKS } from '../../../parts/payne/packets/format';
import { announce, answer, consumePacket, NO_FLIT, type Tracker } from '../../../parts/payne/packets/ledger';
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
  readonly traffic: { -readonly [Key in keyof Traffic]: number };
  readonly testers: Tester[];
  readonly usage: Usage;
}

export function chipsetOf(params: ChipsetParams): Chipset {
  const spec = createBoardsSpec(params);
  return { params, spec, gauges: boardGauges(spec), duration: params.duration * MICROSECOND };
}

export function initialState({ params, spec, gauges }: Chipset, seed: number): ChipsetState {
  const { load, storeShare, messageLoad, remoteShare, chipReadiness } = params;
  const traffic = { load, storeShare, messageLoad, remoteShare, chipReadiness };
  return {
    ...createBoards(spec, seed),
    traffic,
    testers: spec.boards.map((_, node) => createTester(node, traffic, seed)),
    usage: createUsage(gauges.length),
  };
}

function receive({ spec }: Chipset, state: ChipsetState, tester: Tester, network: number, tracker: Tracker): void {
  const { node, inboxes, random } = tester;
  if (!hasFlitForChip(spec, state, node, network) || nextFraction(random, READINESS) >= state.traffic.chipReadiness)
    return;
  const doorstep = { stage: 'tail', place: chipName(node) } as const;
  const head = receiveFromBoard(spec, state, node, network, inboxes[network], doorstep, tracker);
  if (head === NO_FLIT) return;
  const packet = consumePacket(state.ledger, head);
  const request = state.ledger.requests[packet.request];
  if (packet.isReply && request?.client === Client.random) {
    tester.isTagUsed[request.tag] = 0;
    tester.tagsUsed--;
  }
  answer(tracker, packet.request);
}

function clockChip(chipset: Chipset, state: ChipsetState, tester: Tester, tracker: Tracker): void {
  const { params, spec, duration } = chipset;
  if (state.ledger.now < duration) makeTraffic(params, state.traffic, tester, spec.requestNetwork, tracker);
  for (const network of NETWORKS) {
    sendToBoard(spec, state, tester.node, network, tester.outboxes[network], tracker);
    receive(chipset, state, tester, network, tracker);
  }
}

export function tick(chipset: Chipset, state: ChipsetState, log?: EventLog): void {
  const { ledger } = state;
  const tracker = { ledger, log };
  announce(tracker);
  if (beginInstant(chipset.spec, state)) for (const tester of state.testers) clockChip(chipset, state, tester, tracker);
  endInstant(chipset.spec, state, tracker);
  markUsage(chipset.gauges, state.usage, state, ledger.now);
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
