import { workFor } from '../engine/history/replay';
import type { Timeline } from '../engine/history/timeline';
import { Search, type Hit } from '../engine/signals/search';
import { InputError } from '../lib/errors';
import { formatCount } from '../lib/numbers';
import type { Finding, Goal } from './protocol';
import { Scout } from './scout';

/** A run is worth a fresh thread once it has been behind its goal for about as long as the move would hold it up. */
const MOVE_MS = 150;
const MOVE_MS_PER_BYTE = 5 / 2 ** 20;

/** Where a timeline is heading: to a tick, to a time, or to wherever a search ends. */
export class Seeker {
  goal = 0;
  /** How long the run has been behind its goal since it last rested. -Infinity once it has asked for a thread. */
  behindMs = 0;
  private time: number | undefined;
  private scout: Scout | undefined;
  /** The tick of the latest action, while the run is being replayed up to it. */
  private actedAt = 0;
  private search: Search | undefined;
  private ended: { readonly hit?: Hit; readonly miss: string } | undefined;

  constructor(private readonly timeline: Timeline) {}

  get searched(): number | undefined {
    return this.search?.reached;
  }

  get nextTime(): number | undefined {
    return this.scout?.nextTime;
  }

  /** Whether the goal's tick is all that another thread would need to know. */
  get isPlain(): boolean {
    return !this.search && !this.ended && !this.scout && this.timeline.tick >= this.actedAt;
  }

  head(goal: Goal): void {
    this.search = this.ended = this.time = undefined;
    this.goal = typeof goal === 'number' ? goal : this.timeline.tick;
    if (typeof goal === 'number' && goal < this.actedAt) this.actedAt = 0;
    if (goal === 'here') this.goal = Math.max(this.goal, this.actedAt);
    if (typeof goal !== 'object') return;
    this.actedAt = 0;
    try {
      if ('time' in goal) this.time = goal.time;
      else this.search = new Search(this.timeline, goal.condition, goal.backward);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.ended = { miss: error.message };
    }
  }

  /** An action sends the run back to a checkpoint, though the cursor has not moved. */
  returnToAction(tick: number): void {
    this.head(tick);
    this.actedAt = tick;
  }

  /** Ends that replay, so that the next change does not land before the last one. */
  catchUp(): void {
    if (this.timeline.tick < this.actedAt) this.timeline.seek(this.actedAt);
  }

  /** Works for about `milliseconds`, and returns whether the run has arrived. */
  pursue(milliseconds: number): boolean {
    const { timeline, search, time } = this;
    if (time !== undefined) return (this.scout ??= new Scout(timeline)).seek(time, milliseconds);
    // The timeline follows a search ahead step by step: it is what shows progress, and what finds a deadlock.
    const arrived = timeline.seek(this.goal, milliseconds);
    if (!arrived) this.behindMs += milliseconds;
    if (!search || !arrived) return arrived;
    const outcome = workFor(search.work, milliseconds);
    if (!search.backward) this.goal = search.reached;
    if (!outcome) return false;
    this.goal = outcome.value?.tick ?? this.goal;
    this.search = undefined;
    const miss = search.backward ? 'That did not happen before this tick.' : 'The run ended before that happened.';
    this.ended = { hit: outcome.value, miss };
    return timeline.seek(this.goal, milliseconds);
  }

  /** True once in a long run, if it could move to another thread. */
  takeWishToMove(): boolean {
    const isLong = this.behindMs > MOVE_MS + MOVE_MS_PER_BYTE * this.timeline.checkpoints.bytes;
    if (!isLong || !this.isPlain) return false;
    this.behindMs = -Infinity;
    return true;
  }

  /** How the last search ended, once only. Ask when the run has arrived. */
  takeFinding(): Finding | undefined {
    const { ended } = this;
    this.ended = undefined;
    if (!ended) return undefined;
    return ended.hit?.tick === this.timeline.tick
      ? { found: true, message: `Tick ${formatCount(ended.hit.tick)}: ${ended.hit.reason}` }
      : { found: false, message: ended.miss };
  }
}
