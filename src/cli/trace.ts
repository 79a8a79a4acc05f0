// A trace of a whole run, for the command line and for scripts.
import { LEAN_HISTORY } from '../engine/history/checkpoints';
import { Run } from '../engine/history/run';
import { Timeline } from '../engine/history/timeline';
import type { Machine } from '../engine/machine';
import { signalNamed, usualSignals, type Signal, type SignalSource, type StoredSignals } from '../engine/signals';
import { membersOf, MOST_MEMBERS } from '../engine/signals/signal-groups';
import { Tracer, type TraceFormat } from '../engine/signals/traces/trace';
import { InputError, quote } from '../lib/errors';
import { formatCount } from '../lib/numbers';

const STRETCH_TICKS = 1024;

function signalsNamed(source: SignalSource, name: string): Signal[] {
  const members = name.includes('*') ? membersOf(source, name) : [];
  if (members.length > MOST_MEMBERS)
    throw new InputError(`The limit on a group such as ${quote(name)} is ${formatCount(MOST_MEMBERS)} signals.`);
  return members.length > 0 ? members : [signalNamed(source, name)];
}

/** With no names, the system's usual signals. A wrong name is refused before any stored signal is read. */
export async function signalsToTrace(
  source: SignalSource,
  names: readonly string[],
  progress?: Parameters<StoredSignals['load']>[1],
): Promise<readonly Signal[]> {
  if (names.length === 0) return usualSignals(source);
  for (const name of names) if (source.stored && !source.stored.describe(name)) signalsNamed(source, name);
  await source.stored?.load(names, progress);
  return [...new Set(names)].flatMap((name) => signalsNamed(source, name));
}

export function* tracePieces(
  { model, scenario }: Machine,
  format: TraceFormat,
  signals: readonly Signal[],
  goal: number,
): Generator<string> {
  const tracer = new Tracer(new Run(model, scenario), format, scenario.system, signals);
  // A deadlock is found only in hindsight, so a second run goes ahead to learn where the trace ends.
  const scout = model.waits && new Timeline(model, scenario, LEAN_HISTORY);
  while (!tracer.hasReached(Math.min(goal, scout?.end ?? goal))) {
    const stretch = Math.min(goal, tracer.run.tick + STRETCH_TICKS);
    scout?.seek(stretch);
    const stop = scout?.tick ?? stretch;
    while (!tracer.hasReached(stop)) yield tracer.nextPiece(stop);
  }
  yield tracer.lastPiece();
}
