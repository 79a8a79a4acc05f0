// The transport: where its players should be, and the one round of requests in flight that takes them there.
import type { Goal, Opened, Position, Snapshot, Until } from '../../session/protocol';
import { LONGEST_LAPSE_MS, type Screen } from './screen';

export const FULL_SPEED = Infinity;
/** In ticks a second. At full speed a rewind would be one jump. */
const FASTEST_REWIND = 2000;
const FULL_SPEED_FRAME_MS = 66;
/** While a run is busy, frames take no more than one part in this many of its time. */
const FRAME_SHARE = 12;

export interface Store<State> {
  getState(): State;
  setState(changes: Partial<State>): void;
}

/** What a clock needs of each player that it moves. */
export interface Clocked {
  readonly state: { readonly opened?: Opened; readonly position: Position };
  fetchSnapshot(goal: Goal | undefined): Promise<Snapshot | undefined>;
  isCurrent(snapshot: Snapshot | undefined): boolean;
  /** `isLeaving` if the clock has a newer goal. */
  show(snapshot: Snapshot, isLeaving: boolean): void;
  leaveRest(): void;
}

export interface ClockState {
  readonly playing: boolean;
  /** In ticks a second. */
  readonly speed: number;
}

/** It counts ticks, but time if it moves several machines whose ticks differ in length. */
export class Clock {
  readonly players: Clocked[] = [];
  /** It stands until every player has had it. The box tells it from an equal one that is set meanwhile. */
  private goal: { readonly to: number | 'here' | Until } | undefined;
  /** Where the players are heading. While they play, it moves on between their instants. */
  private cursor = 0;
  /** Where playing stops, which way it goes, and the ticks that it takes at once. */
  private playback = { stopAt: Infinity, direction: 1, firstStep: 0 };
  private pacedAt = 0;
  private isStale = false;
  private isPulling = false;

  constructor(
    readonly store: Store<ClockState>,
    readonly screen: Screen,
  ) {}

  /** The latest instant of any player. */
  get now(): number {
    return Math.max(...this.positions.map(({ tick, time }) => (this.countsTime ? time : tick)));
  }

  /** The next instant of any player. Infinity when all are at their ends. */
  get next(): number {
    return Math.min(
      ...this.positions.map(({ tick, end, nextTime = tick + 1 }) => (tick === end ? Infinity : nextTime)),
    );
  }

  get hasArrived(): boolean {
    return this.positions.every(({ arrived }) => arrived);
  }

  /** The instant that the players are at or, after a jump, on their way to. */
  get heading(): number {
    if (this.store.getState().playing || this.goal?.to === 'here') return this.now;
    const end = this.countsTime ? Infinity : Math.max(...this.positions.map(({ end = Infinity }) => end));
    return Math.min(Math.floor(this.cursor), end);
  }

  /** Asks for new snapshots. */
  readonly refresh = (): void => {
    this.isStale = true;
    if (!this.isPulling) void this.pull();
  };

  readonly jumpTo = (instant: number): void => this.start(Math.max(0, Math.round(instant)), false);

  readonly runUntil = (until: Until): void => this.start(until, false);

  /** Goes to the neighbouring instant. In ticks, quick presses add up. */
  readonly step = (by: number): void =>
    this.jumpTo(!this.countsTime ? this.heading + by : by < 0 ? this.now - 1 : this.next);

  readonly play = (): void => this.playTo(Infinity);

  readonly playTo = (stopAt: number): void => {
    const isOver = this.next === Infinity;
    this.playback = { stopAt, direction: 1, firstStep: isOver ? 0 : 1 };
    this.start(isOver ? 0 : undefined, true);
  };

  /** Plays backward, as far as the start. */
  readonly rewind = (): void => {
    this.playback = { stopAt: 0, direction: -1, firstStep: 0 };
    this.start(this.store.getState().playing ? 'here' : undefined, true);
  };

  readonly pause = (): void => {
    this.head('here');
    this.store.setState({ playing: false });
    this.refresh();
  };

  readonly setSpeed = (speed: number): void => {
    if (this.store.getState().playing) this.head('here');
    this.store.setState({ speed });
  };

  /** Stops, and forgets where it was going. */
  reset(instant = 0): void {
    [this.goal, this.cursor] = [undefined, instant];
    this.store.setState({ playing: false });
  }

  /**
   * A player has a changed machine, which is heading for `tick`. One alone takes the clock there, unless the user has
   * since sent it elsewhere. One of several must come to the others.
   */
  resume(tick: number): void {
    if (this.players.length > 1) this.goal = { to: Math.floor(this.cursor) };
    else if (this.store.getState().playing || (this.goal?.to ?? 'here') === 'here')
      [this.goal, this.cursor] = [undefined, tick];
    this.refresh();
  }

