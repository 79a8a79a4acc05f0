// Replays with a recorder attached, on a run of their own: the timeline pays nothing for them.
import { advance, checkpointBefore, runBefore, workFor, type Work } from '../history/replay';
import type { Run } from '../history/run';
import type { Timeline } from '../history/timeline';
import type { Journey, ModelEvent } from '../readout-types';
import type { ThingId } from '../sentence';
import type { EventLog } from '../system';
import { eventTest, type EventFilter } from './event-filter';

export interface LoggedEvent extends ModelEvent {
  /** The first tick whose state shows the event. */
  readonly tick: number;
}

const MOST_EVENTS = 100;
const MOST_LATER_EVENTS = 20;
const FIRST_REACH_TICKS = 16;

interface Heard {
  readonly tick: number;
  readonly describe: () => ModelEvent;
}

/** The events around the cursor that pass a filter, however far away they are. */
export class RecentEvents {
  /** Every such event after the tick `from`, up to the tick `to`. */
  private heard: Heard[] = [];
  private from = 0;
  private to = 0;
  private ahead: Run | undefined;
  private behind: Work | undefined;
  private reach = FIRST_REACH_TICKS;
  private readonly passes: ((event: ModelEvent) => boolean) | undefined;

  constructor(
    private readonly timeline: Timeline,
    readonly filter: EventFilter = {},
  ) {
    this.passes = eventTest(filter);
  }

  /** The last events up to the cursor. Undefined until the replay has caught up: ask again. */
  read(milliseconds: number): LoggedEvent[] | undefined {
    const { tick } = this.timeline;
    if (tick < this.from || this.to < checkpointBefore(this.timeline, tick - FIRST_REACH_TICKS)) {
      [this.from, this.to, this.heard, this.reach] = [tick, tick, [], FIRST_REACH_TICKS];
      this.ahead = this.behind = undefined;
    }
    const deadline = performance.now() + milliseconds;
    if (!this.listenAhead(deadline)) return undefined;
    while (this.from > 0 && this.countUpTo(tick) < MOST_EVENTS) {
      if (!workFor((this.behind ??= this.listenBehind()), deadline - performance.now())) return undefined;
      this.behind = undefined;
    }
    return this.soFar().earlier;
  }

  /** What has been found up to the cursor, and after it as far as the run has been. */
  soFar(): { earlier: LoggedEvent[]; later: LoggedEvent[] } {
    const split = this.countUpTo(this.timeline.tick);
    const described = (start: number, end: number): LoggedEvent[] =>
      this.heard.slice(Math.max(0, start), end).map(({ tick, describe }) => ({ ...describe(), tick }));
    return { earlier: described(split - MOST_EVENTS, split), later: described(split, split + MOST_LATER_EVENTS) };
  }

  private countUpTo(tick: number): number {
    return this.heard.findLastIndex((event) => event.tick <= tick) + 1;
  }

  private logInto(heard: Heard[], run: Run): EventLog {
    return {
      record: (describe) => {
        if (!this.passes || this.passes(describe())) heard.push({ tick: run.tick + 1, describe });
      },
    };
  }

  private listenAhead(deadline: number): boolean {
    const { timeline, heard } = this;
    const hasEnough = (): boolean =>
      this.to >= timeline.horizon || (heard.at(-MOST_LATER_EVENTS)?.tick ?? -1) > timeline.tick;
    if (hasEnough()) return true;
    const run = (this.ahead ??= runBefore(timeline, this.to));
    const log = this.logInto(heard, run);
    do {
      run.advanceTo(run.tick + 1, run.tick === this.to ? log : undefined);
      this.to = Math.max(this.to, run.tick);
      const dropped = this.to <= timeline.tick ? dropOldest(heard) : undefined;
      if (dropped !== undefined) [this.from, this.behind] = [dropped, undefined];
    } while (!hasEnough() && performance.now() < deadline);
    return hasEnough();
  }

  private *listenBehind(): Work {
    let from = Math.max(0, this.from - this.reach);
    const run = runBefore(this.timeline, from);
    yield* advance(run, from);
    const heard: Heard[] = [];
    const log = this.logInto(heard, run);
    while (run.tick < this.from) {
      run.advanceTo(run.tick + 1, log);
      from = dropOldest(heard) ?? from;
      yield;
    }
    [this.from, this.heard, this.reach] = [from, [...heard, ...this.heard], 4 * this.reach];
    if (this.heard.length <= 16 * MOST_EVENTS) return;
    // Stepping back through a long run must not keep all that lies ahead.
    this.to = Math.max(this.timeline.tick, this.heard[8 * MOST_EVENTS].tick);
    this.heard.length = this.countUpTo(this.to);
    this.ahead = undefined;
  }
}

/** Shortens a list that has grown long, by whole ticks. Returns the last tick that it no longer covers. */
function dropOldest(heard: Heard[]): number | undefined {
  if (heard.length <= 4 * MOST_EVENTS) return undefined;
  const firstKept = heard[heard.length - MOST_EVENTS].tick;
  const count = heard.findIndex(({ tick }) => tick === firstKept);
  heard.splice(0, count);
  return count > 0 ? firstKept - 1 : undefined;
}

/** The journey of one thing, from its birth to the cursor. */
export class Follower {
  private run: Run | undefined;
  private readonly events: LoggedEvent[] = [];

  constructor(
    private readonly timeline: Timeline,
    readonly subject: ThingId,
  ) {}

  /** Null if the thing has no journey at the cursor. Undefined until the replay has caught up: ask again. */
  read(milliseconds: number): Journey | null | undefined {
    const { timeline, subject, events } = this;
    const { journeys } = timeline.model;
    if (!journeys || (journeys.age(timeline.run.state, subject) ?? 'unborn') === 'unborn') return null;
    const run = (this.run ??= timeline.branch(({ state }) => journeys.age(state, subject) === 'unborn'));
    const log: EventLog = {
      subject,
      record: (describe) => {
        const event = describe();
        if (event.subject === subject) events.push({ ...event, tick: run.tick + 1 });
      },
    };
    const deadline = performance.now() + milliseconds;
    while (run.tick < timeline.tick && !run.finished && journeys.age(run.state, subject) !== 'arrived') {
      if (performance.now() > deadline) return undefined;
      run.advanceTo(run.tick + 1, log);
    }
    return journeys.chart(
      events.filter(({ tick }) => tick <= timeline.tick),
      timeline.run.time,
    );
  }
}
