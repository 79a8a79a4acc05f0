// "Run until": the nearest tick, after the cursor or before it, at which something comes to be so.
import { checkpointBefore, runBefore, type Work } from '../history/replay';
import type { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import { LIMITS } from '../limits';
import { plainText } from '../sentence';
import { signalNamed } from '../signals';
import type { EventLog, Model } from '../system';
import { checkWidth, digitsAsText } from './digits';
import { eventTest, type EventFilter } from './event-filter';

const COMPARISONS = {
  '=': (a: number, b: number) => a === b,
  '≠': (a: number, b: number) => a !== b,
  '<': (a: number, b: number) => a < b,
  '≤': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '≥': (a: number, b: number) => a >= b,
};

export type Comparison = keyof typeof COMPARISONS;

export type Condition =
  | { readonly kind: 'change'; readonly signal: string }
  | { readonly kind: 'value'; readonly signal: string; readonly comparison: Comparison; readonly value: number }
  | { readonly kind: 'event'; readonly filter: EventFilter }
  | { readonly kind: 'audit' };

export interface Hit {
  readonly tick: number;
  /** What happened there. */
  readonly reason: string;
}

/** Moves a run on by one tick, and says what happened if that tick meets the condition. */
type Stepper = () => string | undefined;

function watching<Value>(
  run: Run,
  read: (state: unknown) => Value,
  judge: (before: Value, after: Value) => string | false,
): Stepper {
  let value = read(run.state);
  return () => {
    const before = value;
    run.advanceTo(run.tick + 1);
    value = read(run.state);
    return judge(before, value) || undefined;
  };
}

function listening(run: Run, filter: EventFilter): Stepper {
  const passes = eventTest(filter);
  let heard: string | undefined;
  const log: EventLog = {
    record(describe) {
      if (heard !== undefined) return;
      const event = describe();
      if (!passes || passes(event)) heard = plainText(event.text);
    },
  };
  return () => {
    heard = undefined;
    run.advanceTo(run.tick + 1, log);
    return heard;
  };
}

/** A comparison or an audit counts when it turns, so that a search never stops on every tick of a long spell. */
function stepperFor(model: Model, condition: Condition): (run: Run) => Stepper {
  if (condition.kind === 'event') return (run) => listening(run, condition.filter);
  if (condition.kind === 'audit') {
    const isNew = (before: string[], after: string[]): string | false => {
      const problem = after.find((line) => !before.includes(line));
      return problem !== undefined && `The audit fails. ${problem}`;
    };
    return (run) => watching(run, (state) => model.audit(state), isNew);
  }
  const signal = signalNamed(model, condition.signal);
  if (condition.kind === 'value') checkWidth(signal);
  const shown = (value: number): string => {
    if (signal.digitsOf && value < 0) return digitsAsText(signal.digitsOf(value));
    return Number.isNaN(value) ? 'nothing' : (signal.states?.[value] ?? `${value}`);
  };
  const holds = (value: number): boolean =>
    condition.kind === 'value' &&
    COMPARISONS[condition.comparison](signal.codeOf && value < 0 ? NaN : value, condition.value);
  const judge = (before: number, after: number): string | false => {
    if (signal.kind === 'clock' && (condition.kind === 'change' || holds(1)))
      return after === 1 && `${signal.name} rises.`;
    const isMet = condition.kind === 'change' ? !Object.is(before, after) : holds(after) && !holds(before);
    return isMet && `${signal.name} goes from ${shown(before)} to ${shown(after)}.`;
  };
  return (run) => watching(run, (state) => signal.codeOf?.(state) ?? signal.read(state), judge);
}

export class Search {
  /** How far it has looked. */
  reached: number;
  /** Gives the hit, or undefined if the run ends or begins without one. */
  readonly work: Work<Hit | undefined>;
  private readonly stepperOf: (run: Run) => Stepper;

  /** Throws `InputError` for a signal that the model lacks. */
  constructor(
    private readonly timeline: Timeline,
    condition: Condition,
    readonly backward: boolean,
  ) {
    this.reached = timeline.tick;
    this.stepperOf = stepperFor(timeline.model, condition);
    this.work = backward ? this.lookBack() : this.lookAhead();
  }

  private *lookAhead(): Work<Hit | undefined> {
    const run = runBefore(this.timeline, this.reached);
    const step = this.stepperOf(run);
    while (!run.finished && run.tick < (this.timeline.end ?? LIMITS.ticks)) {
      const reason = step();
      this.reached = run.tick;
      if (reason !== undefined) return { tick: run.tick, reason };
      yield;
    }
    return undefined;
  }

  /** A model runs only forward, so this replays from one checkpoint after another, the latest first. */
  private *lookBack(): Work<Hit | undefined> {
    for (let last = this.reached - 1; last > 0; last = this.reached) {
      const first = checkpointBefore(this.timeline, last - 1);
      const run = runBefore(this.timeline, first);
      const step = this.stepperOf(run);
      let hit: Hit | undefined;
      while (run.tick < last) {
        const reason = step();
        if (reason !== undefined) hit = { tick: run.tick, reason };
        yield;
      }
      if (hit) return hit;
      this.reached = first;
    }
    return undefined;
  }
}