  private get positions(): Position[] {
    return this.players.map(({ state }) => state.position);
  }

  private get countsTime(): boolean {
    return this.players.length > 1 && this.players[0].state.opened?.timeUnit === 'ps';
  }

  private head(wanted: number | 'here' | Until): void {
    // Several players would each stop somewhere else.
    const to = wanted === 'here' && this.players.length > 1 ? this.now : wanted;
    this.goal = { to };
    this.cursor = typeof to === 'number' ? to : this.now;
    this.isStale = true;
  }

  private start(goal: number | 'here' | Until | undefined, playing: boolean): void {
    if (goal !== undefined) this.head(goal);
    this.pacedAt = this.screen.now();
    for (const player of this.players) player.leaveRest();
    this.store.setState({ playing });
    this.refresh();
  }

  /** Sets the next goal when an instant is due. A run that lags is not hurried. */
  private pace(): void {
    const lapse = Math.min(LONGEST_LAPSE_MS, this.screen.now() - this.pacedAt);
    this.pacedAt = this.screen.now();
    if (this.goal || !this.hasArrived) return;
    const { speed } = this.store.getState();
    const { stopAt, direction, firstStep } = this.playback;
    if (speed === FULL_SPEED && direction > 0) return this.head(stopAt);
    const ticks = firstStep + ((speed === FULL_SPEED ? FASTEST_REWIND : speed) * lapse) / 1000;
    const tickLength = this.countsTime ? Math.min(...this.players.map(({ state }) => state.opened?.tickTime ?? 1)) : 1;
    this.playback.firstStep = 0;
    this.cursor = (direction > 0 ? Math.min : Math.max)(stopAt, this.cursor + direction * ticks * tickLength);
    if (this.isCursorNow) return;
    this.goal = { to: Math.floor(this.cursor) };
    this.isStale = true;
  }

  private get isCursorNow(): boolean {
    return this.cursor >= this.now && this.cursor < this.next;
  }

  private async pull(): Promise<void> {
    this.isPulling = true;
    try {
      while (this.players.every(({ state }) => state.opened) && (this.isStale || this.store.getState().playing)) {
        if (this.store.getState().playing) this.pace();
        if (!this.isStale) await this.screen.nextRefresh();
        else if (!(await this.fetchSnapshots())) break;
      }
    } finally {
      // At once, not in a later task: a panel that has just been drawn may be about to ask again.
      this.isPulling = false;
    }
  }

  /** Resolves to false if it is no use asking again: a worker has another machine, or none, until its player resumes. */
  private async fetchSnapshots(): Promise<boolean> {
    const { goal, players, screen } = this;
    const sent = this.countsTime && typeof goal?.to === 'number' ? { time: goal.to } : goal?.to;
    this.isStale = false;
    const replies = await Promise.all(players.map((player) => player.fetchSnapshot(sent)));
    const snapshots = replies.filter((reply, i): reply is Snapshot => players[i].isCurrent(reply));
    if (snapshots.length < players.length) return this.isStale;
    if (this.goal === goal) this.goal = undefined;
    this.publish(snapshots);
    const restUntil = screen.now() + Math.max(...snapshots.map((snapshot) => this.restAfter(snapshot)));
    while (!this.goal && screen.now() < restUntil) await screen.nextRefresh();
    return true;
  }

  private publish(snapshots: readonly Snapshot[]): void {
    for (const [i, player] of this.players.entries()) player.show(snapshots[i], this.goal !== undefined);
    if (snapshots.some(({ position, complete }) => !position.arrived || !complete)) this.isStale = true;
    if (this.goal || (!this.hasArrived && snapshots[0].position.searched === undefined)) return;
    const { playing } = this.store.getState();
    const isOver = this.next === Infinity;
    if (!playing || isOver || !this.isCursorNow) this.cursor = this.now;
    const { stopAt, direction } = this.playback;
    if (playing && this.hasArrived && ((isOver && direction > 0) || this.now === stopAt)) this.pause();
  }

  /** A run that is busy gets time to itself, unless it is being watched at a set pace. */
  private restAfter({ position, cost }: Snapshot): number {
    const { playing, speed } = this.store.getState();
    if (position.arrived || (playing && speed !== FULL_SPEED)) return 0;
    return Math.min(Math.max(playing ? FULL_SPEED_FRAME_MS : 0, FRAME_SHARE * cost), LONGEST_LAPSE_MS);
  }
}
