import type { Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { plural, say, unitAfter, type Sentence } from '../../../../engine/sentence';
import type { Knot } from '../../../../engine/wait-graph';
import { formatCount, formatNumber } from '../../../../lib/numbers';
import type { Design } from '../design';
import type { TilesState } from '../state';
import { FIRST_INPUT, SLOTS } from '../tasks';
import { checkAnswer } from './answer';
import { queueMention, rootSentence } from './names';

/** What was understood of the graph. */
function describeGraph({ graph }: Design): string {
  const vertices = `${formatCount(graph.vertices)} ${unitAfter(graph.vertices, 'vertices')}`;
  const edges = plural(graph.from.length, `${graph.weights ? 'weighted' : 'unweighted'} edge`);
  return `${graph.name}: ${vertices}, ${edges}, ${graph.symmetric ? 'both ways' : 'directed'}.`;
}

function finalStatus(design: Design, state: TilesState): Status {
  const { wrong, worstShare } = checkAnswer(design, state);
  const { answer } = design.app;
  const fault = `${wrong} of the ${answer} differ from a sequential algorithm's.`;
  if (wrong > 0) return status('wrong', 'fault', 'Wrong answer', fault);
  const closeness = design.params.app === 'pagerank' ? `are within ${formatNumber(100 * worstShare)}% of` : 'equal';
  const detail = say`The ${answer} in the tiles' memories ${closeness} those of a sequential algorithm.`;
  return done(`Done in ${plural(state.now, 'cycle')}`, detail);
}

function progressOf(design: Design, state: TilesState): Status {
  if (state.phase === 'done') return finalStatus(design, state);
  const delay = state.barrierEndsAt - state.now;
  if (delay > 0) return running('All tiles are idle', `The host will know it in ${plural(delay, 'cycle')}.`);
  if (state.phase === 'merging') return running('Merging', 'The proxies send what they hold to the owners.');
  return running(design.hasBarriers ? `Epoch ${state.epochs}` : 'Running', describeGraph(design));
}

/** A root that the user did not give is part of the result. */
function withChosenRoot(design: Design, detail: Sentence): Sentence {
  const root = design.params.root === '' ? rootSentence(design) : undefined;
  return root ? say`${detail} ${root}` : detail;
}

export function statusOf(design: Design, state: TilesState): Status {
  const progress = progressOf(design, state);
  return { ...progress, detail: withChosenRoot(design, progress.detail) };
}

export function explainKnot(design: Design, state: TilesState, { cycle }: Knot): Status {
  const input = cycle.find((queue) => (queue & (SLOTS - 1)) >= FIRST_INPUT);
  const start = queueMention(design, input ?? cycle[0]);
  const detail =
    input === undefined
      ? say`The ${start} is one of ${cycle.length} full buffers in a ring, and each waits for the next.`
      : say`The ${start} is full, and its task's output is stuck behind messages that wait for such a queue.`;
  const offer =
    input === undefined && !design.params.bubble
      ? { label: 'Keep a bubble', edit: { params: { bubble: true } } }
      : { label: 'Separate the channels', edit: { params: { sharedChannel: false } } };
  const headline = `Deadlock since tick ${state.now}`;
  return status('deadlocked', 'fault', headline, withChosenRoot(design, detail), { offers: [offer] });
}
