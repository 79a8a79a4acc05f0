import { copyData, restoreData } from '../../lib/plain-data';
import type { Action, Scenario } from '../scenario/scenario';
import type { EventLog, Model } from '../system';
import { WaitGraph, type Knot } from '../wait-graph';

/** A run, frozen after some tick and the actions due by then. */
export interface Checkpoint {
  readonly tick: number;
  readonly actionsDone: number;
  readonly actionsInTime: number;
  readonly state: unknown;
}

/** One model state moving forward through a scenario. It keeps no history. */
export class Run {
  tick = 0;
  state: unknown;
  private actionsDone = 0;
  /** Those of them up to the last that could still bear on the results. */
  private actionsInTime = 0;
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

  /** The last actions so far, if they came when the model had finished and did not set it going again. */
  get lateActions(): readonly Action[] {
    return this.actions.slice(this.actionsInTime, this.actionsDone);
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
    const { tick, actionsDone, actionsInTime } = this;
    return { tick, actionsDone, actionsInTime, state: copyData(this.state) };
  }

  /** Goes to a checkpoint or, without one, to the start. */
  restore(checkpoint?: Checkpoint): void {
    this.state = checkpoint ? restoreData(this.state, checkpoint.state) : this.model.initial(this.scenario.seed);
    this.tick = checkpoint?.tick ?? 0;
    this.actionsDone = checkpoint?.actionsDone ?? 0;
    this.actionsInTime = checkpoint?.actionsInTime ?? 0;
    this.applyDueActions();
  }

  /** What can never move again, if anything, whatever actions are still to come. */
  findKnot(): Knot | undefined {
    const { model } = this;
    const { waits } = model;
    if (!waits) return undefined;
    const graphOf = (state: unknown): WaitGraph => {
      const graph = new WaitGraph();
      waits.draw(state, graph);
      return graph;
    };
    const present = graphOf(this.state);
    let knot = present.findKnot();
    const coming = knot ? this.actions.slice(this.actionsDone).filter((action) => waits.mayUntie?.(action)) : [];
    if (coming.length === 0) return knot;
    // What is stuck stays as it is until each action comes, so they can be tried on it now.
    const trial = copyData(this.state);
    const later: WaitGraph[] = [];
    for (const action of coming) {
      model.act(trial, action);
      later.push(graphOf(trial));
      knot = present.findLastingKnot(later);
      if (!knot) break;
    }
    return knot;
  }

  /** The tick that reaches the goal, or the next action, is a plain one. */
  private ticksFreeToSkip(goal: number): number {
    const nextActionAt = this.actions.at(this.actionsDone)?.time ?? Infinity;
    return Math.min(goal - this.tick, nextActionAt - this.time) - 1;
  }

  private applyDueActions(): void {
    const { model, state, actions, time } = this;
    while (this.actionsDone < actions.length && actions[this.actionsDone].time <= time) {
      const action = actions[this.actionsDone++];
      const wasOver = this.tick > 0 && model.finished(state);
      model.act(state, action);
      const [isOver, isOutOfTime] = [model.finished(state), model.isOutOfTime?.(state) ?? false];
      // A setting needs traffic still to come. Any other action may bring its own.
      const isLate = wasOver && (action.type === 'set' ? isOver || isOutOfTime : isOver && isOutOfTime);
      if (!isLate) this.actionsInTime = this.actionsDone;
    }
  }
}
