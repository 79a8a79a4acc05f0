import type { InputFiles, Model, System } from '../../../engine/contract';
import { readHexLines } from '../../../lib/tables/hex-lines';
import { fpxActions } from './actions';
import { initialState, isDone, isStalled, tick } from './board';
import { CELL_LINES, CELL_WORDS } from './cell';
import { readRoutes, readVcis } from './flow-table';
import { cellMention } from './names';
import { fpxInputs, fpxParams, type FpxParams } from './params';
import { frameOf, type FpxFocus, type FpxScene } from './readings/frame';
import { inspect } from './readings/inspect';
import { cellJourneys } from './readings/journey';
import { audit } from './readings/locations';
import { fpxMetrics, fpxTrends, metricsOf } from './readings/metrics';
import { fpxSignals } from './readings/signals';
import { statusOf } from './readings/status';
import type { FpxDesign, FpxState } from './state';
import { SIDES } from './wiring';

/** About what a cell needs to cross the board through a module, in cycles. */
const CROSSING = 60;

function prepare(params: FpxParams, { cells }: InputFiles): FpxDesign {
  readRoutes(params.flows);
  const read = cells && readHexLines(cells, CELL_LINES);
  return { params, vcis: readVcis(params.vcis, 'vcis'), script: read?.lines, notes: read?.notes };
}

function likelyEnd({ now, sides }: FpxState): number {
  const cellTimes = SIDES.map((side) => {
    const { toCome, backlog, load } = sides[side];
    return Math.max(backlog, load > 0 ? toCome / load : 0);
  });
  return now + CROSSING + Math.ceil(CELL_WORDS * Math.max(...cellTimes));
}

function build(params: FpxParams, design: FpxDesign): Model<FpxState> {
  return {
    scene: params satisfies FpxScene,
    notes: design.notes,
    initial: (seed) => initialState(design, seed),
    tick: (state, log) => tick({ design, state, log }),
    time: (state) => state.now,
    ...fpxActions,
    sentBy: ({ ledger }, { type }) => (type === 'send' ? cellMention(ledger.born).thing : undefined),
    finished: (state) => isDone(state) || isStalled(state),
    isOutOfTime: ({ sides }) => sides.lc.toCome + sides.lc.backlog === 0 && sides.lc.made > 0,
    likelyEnd,
    status: (state) => statusOf({ design, state }),
    frame: (state, focus) => frameOf(state, focus as FpxFocus | undefined),
    inspect: (state, thing) => inspect({ design, state }, thing),
    signals: fpxSignals,
    trends: fpxTrends,
    metrics: metricsOf,
    output: (state) => state.ledger.output,
    audit,
    journeys: cellJourneys,
  };
}

export const fpx: System<FpxParams, FpxDesign, FpxState> = {
  id: 'fpx',
  version: 1,
  params: fpxParams,
  inputs: fpxInputs,
  metrics: fpxMetrics,
  output: { label: 'Cells that left', extension: 'txt' },
  tailor: (_, inputs) => ('cells' in inputs ? { lineLoad: false, controlShare: false } : {}),
  prepare,
  build,
};
