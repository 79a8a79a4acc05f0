import type { Host, System } from '../engine/contract';
import { FULL_HISTORY } from '../engine/history/checkpoints';
import { tickAtTime, tickTimeOf } from '../engine/history/replay';
import { Timeline, type History } from '../engine/history/timeline';
import { LIMITS } from '../engine/limits';
import { buildMachine, checkActions, type Machine } from '../engine/machine';
import type { ParamValue } from '../engine/params';
import { editScenario } from '../engine/scenario/edit';
import { sideEffectsOf } from '../engine/scenario/followers';
import { editHolding, specificationOfDocument } from '../engine/scenario/given';
import { baseName, loadInputs } from '../engine/scenario/inputs';
import { readDocument, type Action, type ActionRequest, type Edit, type Scenario } from '../engine/scenario/scenario';
import { remarkOnUnfit, setAsideUnfit, withUnfitActions } from '../engine/scenario/unfit-actions';
import type { ThingId } from '../engine/sentence';
import { describeSignal, signalsOfThing, type SignalInfo } from '../engine/signals';
import type { GroupQuery, GroupReport } from '../engine/signals/group-record';
import type { SignalReport } from '../engine/signals/signal-summary';
import type { WaveWindow } from '../engine/signals/waves';
import { wiredLoops } from '../engine/wired-loops';
import { InputError, MissingFileError } from '../lib/errors';
import { without } from '../lib/records';
import { AnalysisService } from './analysis-service';
import { findStreamed, isStreamedOrCompanion, sniff, type StreamedDesign } from './design-file';
import { formFields } from './form-fields';
import { givenFiles, type HashAside } from './given-file';
import { identityOf, thingSentBy } from './identity';
import { Instruments, type GroupChoices, type TraceOrder } from './instruments';
import { misfitOf } from './misfit';
import { Observer } from './observer';
import { canOpen, notesOf, openTarget, type Overrides, type Target } from './open';
import { changesFromPreset, withOwnData, withTrueTitle } from './preset-changes';
import type { Opened, Outcome, Snapshot, SnapshotRequest, TracePiece, WaveReading } from './protocol';
import { readersOf, type Readers } from './readers';
import { Seeker } from './seeker';

const SLICE_MS = 8;
/** A step or a jump from rest gets longer, so that it mostly arrives in one answer. */
const JUMP_SLICE_MS = 40;
/** After a structural change, the run returns to the cursor only if that takes no longer. */
const QUICK_REPLAY_MS = 300;
/** The run stands still while its history is copied to another thread, and all of it would take seconds. */
const HANDED_HISTORY = { bytes: LIMITS.historyBytes / 4, evenCheckpoints: 128 };
const MOST_FOUND = 100;
const NOT_DESIGN = ['title', 'actions'];

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const missing = error instanceof MissingFileError && { missingFile: baseName(error.file), sha256: error.sha256 };
    return { problem: { message: error.message, key: error.key, ...missing } };
  }
}

interface Bench {
  readonly machine: Machine;
  readonly notes: readonly string[];
  readonly timeline: Timeline;
  readonly observer: Observer;
  readonly instruments: Instruments;
  readonly seeker: Seeker;
}

/** A run under way, as one thread hands it to another that has built the same scenario. */
interface HandedRun {
  readonly build: string;
  readonly notes: readonly string[];
  readonly goal: number;
  readonly history: History;
}

/** What watches a timeline. All of it is made anew when the timeline's actions change. */
function attachTo(timeline: Timeline): Pick<Bench, 'observer' | 'instruments' | 'seeker'> {
  return { observer: new Observer(timeline), instruments: new Instruments(timeline), seeker: new Seeker(timeline) };
}

function hasStreamedInput({ system, scenario }: Machine): boolean {
  return Object.keys(scenario.inputs).some((key) => system.inputs[key].isStreamed);
}

/** One open scenario with its timeline. A change that fails leaves it as it was. */
export class Session {
  /** For a scenario with a streamed input, of which this thread has what was read. */
  readonly analysis: AnalysisService;
  private bench: Bench | undefined;
  private build = '';
  /** Those of the first state that ticked. Another machine, a live edit or any replay wires more, and slows the run. */
  private firstLoops = 0;
  private pumping = false;
  private isCancelled = false;
  private files = new Map<string, Blob>();
  private readonly host: Host;

