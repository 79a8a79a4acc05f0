import type { Timeline } from '../engine/history/timeline';
import { paramsAt } from '../engine/scenario/scenario';
import { describeSignal, signalsOfThing } from '../engine/signals';
import { Follower, RecentEvents } from '../engine/signals/recorders';
import type { Readings, SnapshotRequest } from './protocol';

const REPLAY_SLICE_MS = 10;

/** Takes the panels' readings from a timeline, keeping its replays from one request to the next. */
export class Observer {
  private recentEvents: RecentEvents;
  private follower: Follower | undefined;

  constructor(private readonly timeline: Timeline) {
    this.recentEvents = new RecentEvents(timeline);
  }

  /** Replays are made only once the run has `arrived`, so that they never slow it. */
  read(
    { selection, events: wantsEvents, eventFilter = {} }: SnapshotRequest,
    arrived: boolean,
  ): { readings: Readings; complete: boolean } {
    const { timeline } = this;
    const { model, run } = timeline;
    if (selection !== this.follower?.subject)
      this.follower = selection === undefined ? undefined : new Follower(timeline, selection);
    const journey = arrived && this.follower ? this.follower.read(REPLAY_SLICE_MS) : null;
    if (JSON.stringify(eventFilter) !== JSON.stringify(this.recentEvents.filter))
      this.recentEvents = new RecentEvents(timeline, eventFilter);
    const events = arrived && wantsEvents ? this.recentEvents.read(REPLAY_SLICE_MS) : null;
    const heard = events === null ? undefined : this.recentEvents.soFar();
    const readings = {
      tick: timeline.tick,
      horizon: timeline.horizon,
      status: { ...timeline.status(), measured: model.measuredWindow?.(run.state) ?? { from: 0 } },
      metrics: model.metrics(run.state),
      params: paramsAt(timeline.scenario, run.time),
      series: timeline.overview.series(run),
      breakdowns: model.breakdowns?.(run.state) ?? [],
      inspection: selection === undefined ? undefined : model.inspect(run.state, selection),
      journey: journey ?? undefined,
      signals: selection === undefined ? [] : signalsOfThing(model, selection).map(describeSignal),
      events: heard?.earlier,
      laterEvents: heard?.later,
      isSeekingEvents: events === undefined,
    };
    return { readings, complete: journey !== undefined && events !== undefined };
  }
}
