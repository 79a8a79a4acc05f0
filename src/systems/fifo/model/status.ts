// The banner: the most important thing about the latest instant.
import { longerRun } from '../../../engine/backlog';
import { LIMITS } from '../../../engine/limits';
import type { Offer, Status } from '../../../engine/readout-types';
import { done, running, status } from '../../../engine/readouts';
import { capitalized, plural, say, type Sentence } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { lastStage } from '../../../parts/payne/fifo/crossing';
import { hasJustRisen, type Fifo } from '../../../parts/payne/fifo/fifo';
import { explainMark, latestEvents } from '../../../parts/payne/fifo/readings/events';
import { seenCount } from '../../../parts/payne/fifo/readings/frame';
import { explainFlag, explainMove } from '../../../parts/payne/fifo/readings/inspect-crossing';
import { CLIENT, namesOf } from '../../../parts/payne/fifo/readings/names';
import { onBothSides } from '../../../parts/payne/fifo/readings/reliability';
import { mishapCount, MISHAPS } from '../../../parts/payne/fifo/scoreboard';
import { decode, nanoseconds, OTHER, SIDES, type FifoSpec, type SideName } from '../../../parts/payne/fifo/spec';
import { hasWrittenAll, isFinished, type Bench, type BenchState } from './bench';
import { visibleWindow } from './params';

const WARNINGS = { reset: 'Reset', 'false-sample': 'False sample', metastable: 'Metastable' };

function tally({ fifo: { scoreboard } }: BenchState): string {
  const parts = MISHAPS.filter((fate) => scoreboard.counts[fate] > 0);
  return parts.map((fate) => `${formatCount(scoreboard.counts[fate])} ${fate}`).join(', ');
}

function remedy({ params, spec }: Bench, { hasBeenReset }: BenchState): Offer[] {
  if (params.fault !== 'none') return [{ label: 'Remove the fault', edit: { params: { fault: 'none' } } }];
  if (hasBeenReset) return [];
  if (spec.stages === 0) return [{ label: 'Add synchronizers', edit: { params: { design: 'binary' } } }];
  return spec.stages < 4 ? [{ label: 'Add a stage', edit: { params: { stages: spec.stages + 1 } } }] : [];
}

/** A design without synchronizers is never called sound, whatever one run found. */
function unsynchronizedStatus({ params, spec }: Bench, delivered: string, longer: Offer[]): Status {
  const isIdeal = spec.window === 0;
  const reason = isIdeal
    ? 'But the metastability window is 0, which hides the hazard.'
    : 'But that was luck: a flag that changes just before an edge can lose or repeat a word.';
  const turnOn = { label: 'Turn metastability on', edit: { params: { metastableWindow: visibleWindow(params) } } };
  const offers = isIdeal ? [turnOn] : longer;
  return status('done', 'warning', 'Unsafe: no synchronizer', `${delivered} ${reason}`, { offers });
}

function finalStatus(bench: Bench, state: BenchState): Status {
  const { scoreboard } = state.fifo;
  const { maxTicks } = bench.params;
  const delivered = `${plural(scoreboard.counts.delivered, 'word')} came out once and in order.`;
  if (mishapCount(scoreboard) > 0) {
    const detail = say`${delivered} See ${namesOf(bench.spec).scoreboard()}.`;
    return status('corrupted', 'fault', tally(state), detail, { offers: remedy(bench, state) });
  }
  const falseSamples = onBothSides(state.fifo, 'falseSamples');
  const despite = falseSamples > 0 ? ` ${plural(falseSamples, 'false sample')} did no harm.` : '';
  const offers = hasWrittenAll(bench, state) ? [] : longerRun('maxTicks', maxTicks, LIMITS.ticks);
  const missing = bench.params.words - scoreboard.counts.delivered;
  if (missing > 0 && state.ticks >= maxTicks) {
    const detail = `${delivered} ${formatCount(missing)} had not when the time ran out.`;
    return status('unfinished', 'warning', 'Out of time', detail, { offers });
  }
  if (bench.spec.stages === 0) return unsynchronizedStatus(bench, delivered, offers);
  return done('Nothing lost', delivered + despite, offers);
}

function explainEdge(spec: FifoSpec, fifo: Fifo, risen: readonly SideName[]): Sentence {
  const names = namesOf(spec);
  if (risen.length === 0) return say`Both pointers are at 0, so ${names.ring()} is empty.`;
  const mover = risen.find((side) => fifo[side].moved);
  if (mover) return explainMove(spec, fifo, mover);
  const [side] = risen;
  const last = lastStage(fifo[side].synchronizer);
  if (spec.stages > 0 && last.before !== last.code) {
    const [was, is] = [decode(spec, last.before), seenCount(spec, fifo, side)];
    return say`The ${CLIENT[side]} now sees ${names.pointer(OTHER[side])} at ${is}, not ${was}.`;
  }
  return fifo[side].enable ? explainFlag(spec, fifo, side) : say`The ${CLIENT[side]} is not enabled.`;
}

export function statusOf(bench: Bench, state: BenchState): Status {
  if (isFinished(bench, state)) return finalStatus(bench, state);
  const { spec } = bench;
  const { fifo } = state;
  const mishap = fifo.scoreboard.mishaps.at(-1);
  if (mishap) {
    const detail = say`At ${nanoseconds(mishap.time)}: ${explainMark(spec, mishap)}`;
    return status('running', 'fault', tally(state), detail, { offers: remedy(bench, state) });
  }
  const events = latestEvents(spec, fifo);
  for (const [kind, headline] of Object.entries(WARNINGS)) {
    const event = events.find((each) => each.kind === kind);
    if (event) return status('running', 'warning', headline, event.text);
  }
  const risen = SIDES.filter((side) => hasJustRisen(fifo, side));
  const headline = ['Ready', capitalized(`${risen[0]} edge`), 'Both edges'][risen.length];
  return running(headline, explainEdge(spec, fifo, risen));
}
