import { workFor } from '../engine/history/replay';
import type { Timeline } from '../engine/history/timeline';
import { Search, type Hit } from '../engine/signals/search';
import { InputError } from '../lib/errors';
import { formatCount } from '../lib/numbers';
import type { Finding, Until } from './protocol';

/** Where a timeline is heading: to a tick, or to wherever a search ends. */
export class Seeker {
  goal = 0;
  /** The tick of the latest action, while the run is being replayed up to it. */
  private actedAt = 0;
  private search: Search | undefined;
  private ended: { readonly hit?: Hit; readonly miss: string } | undefined;

  constructor(private readonly timeline: Timeline) {}

  get searched(): number | undefined {
    return this.search?.reached;
  }

  head(goal: number | 'here' | Until): void {
    this.search = this.ended = undefined;
    this.goal = typeof goal === 'number' ? goal : this.timeline.tick;
    if (typeof goal === 'number' && goal < this.actedAt) this.actedAt = 0;
    if (goal === 'here') this.goal = Math.max(this.goal, this.actedAt);
    if (typeof goal !== 'object') return;
    this.actedAt = 0;
    try {
      this.search = new Search(this.timeline, goal.condition, goal.backward);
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
    const { timeline, search } = this;
    // The timeline follows a search ahead step by step: it is what shows progress, and what finds a deadlock.
    const arrived = timeline.seek(this.goal, milliseconds);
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
