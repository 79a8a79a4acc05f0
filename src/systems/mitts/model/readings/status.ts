// The banner: who suffers most, what the online search is doing, or how the run ended.
import { longerRun } from '../../../../engine/backlog';
import { LIMITS } from '../../../../engine/limits';
import type { Status } from '../../../../engine/readout-types';
import { done, running } from '../../../../engine/readouts';
import { say, type Sentence } from '../../../../engine/sentence';
import { coreMention } from '../../../../parts/memory/core/readings';
import { NONE } from '../../../../parts/memory/dram/state';
import { failureStatus } from '../../../../parts/memory/formats/ranking-function';
import type { Design } from '../design';
import type { MittsState } from '../state';

export function isFinished({ params }: Design, { now, custom }: MittsState): boolean {
  return now >= params.cycles || custom.failure.length > 0;
}

/** Undefined unless the online search is at work. */
function searchStep({ tiles, params }: Design, { online }: MittsState): Sentence | undefined {
  const { step, generation, favourite, isBreeding, children } = online;
  if (step === NONE) return undefined;
  const stage = `Generation ${generation + 1} of ${params.onlineGenerations}`;
  if (favourite !== NONE)
    return say`${stage}: ${coreMention(tiles[favourite].core)} has top priority, to measure its rate alone.`;
  if (isBreeding) return say`${stage}: ${coreMention(tiles[0].core)} stops to breed the next.`;
  return say`${stage}: trying setting ${step - tiles.length + 1} of ${children.length}.`;
}

function verdict({ tiles }: Design, slowdowns: readonly number[]): Sentence {
  const worst = slowdowns.indexOf(Math.max(...slowdowns));
  const { core, program } = tiles[worst];
  const who = say`${coreMention(core)} (${program.name}) takes ${slowdowns[worst].toFixed(2)} times as long as`;
  return tiles.length > 1 ? say`Worst off, ${who} alone.` : say`The program on ${who} with no throttle.`;
}

export function statusOf(design: Design, state: MittsState, slowdowns: readonly number[]): Status {
  if (state.custom.failure !== '') return failureStatus(state.custom);
  const step = searchStep(design, state);
  const detail = verdict(design, slowdowns);
  if (!isFinished(design, state)) return running(step ? 'Searching' : 'Running', step ?? detail);
  const offers = longerRun('cycles', design.params.cycles, LIMITS.ticks);
  return done('Done', detail, offers);
}