  /** @param later Runs a task after waiting messages have been handled, so that Pause always answers. */
  constructor(
    private readonly later: (task: () => void) => void,
    { hashAside, ...services }: Omit<Host, 'readFile'> & { readonly hashAside?: HashAside } = {},
    private readonly budget = FULL_HISTORY,
  ) {
    const progress = (task: string, share: number): void => {
      this.failIfCancelled();
      services.progress?.(task, share);
    };
    this.analysis = new AnalysisService(services.sandbox);
    this.host = {
      opensUnfinished: true,
      ...services,
      progress,
      ...givenFiles((name) => this.files.get(name), hashAside),
    };
  }

  /** The files that the next commands may name. They replace the earlier ones, whose names may mean others by now. */
  setFiles(files: readonly File[]): void {
    this.isCancelled = false;
    this.files = new Map(files.map((file) => [file.name, file]));
  }

  /** The first of the files that is a scenario or a configuration, if any. */
  async findOpenable(files: readonly File[]): Promise<string | undefined> {
    const starts = await Promise.all(files.map(sniff));
    return starts.find((file) => canOpen(file) && !isStreamedOrCompanion(file))?.name;
  }

  findStreamed(files: readonly File[]): Promise<StreamedDesign | undefined> {
    return findStreamed(files);
  }

  /** Fails the command under way, at its next report of progress or before it changes the run. */
  cancel(): void {
    this.isCancelled = true;
  }

  readersOf(file: string, open?: Scenario): Promise<Outcome<Readers>> {
    return outcomeOf(() => readersOf(file, open, this.host));
  }

  open(target: Target, tick?: number, overrides?: Overrides): Promise<Outcome<Opened>> {
    return outcomeOf(async () => {
      const { machine, notes, moment } = await openTarget(target, this.host, overrides);
      this.install(machine, notes, false);
      this.current().seeker.head(tick ?? moment.tick ?? 0);
      return { ...this.describe(), moment };
    });
  }

  /** Gets ready to take over a run of this scenario. Nothing ticks, so that run will be the thread's first. */
  standBy(scenario: Scenario): Promise<Outcome<void>> {
    return outcomeOf(async () => this.install((await openTarget({ scenario }, this.host)).machine, [], false));
  }

  /** Sends the run to a session that stands by, or else `false`, as during a search. */
  handOver(build: string, port: MessagePort): void {
    const { notes, timeline, seeker } = this.current();
    const mayMove = build === this.build && seeker.isPlain;
    port.postMessage(
      mayMove && ({ build, notes, goal: seeker.goal, history: timeline.save(HANDED_HISTORY) } satisfies HandedRun),
    );
  }

  async takeOver(port: MessagePort): Promise<boolean> {
    const { data: run } = await new Promise<MessageEvent<HandedRun | false>>((resolve) => (port.onmessage = resolve));
    port.close();
    if (!run) return false;
    const { timeline, seeker } = (this.bench = { ...this.current(), notes: run.notes });
    this.build = run.build;
    timeline.restore(run.history);
    seeker.head(run.goal);
    seeker.behindMs = -Infinity;
    return true;
  }

  /** Other keys may follow the edit, but not the `locked` ones: those that a lesson gives. */
  async edit(edit: Edit, locked: readonly string[] = []): Promise<Outcome<Opened>> {
    const outcome = await this.takeEdit(edit, locked);
    if ('value' in outcome || outcome.problem.missingFile) return outcome;
    const { machine, timeline } = this.current();
    const misfit = misfitOf(machine.system, timeline.scenario, edit, outcome.problem.message);
    return misfit ? { problem: { ...outcome.problem, misfit } } : outcome;
  }

  private takeEdit(edit: Edit, locked: readonly string[]): Promise<Outcome<Opened>> {
    return outcomeOf(async () => {
      const { machine, timeline, seeker } = this.current();
      const { system } = machine;
      seeker.catchUp();
      const keys = Object.keys(edit.params ?? {});
      if (timeline.tick > 0 && Object.keys(edit).length === 1 && keys.length === 1 && system.params[keys[0]]?.live) {
        return this.setLive(keys[0], editScenario(system, timeline.scenario, edit).params[keys[0]]);
      }
      const before = timeline.scenario;
      const editedBy = (fitter: System): Scenario => editHolding(fitter, withUnfitActions(before), edit, locked);
      const { scenario, note } = withOwnData(system, before, editedBy(system));
      const written = { ...withTrueTitle(system, before, scenario), actions: [] };
      const refit = (informed: System): Scenario => ({ ...written, params: editedBy(informed).params });
      const bare = await buildMachine(system, written, this.host, refit);
      const actions = scenario.actions.filter(({ type, key }) => type !== 'set' || !keys.includes(String(key)));
      const edited = { ...bare, scenario: setAsideUnfit(bare.model, { ...bare.scenario, actions }) };
      this.install(edited, notesOf(edited), true);
      const remarks = [
        note,
        sideEffectsOf(system, before, edit, bare.scenario),
        remarkOnUnfit(before, edit, edited.scenario),
      ];
      const sideEffects = remarks.filter(Boolean).join(' ');
      return { ...this.describe(), sideEffects: sideEffects || undefined };
    });
  }

