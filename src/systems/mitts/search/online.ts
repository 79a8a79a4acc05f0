/** The online genetic search, which tries settings on the running programs.
 *
 *   a generation:  each core on top for an epoch ─▶ each child for an epoch ─▶ breeding, on core 0
 */
import { ask, ranked, tell } from '../../../engine/genetic';
import { sumOf } from '../../../lib/numbers';
import { rerank } from '../../../parts/memory/dram/choice';
import { NEVER, NONE } from '../../../parts/memory/dram/state';
import type { Design } from '../model/design';
import { blankReadings, estimateSlowdown, lap } from '../model/meter';
import type { MittsParams } from '../model/params';
import { setAllowances, totalPrice } from '../model/price';
import type { MittsState, Online, Reading } from '../model/state';
import { creditSpace, median, OBJECTIVES } from './genome';

const EPOCHS_TO_A_BREEDING = 4;
/** How many generations, and how many children, are remembered for the drawing. */
const REMEMBERED = 240;

export function createOnline(design: Design): Online {
  return {
    nextAt: design.searchesOnline ? 0 : NEVER,
    phase: 0,
    generation: 0,
    step: NONE,
    favourite: NONE,
    isBreeding: false,
    marks: blankReadings(design),
    aloneRates: new Float64Array(design.tiles.length),
    parents: [],
    children: [],
    scores: [],
    history: [],
    tried: [],
  };
}

export function phaseLength({ cycles, search, phases }: MittsParams): number {
  return Math.ceil(cycles / (search === 'phased' ? phases : 1));
}

export function searchLength({ params: { epoch, onlinePopulation, onlineGenerations }, tiles }: Design): number {
  return onlineGenerations * (epoch * (tiles.length + onlinePopulation) + Math.ceil(epoch / EPOCHS_TO_A_BREEDING));
}

/** Lower is better. It sees only what hardware counters show, never the true slowdown. */
function scoreChild(design: Design, { online, shapers }: MittsState, laps: readonly Reading[]): number {
  const ipc = sumOf(laps, ({ retired, cycles }) => retired / cycles);
  const cost = totalPrice(design, shapers);
  online.tried = [...online.tried.slice(1 - REMEMBERED), { cost, ipc }];
  const slowdowns = laps.map((shared, core) => estimateSlowdown(online.aloneRates[core], shared));
  if (design.params.objective === 'efficiency') return -ipc / cost;
  if (design.params.objective === 'fairness') return Math.max(...slowdowns);
  return sumOf(slowdowns) / slowdowns.length;
}

function endStep(design: Design, state: MittsState): void {
  const { online } = state;
  const laps = lap(state, online.marks);
  if (online.favourite !== NONE) {
    const { reads, cycles, excess } = laps[online.favourite];
    const rate = reads / Math.max(1, cycles - excess);
    online.aloneRates[online.favourite] += (rate - online.aloneRates[online.favourite]) / (online.generation + 1);
  } else if (online.isBreeding) online.generation++;
  else if (online.step !== NONE) online.scores.push(scoreChild(design, state, laps));
}

function chooseParents({ params }: Design, online: Online): void {
  const { sign } = OBJECTIVES[params.objective];
  const scores = online.scores.map((score) => [score]);
  const trials = tell(online.parents, online.children.splice(0), scores);
  // The search counts generations by its last trial.
  online.parents = ranked(trials)
    .slice(0, params.onlinePopulation)
    .map((trial) => ({ ...trial, generation: online.generation }));
  const summary = { best: sign * online.parents[0].score[0], median: sign * median(online.scores.splice(0)) };
  online.history = [...online.history.slice(1 - REMEMBERED), summary];
}

/** Ends one step and starts the next. A phase whose search outlasts it delays the next phase. */
export function advanceSearch(design: Design, state: MittsState): void {
  const { params, tiles } = design;
  const { online, now } = state;
  const { genes, starts, decode } = creditSpace(params);
  endStep(design, state);
  const isSettled = online.isBreeding && online.generation === params.onlineGenerations;
  if (online.step === NONE) online.generation = 0;
  online.step = isSettled ? NONE : online.isBreeding ? 0 : online.step + 1;
  if (online.step === 0) {
    // A new phase keeps only the best setting of the last.
    const lastPhase = online.generation === 0 ? online.parents.splice(0) : [];
    const heirs = lastPhase.slice(0, 1).map(({ genome }) => genome);
    const space = { genes, starts: [...heirs, ...starts], population: params.onlinePopulation, budget: Infinity };
    online.children = ask({ ...space, seed: state.seed + online.phase }, online.parents);
  }
  const child = online.step - tiles.length;
  online.favourite = child < 0 ? online.step : NONE;
  online.isBreeding = child === online.children.length;
  online.nextAt = now + (online.isBreeding ? Math.ceil(params.epoch / EPOCHS_TO_A_BREEDING) : params.epoch);
  if (online.isBreeding) chooseParents(design, online);
  if (isSettled) online.nextAt = Math.min(NEVER, ++online.phase * phaseLength(params));
  // While rates alone are measured the shapers are off, or as wide open as the budget allows.
  const open = params.budget > 0 ? starts[0] : undefined;
  const genome = online.isBreeding || isSettled ? online.parents[0].genome : child >= 0 ? online.children[child] : open;
  setAllowances(design, state, genome ? decode(genome) : []);
  rerank(state.dram);
}
