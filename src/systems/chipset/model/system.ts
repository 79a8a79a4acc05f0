import type { Model, System } from '../../../engine/contract';
import { instantsUntil, MICROSECOND } from '../../../parts/payne/boards/clocks';
import { boardsModel } from '../../../parts/payne/boards/model';
import { auditBoards } from '../../../parts/payne/boards/readings/audit';
import type { BoardsFocus } from '../../../parts/payne/boards/readings/frame';
import { explainKnot } from '../../../parts/payne/boards/readings/knot';
import { boardMetrics, boardTrends, metricsOfBoards } from '../../../parts/payne/boards/readings/metrics';
import { boardSignals } from '../../../parts/payne/boards/readings/signals';
import { drawHolders, holdersOf } from '../../../parts/payne/boards/readings/waits';
import { requestMention } from '../../../parts/payne/packets/names';
import { chipsetActions } from './actions';
import { chipsetParams, tailor, type ChipsetParams } from './params';
import { frameOf, inspect } from './readings';
import { chipsetOf, clockChips, initialState, isFinished, type Chipset, type ChipsetState } from './state';
import { statusOf } from './status';

/** About what a few requests need. */
const SHORT_RUN = MICROSECOND / 2;

function build(_params: ChipsetParams, design: Chipset): Model<ChipsetState> {
  const { spec } = design;
  return {
    scene: spec,
    initial: (seed) => initialState(design, seed),
    ...boardsModel<ChipsetState>(design, (state, tracker) => clockChips(design, state, tracker)),
    ...chipsetActions(design),
    sentBy: ({ ledger }, { type }) => (type === 'send' ? requestMention(ledger.born, 'load').thing : undefined),
    finished: (state) => isFinished(design, state),
    likelyEnd({ ledger, traffic }) {
      const end = traffic.load + traffic.messageLoad > 0 ? design.duration : SHORT_RUN;
      return instantsUntil(spec.periods, Math.max(ledger.now, end));
    },
    status: (state) => statusOf(design, state),
    frame: (state, focus, selection, knot) =>
      frameOf(design, state, { ...(focus as BoardsFocus | undefined), selection, knot }),
    inspect: (state, id) => inspect(design, state, id),
    ...boardSignals(spec),
    trends: boardTrends,
    metrics: (state) => metricsOfBoards(spec, state),
    audit: (state) => auditBoards(spec, state),
    waits: {
      draw: (state, graph) => drawHolders(holdersOf(spec, state), graph),
      explain: (state, knot) => explainKnot(spec, state, knot),
    },
  };
}

export const chipset: System<ChipsetParams, Chipset, ChipsetState> = {
  id: 'chipset',
  version: 2,
  params: chipsetParams,
  inputs: {},
  metrics: {
    ...boardMetrics,
    pins: { ...boardMetrics.pins, headline: true },
    peakRate: { ...boardMetrics.peakRate, headline: true },
  },
  tailor,
  prepare: chipsetOf,
  build,
};
