// The answer, as read from the tiles' memories, and its check.
import { memoize } from '../../../../lib/memo';
import { sumOf } from '../../../../lib/numbers';
import { writeCsv } from '../../../../lib/tables/csv';
import { idOf } from '../../graphs/graph';
import type { Design } from '../design';
import type { TilesState } from '../state';

/** Sums in another order round differently. */
const ROUNDING = 1e-9;
const FIRST_RESIDUAL = 0.15;

const expectedOf = memoize(({ app, graph, root }: Design) => app.expected(graph, root), new WeakMap());

export function resultsOf({ params }: Design, state: TilesState): Float64Array {
  return params.app === 'pagerank' ? state.rank : state.value;
}

export interface Check {
  readonly wrong: number;
  /** The largest error, as a share of the expected value. */
  readonly worstShare: number;
}

export function checkAnswer(design: Design, state: TilesState): Check {
  const { graph, params, placement } = design;
  const expected = expectedOf(design);
  const results = resultsOf(design, state);
  // The residuals left behind are each below the tolerance, which bounds every rank's error.
  const allowed =
    params.app === 'pagerank' ? ROUNDING + params.tolerance / FIRST_RESIDUAL : params.app === 'spmv' ? ROUNDING : 0;
  const heaviest =
    params.app === 'spmv' ? (graph.weights?.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) ?? 0) : 0;
  let [wrong, worstShare] = [0, 0];
  expected.forEach((value, vertex) => {
    const result = results[placement.indexOf[vertex]];
    if (result === value) return;
    const share = Math.abs(result - value) / Math.max(Math.abs(value), heaviest);
    if (share <= allowed) worstShare = Math.max(worstShare, share);
    else wrong++;
  });
  return { wrong, worstShare };
}

/** Each vertex's value, or Infinity if it is unreached. Ranks are scaled to a sum of 1. */
export function answerOf(design: Design, state: TilesState): Float64Array {
  const results = resultsOf(design, state);
  const total = design.params.app === 'pagerank' ? sumOf(results) || 1 : 1;
  return new Float64Array(design.placement.indexOf).map((index) => results[index] / total);
}

export function answerTable(design: Design, state: TilesState): string {
  const { graph, params } = design;
  const cellOf = (vertex: number): string | number =>
    Array.isArray(graph.ids) ? idOf(graph, vertex) : Number(idOf(graph, vertex));
  const rows: (string | number)[][] = [['vertex', 'value']];
  answerOf(design, state).forEach((value, vertex) => {
    if (value !== Infinity) rows.push([cellOf(vertex), params.app === 'wcc' ? cellOf(value) : value]);
  });
  return writeCsv(rows);
}
