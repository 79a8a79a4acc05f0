import { actionsOf } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { initialState, tick } from './cycle';
import { designOf, type Design } from './design';
import { migrate } from './migrate';
import { fit, tailor, tilesInputs, tilesParams, type TilesParams } from './params';
import { answerTable } from './readings/answer';
import { audit } from './readings/audit';
import { frameOf, type TilesFocus } from './readings/frame';
import { inspect, startEvent } from './readings/inspect';
import { breakdownsOf, metricsOf, tilesMetrics } from './readings/metrics';
import { parseThing } from './readings/names';
import { sceneOf } from './readings/scene';
import { signalSourceOf, trendsOf } from './readings/signals';
import { explainKnot, statusOf } from './readings/status';
import { canLock, drawWaits } from './readings/waits';
import type { TilesState } from './state';

/** About how often an application reads each edge. */
const PASSES = { bfs: 1.3, sssp: 3, wcc: 3, pagerank: 25, spmv: 1, histogram: 1 };
/** About how many cycles it takes on next to no graph. */
const START_UP = { bfs: 400, sssp: 600, wcc: 400, pagerank: 2000, spmv: 100, histogram: 60 };

/** A guess: a tile's even share of the work, or the work of the tile that most edges point to. */
function likelyCycles({ params, grid, placement, hubEdges }: Design): number {
  const hub = params.proxyRegion > 0 ? 0 : 3 * hubEdges;
  return Math.round(
    START_UP[params.app] + PASSES[params.app] * Math.max(hub, (10 * placement.neighbour.length) / grid.tiles),
  );
}

function build(_params: TilesParams, design: Design): Model<TilesState> {
  const guess = likelyCycles(design);
  return {
    scene: sceneOf(design),
    notes: design.notes,
    initial: () => initialState(design),
    tick: (state, log) => tick(design, state, log && ((tile) => log.record(startEvent(design, state, tile)))),
    time: (state) => state.now,
    ...actionsOf(tilesParams, {}),
    finished: (state) => state.phase === 'done',
    likelyEnd: ({ now }) => Math.max(guess, Math.ceil(1.1 * now)),
    status: (state) => statusOf(design, state),
    frame: (state, focus, selection, knot) =>
      frameOf(design, state, focus as TilesFocus | undefined, parseThing(design, selection), knot),
    inspect(state, id) {
      const thing = parseThing(design, id);
      return thing && inspect(design, state, thing);
    },
    ...signalSourceOf(design),
    trends: trendsOf(design),
    metrics: (state) => metricsOf(design, state),
    breakdowns: (state) => breakdownsOf(design, state),
    output: (state) => answerTable(design, state),
    audit: (state) => audit(design, state),
    ...(canLock(design) && {
      waits: {
        draw: (state, graph) => drawWaits(design, state, graph),
        explain: (state, knot) => explainKnot(design, state, knot),
      },
    }),
  };
}

export const tiles: System<TilesParams, Design, TilesState> = {
  id: 'tiles',
  version: 2,
  migrate,
  params: tilesParams,
  inputs: tilesInputs,
  metrics: tilesMetrics,
  output: { label: 'Answer for each vertex', extension: 'csv' },
  fit,
  tailor,
  prepare: designOf,
  build,
};
