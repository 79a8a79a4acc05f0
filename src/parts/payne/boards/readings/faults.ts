// What a fault has done to the boards, for the banner.
import type { Offer, Status } from '../../../../engine/readout-types';
import { plural, say, type Sentence } from '../../../../engine/sentence';
import { NETWORKS } from '../../packets/format';
import type { Ledger } from '../../packets/ledger';
import { STAGES } from '../../packets/names';
import { explainLoss, nameOf } from '../../packets/readings';
import type { Boards } from '../boards';
import type { BoardsSpec } from '../spec';

type FaultStatus = Omit<Status, 'word'>;

function lostCredits(spec: BoardsSpec, state: Boards): FaultStatus | undefined {
  const lanes = spec.ways.flatMap((way, index) =>
    NETWORKS.map((network) => ({ way, network, lost: state.ways[index].lanes[network].creditsLost })),
  );
  const { way, network, lost } = lanes.reduce((worst, lane) => (lane.lost > worst.lost ? lane : worst));
  if (lost === 0) return undefined;
  const where = say`Network ${network + 1} on ${way.name}`;
  const offers = [{ label: 'Remove the fault', edit: { params: { creditLoss: 0, creditOverrun: false } } }];
  const shared = { headline: `${plural(lost, 'credit')} lost`, subject: way.chooser.thing };
  if (lost >= way.limit) return { ...shared, tone: 'fault', detail: say`${where} has stopped for good.`, offers };
  return { ...shared, tone: 'warning', detail: say`${where} has a window of ${way.limit - lost}, not ${way.limit}.` };
}

function stalledController(spec: BoardsSpec, state: Boards): FaultStatus | undefined {
  const { controller, translator } = state.boards[0];
  if (!controller.isStalled) return undefined;
  const board = spec.boards[0];
  const starved = board.arriving.find(
    (way) => state.ways[way]?.lanes[spec.requestNetwork].inFlight >= spec.ways[way]?.limit,
  );
  let spread: Sentence = say`The ring of ${board.translator.name} is filling.`;
  if (translator.parser === 'STALLED')
    spread = say`The ring of ${board.translator.name} is full, and its parser has stalled.`;
  if (translator.parser === 'STALLED' && starved !== undefined)
    spread = say`The ring is full, and ${spec.ways[starved].chooser} is out of credits.`;
  return { tone: 'warning', headline: 'app_rdy is held low', detail: spread, subject: board.controller.name.thing };
}

function lostRequests({ params }: BoardsSpec, { ledger }: Boards): FaultStatus | undefined {
  const { lost, latestLost, requests } = ledger;
  if (lost === 0) return undefined;
  const latest = requests[latestLost];
  const offers: Offer[] = [];
  if (params.wrongLength > 0) offers.push({ label: 'Remove the fault', edit: { params: { wrongLength: 0 } } });
  else if (params.creditsToChip > params.chipReceiveDepth)
    offers.push({ label: 'Lower the limit', edit: { params: { creditsToChip: params.chipReceiveDepth - 1 } } });
  const detail = latest ? explainLoss(latestLost, latest) : say`The latest was ${nameOf(ledger, latestLost)}.`;
  return { tone: 'fault', headline: `${plural(lost, 'request')} lost`, detail, offers };
}

/** The latest step of the oldest request under way. */
export function describeOldest(ledger: Ledger): Sentence {
  const [serial, oldest] = Object.entries(ledger.requests).find(([, request]) => request?.fate === 'travelling') ?? [];
  if (!oldest) return ['No request is under way.'];
  const subject = say`${oldest.replyWords.length > 0 ? 'The reply to ' : ''}${nameOf(ledger, Number(serial))}`;
  return say`${subject} ${STAGES[oldest.stage].words} ${oldest.place}.`;
}

function unexplained({ ledger }: Boards): FaultStatus {
  const detail = say`The oldest’s last step: ${describeOldest(ledger)}`;
  return { tone: 'fault', headline: `${plural(ledger.travelling, 'request')} stuck`, detail };
}

export function faultStatusOf(
  spec: BoardsSpec,
  state: Boards,
  isFinished: boolean,
  isStuck: boolean,
): Status | undefined {
  const known = lostRequests(spec, state) ?? lostCredits(spec, state) ?? stalledController(spec, state);
  const fault = known ?? (isStuck ? unexplained(state) : undefined);
  const isBarred = state.ledger.travelling > 0 && (known?.tone === 'fault' || state.boards[0].controller.isStalled);
  const ending = state.ledger.lost > 0 ? 'corrupted' : isStuck || isBarred ? 'stalled' : 'done';
  return fault && { ...fault, word: isFinished ? ending : 'running' };
}
