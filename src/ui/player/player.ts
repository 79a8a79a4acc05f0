// One run on a stage: its worker, the changes that wait for it, and what it last showed.
// Stale work is fenced by `build` alone: a worker answers only for the machine that it has, and a player shows only that.
import { transfer } from 'comlink';
import type {
  Finding,
  Goal,
  Opened,
  Outcome,
  Position,
  Progress,
  Readings,
  Shown,
  Snapshot,
} from '../../session/protocol';
import type { Session } from '../../session/session';
import type { Awaiting, WorkerLink } from '../state/worker-link';
import type { Clock, Clocked, Store } from './clock';
import { Feed } from './feed';

const STEP_GLIDE_MS = 260;
const READINGS_EVERY_MS = 120;
const CRASH_LOOP_MS = 3000;
/** A worker that takes longer to hear of a cancellation is ended. */
const CANCEL_MS = 3000;

export const START: Position = { tick: 0, time: 0, horizon: 0, likelyEnd: 0, arrived: true };

export type Simulation = Awaiting<Session>;

export interface Caller {
  call<Result>(ask: (simulation: Simulation) => Promise<Result>): Promise<Result | undefined>;
}

export interface PlayerState {
  readonly opened?: Opened;
  readonly busy: boolean;
  readonly progress?: Progress;
  readonly position: Position;
  readonly readings?: Readings;
  readonly stateHash?: string;
  /** Why the last search stopped here. */
  readonly finding?: Finding;
}

export interface PlayerSetup {
  readonly store: Store<PlayerState>;
  readonly clock: Clock;
  /** Makes a link to a worker of its own. */
  readonly connect: () => WorkerLink<Simulation>;
  /** Finds the files that a scenario names, for a new worker. */
  readonly callWithFiles: <Value>(
    worker: Caller,
    ask: (simulation: Simulation) => Promise<Outcome<Value>>,
  ) => Promise<{ outcome: Outcome<Value> | undefined }>;
  readonly shown: () => Shown;
  /** Told before the run is opened again. There is no reason if the page stopped the worker. */
  readonly onDeath: (reason?: string) => void;
}

export class Player implements Clocked {
  /** Each machine has its own, so that a view never meets another's frame. */
  feed: Feed;
  /** The user has cancelled the command under way, so its failure is no news. */
  isCancelled = false;
  private worker: WorkerLink<Simulation>;
  /** A worker that is getting ready to take over, and the hand-over while it lasts. */
  private successor: WorkerLink<Simulation> | undefined;
  private handOver: Promise<void> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** What the view wants in its frames. */
  private focus: unknown;
  private lastRead: { readonly at: number; readonly selection?: string } = { at: -Infinity };
  private crashedAt = -Infinity;
  private reopenedAt: number | undefined;

  constructor(private readonly setup: PlayerSetup) {
    this.feed = new Feed(setup.clock.screen);
    this.worker = this.watched(setup.connect());
    setup.clock.players.push(this);
  }

  get state(): PlayerState {
    return this.setup.store.getState();
  }

  /** Starts the worker ahead of its first call. */
  wake(): void {
    this.worker.wake();
  }

  /** Resolves to undefined if the worker dies or throws, which counts as a crash. */
  async call<Result>(ask: (simulation: Simulation) => Promise<Result>): Promise<Result | undefined> {
    if (this.handOver) await this.handOver;
    const { worker } = this;
    const life = worker.wake();
    return worker.call(ask).catch((error: Error) => void worker.stop(error.message, life));
  }

  /** Commands run one at a time, in the order given. */
  enqueue<Result>(command: () => Promise<Result>): Promise<Result> {
    const { store } = this.setup;
    const done = this.queue.then(() => store.setState({ busy: true })).then(command);
    this.queue = done.catch(reportError).finally(() => {
      this.isCancelled = false;
      store.setState({ busy: false, progress: undefined });
    });
    return done;
  }

  /** Resolves once the commands given so far have been done. */
  settled(): Promise<unknown> {
    return this.queue;
  }

  /** Shows a machine that the worker has built or changed. The store takes the other `changes` in the same update. */
  adopt(opened: Opened, changes: Partial<PlayerState> = {}): void {
    const { opened: before } = this.state;
    const isSameMachine = before?.build === opened.build;
    if (!isSameMachine) this.feed = new Feed(this.setup.clock.screen);
    // The view keeps its layout for as long as the scene is the same object.
    const scene = isSameMachine ? before.scene : opened.scene;
    this.setup.store.setState({ opened: { ...opened, scene }, stateHash: undefined, finding: undefined, ...changes });
    this.setup.clock.resume(opened.goal);
  }

  /** Adopts another run, to which the last one's goal and focus mean nothing. */
  begin(opened: Opened, changes: Partial<PlayerState> = {}): void {
    this.focus = undefined;
    this.setup.clock.reset();
    this.adopt(opened, { position: START, readings: undefined, ...changes });
  }

  readonly setFocus = (focus: unknown): void => {
    this.focus = focus;
    this.setup.clock.refresh();
  };