  /** Does something to the machine at the cursor, or at the request's time. */
  act(request: ActionRequest & { readonly time?: number }): Promise<Outcome<Opened>> {
    return outcomeOf(() => {
      const { timeline, seeker } = this.current();
      seeker.catchUp();
      const action = { time: timeline.run.time, ...request };
      const scenario = this.withActions([...timeline.scenario.actions, action]);
      if (action.time < timeline.run.time) timeline.seek(tickAtTime(timeline, action.time));
      const sent = action.time === timeline.run.time ? thingSentBy(timeline, scenario, action) : undefined;
      return { ...this.rescript(scenario), sent };
    });
  }

  identityOf(thing: ThingId): string | undefined {
    return this.bench && identityOf(this.bench.timeline, thing);
  }

  /** Takes up another scenario at the cursor, or at `tick`. If the design is the same, the shared past is not run again. */
  async switchTo(scenario: unknown, tick?: number): Promise<Outcome<Opened>> {
    const { machine, timeline, seeker } = this.current();
    // The run may still be on its way to the cursor, as after the last switch.
    const cursor = tick ?? (seeker.goal < LIMITS.ticks ? seeker.goal : timeline.tick);
    const design = (document: unknown): string => JSON.stringify(without({ ...(document as object) }, NOT_DESIGN));
    if (design(scenario) !== design(timeline.scenario)) return this.open({ scenario }, cursor);
    return outcomeOf(() => {
      const { title, actions } = specificationOfDocument(machine.system, readDocument(scenario)).scenario;
      return this.rescript({ ...this.withActions(actions), title }, cursor);
    });
  }

  waves(names: readonly string[], window: WaveWindow): WaveReading | undefined {
    return this.bench?.instruments.waves(names, window);
  }

  summary(name: string, firstTick: number, lastTick: number): SignalReport | undefined {
    return this.bench?.instruments.summary(name, firstTick, lastTick);
  }

  groups(selection: ThingId | undefined): GroupChoices | undefined {
    return this.bench?.instruments.groups(selection);
  }

  group(pattern: string, query: GroupQuery, mostMembers?: number): GroupReport | undefined {
    return this.bench?.instruments.group(pattern, query, mostMembers);
  }

  tickAt(time: number): number | undefined {
    return this.bench && tickAtTime(this.bench.timeline, time);
  }

  signalsOf(thing: ThingId): SignalInfo[] {
    return this.bench ? signalsOfThing(this.bench.timeline.model, thing).map(describeSignal) : [];
  }

  searchSignals(query: string): SignalInfo[] {
    return this.bench?.timeline.model.stored?.search(query, MOST_FOUND) ?? [];
  }

  /** Those of these names that are stored signals. */
  describeStored(names: readonly string[]): SignalInfo[] {
    return names.flatMap((name) => this.bench?.timeline.model.stored?.describe(name) ?? []);
  }

  /** Those of them that are still to be read. */
  unreadSignals(names: readonly string[]): string[] {
    const stored = this.bench?.timeline.model.stored;
    return names.filter((name) => stored?.describe(name) && !stored.find(name));
  }

  /** `names` are all that are in use. */
  readSignals(names: readonly string[]): Promise<Outcome<void>> {
    return outcomeOf(async () => {
      const { system, scenario, model } = this.current().machine;
      // The page may have a copy by now, of a file that has since been overwritten.
      await loadInputs(system, scenario, this.host);
      await model.stored?.load(names, this.host.progress);
    });
  }

  simulation(): Promise<Outcome<unknown>> {
    return outcomeOf(() => this.current().machine.model.simulation?.());
  }

  /** The next piece of a trace. It starts again from its first whenever `order.id` is new. */
  trace(order: TraceOrder): Promise<Outcome<TracePiece>> {
    return outcomeOf(() => this.current().instruments.trace(order));
  }

