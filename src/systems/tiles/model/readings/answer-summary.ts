// As much of the answer as a card can show, for a graph of any size.
import { plural, say, unitAfter, type Mention, type Sentence } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { idOf, vertexWithId } from '../../graphs/graph';
import type { Design } from '../design';
import type { TilesState } from '../state';
import { answerOf } from './answer';
import { rootSentence, vertexMention } from './names';

const MOST_ROWS = 12;
const DIGITS = 7;

export interface AnswerQuery {
  readonly order: 'highest' | 'lowest';
  /** A vertex to look up, in the graph's own ids. */
  readonly id: string;
}

export interface AnswerSummary {
  readonly title: string;
  readonly overview: Sentence;
  /** What the rows list, and by what they are ordered. */
  readonly heading: string;
  readonly rows: readonly { readonly vertex: Mention; readonly value: string }[];
  /** What the look-up found. Absent if the graph has no such vertex. */
  readonly found?: Sentence;
}

/** The vertices with the first few finite values. Of equal ones, the lowest id comes first. */
function leading(values: Float64Array, order: AnswerQuery['order']): number[] {
  const sign = order === 'highest' ? 1 : -1;
  const best: number[] = [];
  values.forEach((value, vertex) => {
    if (value === Infinity) return;
    let place = best.length;
    while (place > 0 && sign * value > sign * values[best[place - 1]]) place--;
    if (place === MOST_ROWS) return;
    best.splice(place, 0, vertex);
    best.length = Math.min(best.length, MOST_ROWS);
  });
  return best;
}

/** For each label its vertices, and Infinity for a vertex that is no label. */
function componentSizes(labels: Float64Array): Float64Array {
  const sizes = new Float64Array(labels.length);
  for (const label of labels) sizes[label]++;
  return sizes.map((size) => size || Infinity);
}

function valueInFull(value: number): string {
  return String(Number.isInteger(value) ? value : +value.toPrecision(DIGITS));
}

export function answerSummary(design: Design, state: TilesState, { order, id }: AnswerQuery): AnswerSummary {
  const { app, graph, params, placement } = design;
  const answer = answerOf(design, state);
  const isComponents = params.app === 'wcc';
  const ranked = isComponents ? componentSizes(answer) : answer;
  const listed = ranked.reduce((count, value) => count + Number(value !== Infinity), 0);
  const noun = app.answer.slice(0, -1);
  const mention = (vertex: number): Mention => vertexMention(design, placement.indexOf[vertex]);
  const describe = (vertex: number): Sentence => {
    const value = answer[vertex];
    if (value === Infinity) return say`Vertex ${mention(vertex)} is not reached.`;
    const text = isComponents
      ? `${idOf(graph, value)}, in a component of ${formatCount(ranked[value])}`
      : valueInFull(value);
    return say`Vertex ${mention(vertex)} has the ${noun} ${text}.`;
  };
  const vertices = `${formatCount(graph.vertices)} ${unitAfter(graph.vertices, 'vertices')}`;
  const root = rootSentence(design);
  const remarks = { wcc: ` in ${plural(listed, 'component')}`, pagerank: ', whose ranks are scaled to a sum of 1' };
  const remark = params.app === 'wcc' || params.app === 'pagerank' ? remarks[params.app] : '';
  const sought = id.trim() === '' ? -1 : vertexWithId(graph, id.trim());
  return {
    title: `The ${app.answer}${state.phase === 'done' ? '' : ` so far, at cycle ${formatCount(state.now)}`}`,
    overview: root ? say`${root} Reached: ${formatCount(listed)} of ${vertices}.` : say`${vertices}${remark}.`,
    heading: isComponents ? 'Labels, by the size of their component' : `Vertices, by ${noun}`,
    rows: leading(ranked, order).map((vertex) => ({ vertex: mention(vertex), value: valueInFull(ranked[vertex]) })),
    found: sought < 0 ? undefined : describe(sought),
  };
}