  /** Interrupts a slow change, and leaves the run as it was. That ends the worker, unless it has much to read again. */
  interrupt(): void {
    const { worker } = this;
    if (!this.state.opened?.hasStreamedInput) return worker.stop();
    this.isCancelled = true;
    const timer = setTimeout(() => worker.stop(), CANCEL_MS);
    void this.call((simulation) => simulation.cancel()).then(() => clearTimeout(timer));
  }

  /** Lets go of the run and its workers. */
  close(): void {
    this.setup.store.setState({ opened: undefined });
    this.successor?.stop();
    this.worker.stop();
  }

  fetchSnapshot(goal: Goal | undefined): Promise<Snapshot | undefined> {
    const { clock, shown } = this.setup;
    const [{ playing }, at, wanted] = [clock.store.getState(), clock.screen.now(), shown()];
    const { selection } = wanted;
    const readings = !playing || at - this.lastRead.at > READINGS_EVERY_MS || selection !== this.lastRead.selection;
    if (readings) this.lastRead = { at, selection };
    const request = { ...wanted, build: this.state.opened?.build, goal, focus: this.focus, readings, hash: !playing };
    return this.call((simulation) => simulation.snapshot(request));
  }

  isCurrent(snapshot: Snapshot | undefined): boolean {
    return snapshot !== undefined && snapshot.build === this.state.opened?.build;
  }

  show({ position, frame, readings, stateHash, finding, wantsFreshThread }: Snapshot, isLeaving: boolean): void {
    const { playing, speed } = this.setup.clock.store.getState();
    const { readings: old } = this.state;
    this.feed.show(position.tick, frame, playing ? 1000 / speed : STEP_GLIDE_MS);
    // While the run is on its way the events stay as they were, rather than blink.
    const kept = !playing && !position.arrived && { events: old?.events, laterEvents: old?.laterEvents };
    this.setup.store.setState({
      position,
      stateHash: playing || isLeaving ? undefined : stateHash,
      ...(finding && !isLeaving && { finding }),
      readings: readings ? { ...readings, ...kept } : old,
    });
    if (wantsFreshThread) void this.moveToFreshWorker();
  }

  leaveRest(): void {
    this.setup.store.setState({ stateHash: undefined, finding: undefined });
  }

  private watched(worker: WorkerLink<Simulation>): WorkerLink<Simulation> {
    worker.onProgress = (progress) => this.setup.store.setState({ progress });
    worker.onDeath = (reason) => worker === this.worker && this.restart(reason);
    return worker;
  }

  private restart(reason: string | undefined): void {
    const { store, clock, callWithFiles, onDeath } = this.setup;
    const { opened, position } = this.state;
    // A scenario that crashes again at once is left at its start, so that it can still be saved or changed.
    const crashes = reason !== undefined && clock.screen.now() - this.crashedAt < CRASH_LOOP_MS;
    this.crashedAt = clock.screen.now();
    clock.reset(crashes ? 0 : clock.now);
    onDeath(reason);
    if (!opened || (crashes && this.reopenedAt === 0)) return;
    const tick = (this.reopenedAt = crashes ? 0 : position.tick);
    store.setState({ position: START, stateHash: undefined });
    void this.enqueue(async () => {
      const { scenario } = opened;
      const { outcome } = await callWithFiles(this, (simulation) => simulation.open({ scenario }, tick));
      if (outcome && 'value' in outcome && this.state.opened) this.adopt(outcome.value);
    });
  }

  /** The run goes on while a new worker builds its machine, and stays where it is if that one fails. */
  private async moveToFreshWorker(): Promise<void> {
    const { opened } = this.state;
    if (!opened) return;
    const { scenario, build } = opened;
    this.successor?.stop();
    const successor = (this.successor = this.setup.connect());
    const isWanted = (): boolean => this.state.opened === opened && this.successor === successor;
    const isReady = await this.setup
      .callWithFiles(successor, (simulation) => simulation.standBy(scenario))
      .then(
        ({ outcome }) => outcome && 'value' in outcome,
        () => false,
      );
    // Between commands, so that no change is left behind in the old worker.
    this.queue = this.queue.then(async () => {
      if (isReady && isWanted()) await (this.handOver = this.passRun(successor, build));
      else successor.stop();
      this.handOver = undefined;
    });
  }

  /** The history goes from worker to worker, since the page would stall while it copied so much. */
  private async passRun(successor: WorkerLink<Simulation>, build: string): Promise<void> {
    const { worker } = this;
    const { port1, port2 } = new MessageChannel();
    const [hasMoved] = await Promise.all([
      successor.call((simulation) => simulation.takeOver(transfer(port2, [port2]))),
      worker.call((simulation) => simulation.handOver(build, transfer(port1, [port1]))),
    ]).catch(() => [false]);
    this.successor = undefined;
    if (hasMoved) this.worker = this.watched(successor);
    (hasMoved ? worker : successor).stop();
  }
}