  /** Undefined if the request is for another machine, whose ticks and focus mean nothing to this one. */
  snapshot(request: SnapshotRequest): Snapshot | undefined {
    const { build = this.build } = request;
    if (!this.bench || build !== this.build) return undefined;
    const { timeline, observer, seeker } = this.bench;
    const { model } = timeline;
    timeline.isPlaying = !request.hash;
    if (request.goal !== undefined) seeker.head(request.goal);
    const arrived = seeker.pursue(request.hash && typeof request.goal === 'number' ? JUMP_SLICE_MS : SLICE_MS);
    if (!arrived) this.keepPumping();
    else if (!timeline.isPlaying) seeker.behindMs = 0;
    this.firstLoops ||= wiredLoops();
    const started = performance.now();
    const { tick, horizon, end, run } = timeline;
    const panels = request.readings || timeline.atEnd ? observer.read(request, arrived) : { complete: true };
    const frame = model.frame(run.state, request.focus, request.selection, timeline.knot);
    const stateHash = request.hash && arrived ? timeline.stateHash() : undefined;
    const lastAction = model.timeUnit === 'ps' ? 0 : (timeline.scenario.actions.at(-1)?.time ?? 0);
    const likelyEnd = end ?? Math.max(horizon, lastAction, model.likelyEnd(run.state));
    const { searched, nextTime } = seeker;
    return {
      build,
      position: { tick, time: run.time, horizon, end, likelyEnd, arrived, searched, nextTime },
      wantsFreshThread:
        wiredLoops() > this.firstLoops && !hasStreamedInput(this.bench.machine) && seeker.takeWishToMove(),
      finding: arrived ? seeker.takeFinding() : undefined,
      frame,
      stateHash,
      ...panels,
      cost: performance.now() - started,
    };
  }

  private current(): Bench {
    if (!this.bench) throw new Error('No scenario is open.');
    return this.bench;
  }

  private failIfCancelled(): void {
    if (this.isCancelled) throw new InputError('It was cancelled.');
  }

  private keepPumping(): void {
    if (this.pumping) return;
    this.pumping = true;
    this.later(() => {
      this.pumping = false;
      if (!this.current().seeker.pursue(SLICE_MS)) this.keepPumping();
    });
  }

  private install(machine: Machine, notes: readonly string[], nearCursor: boolean): void {
    this.failIfCancelled();
    const cursor = nearCursor ? (this.bench?.timeline.tick ?? 0) : 0;
    const timeline = new Timeline(machine.model, machine.scenario, this.budget);
    this.bench = { machine, notes, timeline, ...attachTo(timeline) };
    this.build = Math.random().toString(36);
    this.bench.seeker.head(timeline.seek(cursor, QUICK_REPLAY_MS) ? timeline.tick : 0);
  }

  /** The new value holds from the cursor on, in place of any later changes of that key. */
  private setLive(key: string, value: ParamValue): Opened {
    const { scenario, run } = this.current().timeline;
    const standing = scenario.actions.filter(
      (action) => action.type !== 'set' || action.key !== key || action.time < run.time,
    );
    return this.rescript(this.withActions([...standing, { time: run.time, type: 'set', key, value }]));
  }

  private withActions(actions: readonly Action[]): Scenario {
    const { model, scenario: before } = this.current().timeline;
    const scenario = { ...before, actions: actions.toSorted((a, b) => a.time - b.time) };
    checkActions(model, scenario);
    return scenario;
  }

  /** Takes up a scenario of the same design, at `cursor` or else just where the run is. */
  private rescript(scenario: Scenario, cursor?: number): Opened {
    const bench = this.current();
    const { timeline } = bench;
    const { tick } = timeline;
    timeline.replaceActions(scenario);
    this.bench = { ...bench, ...attachTo(timeline) };
    if (cursor === undefined) this.bench.seeker.returnToAction(tick);
    else this.bench.seeker.head(cursor);
    return { ...this.describe(), scene: undefined };
  }

  private describe(): Opened {
    const { machine, notes, timeline, seeker } = this.current();
    const { system, model } = machine;
    const { scenario } = timeline;
    const fields = formFields(system, scenario);
    return {
      build: this.build,
      scenario,
      notes,
      presetChanges: changesFromPreset(system, scenario),
      fields,
      metrics: system.metrics,
      trends: model.trends,
      signals: model.signals.map(describeSignal),
      hasStoredSignals: model.stored !== undefined,
      hasStreamedInput: hasStreamedInput(machine),
      hasSimulation: model.simulation !== undefined,
      openingTick: model.openingTick,
      timeUnit: model.timeUnit,
      tickTime: tickTimeOf(timeline),
      scene: model.scene,
      goal: seeker.goal,
    };
  }
}
