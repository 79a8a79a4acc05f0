import { LEAN_HISTORY } from '../engine/history/checkpoints';
import { advance, runBefore, workFor, type Work } from '../engine/history/replay';
import { Run } from '../engine/history/run';
import { Timeline } from '../engine/history/timeline';
import type { ThingId } from '../engine/sentence';
import { describeSignal, findSignal, usualSignals, type Signal, type SignalInfo } from '../engine/signals';
import { GroupRecord, type GroupQuery, type GroupReport } from '../engine/signals/group-record';
import { findGroups, groupsOfThing, membersOf, MOST_MEMBERS } from '../engine/signals/signal-groups';
import { SignalSummary, type SignalReport } from '../engine/signals/signal-summary';
import type { Envelope } from '../engine/signals/time-series';
import { Tracer, type TraceFormat } from '../engine/signals/traces/trace';
import { WaveRecorder, type WaveWindow } from '../engine/signals/waves';
import { InputError } from '../lib/errors';
import { formatCount } from '../lib/numbers';
import type { TracePiece, WaveReading } from './protocol';

const SLICE_MS = 8;
const TRACE_SLICE_MS = 30;

export interface TraceOrder {
  readonly id: number;
  readonly format: TraceFormat;
  /** None, for the system's usual ones. */
  readonly signals: readonly string[];
  readonly firstTick: number;
  readonly lastTick: number;
}

export interface GroupChoices {
  readonly groups: readonly SignalInfo[];
  readonly complete: boolean;
}

function byCode(signal: Signal): Signal {
  return signal.codeOf ? { ...signal, read: signal.codeOf } : signal;
}

/** For the codes that stand steady in a waveform, and the one at the cursor. */
function digitsOfCodes({ digitsOf }: Signal, { low, high }: Envelope, atCursor: number): Map<number, string> {
  if (!digitsOf) return new Map();
  const codes = new Set([atCursor, ...low.filter((code, i) => code === high[i])]);
  return new Map([...codes].filter((code) => code < 0).map((code) => [code, digitsOf(code)]));
}

/** The replays behind waveforms, plots and traces. Each call works for a slice of time, and is repeated until done. */
export class Instruments {
  private recorder: { readonly key: string; readonly waves: WaveRecorder } | undefined;
  private counted: SignalSummary | undefined;
  private grouping: { readonly work: Work<SignalInfo[]>; found?: SignalInfo[] } | undefined;
  private grouped: { readonly pattern: string; readonly record: GroupRecord } | undefined;
  private tracing:
    | { readonly id: number; readonly preparing: Work<[Tracer, number]>; ready?: [Tracer, number] }
    | undefined;

  constructor(private readonly timeline: Timeline) {}

  waves(names: readonly string[], window: WaveWindow): WaveReading {
    const { timeline } = this;
    const { model, run } = timeline;
    // A stored signal may have been read since.
    const key = JSON.stringify([names, names.map((name) => model.stored?.find(name) !== undefined)]);
    if (this.recorder?.key !== key) {
      const signals = names.flatMap((name) => findSignal(model, name) ?? []).map(byCode);
      this.recorder = { key, waves: new WaveRecorder(timeline, signals) };
    }
    const { signals } = this.recorder.waves;
    const waves = this.recorder.waves.read(window, SLICE_MS);
    const values = signals.map((signal) => signal.read(run.state));
    const digits = signals.map((signal, i) => digitsOfCodes(signal, waves.envelopes[i], values[i]));
    return { ...waves, signals: signals.map(describeSignal), values, digits };
  }

  /** Undefined if there is no such signal. The window is cut to the ticks that the run has reached. */
  summary(name: string, firstTick: number, wantedLast: number): SignalReport | undefined {
    const { timeline, counted } = this;
    const lastTick = Math.min(wantedLast, timeline.horizon);
    if (
      counted?.signal.name !== name ||
      counted.firstTick !== firstTick ||
      counted.lastTick > Math.max(lastTick, firstTick - 1)
    ) {
      const signal = findSignal(timeline.model, name);
      this.counted = signal && new SignalSummary(timeline, signal, firstTick);
    }
    return this.counted?.read(lastTick, SLICE_MS);
  }

  /** The groups that can be plotted, and after them each listed signal as a group of one. */
  groups(selection: ThingId | undefined): GroupChoices {
    const { model, scenario } = this.timeline;
    this.grouping ??= { work: findGroups(model, new Run(model, scenario)) };
    const found = (this.grouping.found ??= workFor(this.grouping.work, SLICE_MS)?.value);
    if (!found) return { groups: [], complete: false };
    const all = [
      ...found,
      ...(selection === undefined ? [] : groupsOfThing(model, selection)),
      ...model.signals.map(describeSignal),
    ];
    return { groups: [...new Map(all.map((group) => [group.name, group])).values()], complete: true };
  }

  /** Undefined if the group has no member. It covers the ticks that the run has reached. */
  group(pattern: string, query: GroupQuery, mostMembers?: number): GroupReport | undefined {
    const { timeline } = this;
    const lastTick = Math.min(timeline.horizon, timeline.end ?? Infinity);
    if (this.grouped?.pattern !== pattern || this.grouped.record.lastTick > lastTick) {
      const signals = membersOf(timeline.model, pattern).slice(0, MOST_MEMBERS);
      if (signals.length === 0) return undefined;
      this.grouped = { pattern, record: new GroupRecord(timeline, signals) };
    }
    const { record } = this.grouped;
    return record.report(query, record.extend(lastTick, TRACE_SLICE_MS), mostMembers);
  }

  trace(order: TraceOrder): TracePiece {
    const isFirst = this.tracing?.id !== order.id;
    if (!this.tracing || isFirst) this.tracing = { id: order.id, preparing: this.prepareTrace(order) };
    this.tracing.ready ??= workFor(this.tracing.preparing, TRACE_SLICE_MS)?.value;
    if (!this.tracing.ready) return { text: '', tick: order.firstTick, isFirst, isLast: false };
    const [tracer, lastTick] = this.tracing.ready;
    const deadline = performance.now() + TRACE_SLICE_MS;
    const text = tracer.nextPiece(lastTick, () => performance.now() < deadline);
    const isLast = tracer.hasReached(lastTick);
    if (isLast) this.tracing = undefined;
    return { text: isLast ? text + tracer.lastPiece() : text, tick: tracer.run.tick, isFirst, isLast };
  }

  /** The tracer, and the tick at which it must stop. */
  private *prepareTrace({
    format,
    signals: names,
    firstTick,
    lastTick: wantedLast,
  }: TraceOrder): Work<[Tracer, number]> {
    const { timeline } = this;
    const { model, scenario, end, horizon } = timeline;
    let lastTick = Math.min(wantedLast, end ?? Infinity);
    if (model.waits && lastTick > horizon) {
      // A deadlock is found only in hindsight.
      const scout = new Timeline(model, scenario, LEAN_HISTORY);
      while (!scout.seek(lastTick, SLICE_MS)) yield;
      lastTick = scout.tick;
    }
    const before = Math.max(0, Math.min(firstTick, lastTick) - 1);
    const run = runBefore(timeline, before);
    yield* advance(run, before);
    if (firstTick > (run.finished ? run.tick : lastTick))
      throw new InputError(`The run ends before tick ${formatCount(firstTick)}.`);
    const signals = names.flatMap((name) => findSignal(model, name) ?? []);
    return [new Tracer(run, format, scenario.system, signals.length > 0 ? signals : usualSignals(model)), lastTick];
  }
}
