import type { EventLog, Model } from './contract';
import { copyData, restoreData } from './plain-data';
import type { Action, Scenario } from './scenario';
import { WaitGraph, type Knot } from './wait-graph';

/** A run, frozen after some tick and the actions due by then. */
export interface Checkpoint {
  readonly tick: number;
  readonly actionsDone: number;
  readonly state: unknown;
}

/** One model state moving forward through a scenario. It keeps no history. */
export class Run {
  tick = 0;
  state: unknown;
  private actionsDone = 0;
  private readonly actions: readonly Action[];

  constructor(
    readonly model: Model,
    private readonly scenario: Scenario,
    from?: Checkpoint,
  ) {
    this.actions = scenario.actions;
    this.restore(from);
  }

  get time(): number {
    return this.model.time(this.state);
  }

  /** A model that has finished goes on if an action is still to come. */
  get finished(): boolean {
    return this.actionsDone === this.actions.length && this.model.finished(this.state);
  }

  /** Ticks until `goal`, or until the model finishes. */
  advanceTo(goal: number, log?: EventLog): void {
    const { model, state, actions } = this;
    while (this.tick < goal && !this.finished) {
      if (model.idling?.isIdle(state)) this.tick += model.idling.skip(state, this.ticksFreeToSkip(goal));
      model.tick(state, log);
      this.tick++;
      if (this.actionsDone < actions.length) this.applyDueActions();
    }
  }

  save(): Checkpoint {
    return { tick: this.tick, actionsDone: this.actionsDone, state: copyData(this.state) };
  }

  /** Goes to a checkpoint or, without one, to the start. */
  restore(checkpoint?: Checkpoint): void {
    this.state = checkpoint ? restoreData(this.state, checkpoint.state) : this.model.initial(this.scenario.seed);
    this.tick = checkpoint?.tick ?? 0;
    this.actionsDone = checkpoint?.actionsDone ?? 0;
    this.applyDueActions();
  }

  /** What can never move again, if anything. */
  findKnot(): Knot | undefined {
    const { waits } = this.model;
    if (!waits || this.actions.slice(this.actionsDone).some((action) => waits.mayUntie?.(action))) return undefined;
    const graph = new WaitGraph();
    waits.draw(this.state, graph);
    return graph.findKnot();
  }

  /** The tick that reaches the goal, or the next action, is a plain one. */
  private ticksFreeToSkip(goal: number): number {
    const { actions, actionsDone } = this;
    return (
      Math.min(goal - this.tick, actionsDone < actions.length ? actions[actionsDone].time - this.time : Infinity) - 1
    );
  }

  private applyDueActions(): void {
    const { actions, time } = this;
    while (this.actionsDone < actions.length && actions[this.actionsDone].time <= time) {
      this.model.act(this.state, actions[this.actionsDone++]);
    }
  }
}
