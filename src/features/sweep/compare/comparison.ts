import type { Host } from '../../../engine/contract';
import { workFor, type Work } from '../../../engine/history/replay';
import { buildMachine, type Machine } from '../../../engine/machine';
import type { ParamValue, ParamValues } from '../../../engine/params';
import type { Inspection, Metrics, Status, Trend } from '../../../engine/readout-types';
import { editScenario } from '../../../engine/scenario/edit';
import { sideEffectsOf } from '../../../engine/scenario/followers';
import type { ActionRequest, Edit, Scenario } from '../../../engine/scenario/scenario';
import type { ThingId } from '../../../engine/sentence';
import type { TimeUnit } from '../../../engine/signals';
import type { Series } from '../../../engine/signals/overview';
import { InputError } from '../../../lib/errors';
import { formFields, type FormField } from '../../../session/form-fields';
import { identityOf, thingSentBy } from '../../../session/identity';
import { statusWithWindow } from '../../../session/observer';
import { notesOf, openTarget } from '../../../session/open';
import type { Outcome } from '../../../session/protocol';
import { outcomeOf } from '../../../session/session';
import { entryOf } from '../../../systems/registry';
// Two designs of one system, on one clock and with one seed. A change that fails leaves both as they were.
import { both, findDivergence, type Both, type Divergence } from '../divergence';
import type { Column } from '../plan';
import { measuresOf } from '../planner';
import { figuresOf } from '../point';
import { ClockedRun } from './clocked-run';

const SLICE_MS = 20;

export interface Pair {
  /** Goes up with each new pair, so that a snapshot of an old one can be told. */
  readonly build: number;
  readonly sides: Both<{
    readonly scenario: Scenario;
    readonly scene: unknown;
    readonly fields: readonly FormField[];
    readonly figures: Metrics;
    readonly notes: readonly string[];
  }>;
  /** After an edit: the other fields that changed with it, in a sentence. */
  readonly sideEffects?: string;
  /** After an edit: the selection, if it is still the same thing. After an action: what that sent. */
  readonly selection?: ThingId;
  readonly measures: readonly Column[];
  readonly trend?: Trend;
  readonly timeUnit?: TimeUnit;
  readonly tickTime: number;
}

export interface SideSnapshot {
  readonly tick: number;
  readonly frame: unknown;
  readonly status: Status;
  readonly metrics: Metrics;
  readonly inspection?: Inspection;
  /** Of the first trend, by time. */
  readonly series?: Series;
  /** Once it has arrived, if asked for. */
  readonly stateHash?: string;
}

export interface PairSnapshot {
  readonly build: number;
  /** The latest instant of either side. */
  readonly time: number;
  /** The next instant of either. Infinity when both are over. */
  readonly nextTime: number;
  readonly likelyEnd: number;
  readonly arrived: boolean;
  readonly sides: Both<SideSnapshot>;
}

export interface PairRequest {
  readonly time: number;
  readonly focuses: Both<unknown>;
  readonly selection?: ThingId;
  readonly hash?: boolean;
}

export interface DivergenceSearch {
  readonly build: number;
  /** They are alike up to this time. */
  readonly time: number;
  readonly isOver: boolean;
  readonly found?: Divergence;
}

/** Other values of the main parameters, with the one that a system's debugger judges first. */
function alternativesOf({ system, scenario }: Machine): ParamValues[] {
  const { params } = scenario;
  const judged = entryOf(system.id).debugger?.field;
  const main = formFields(system, scenario).filter(({ group }) => group === undefined);
  return [...main.filter(({ key }) => key === judged), ...main].flatMap(({ key, control }) => {
    const values: readonly ParamValue[] =
      'options' in control
        ? control.options.map(({ value }) => value)
        : 'stops' in control
          ? (control.stops ?? [])
          : [];
    return values.filter((value) => value !== params[key]).map((value) => ({ [key]: value }));
  });
}

export class Comparison {
  private runs: Both<ClockedRun> | undefined;
  private build = 0;
  private search: { work: Work<Divergence | undefined>; time: number } | undefined;

  constructor(private readonly host: Host) {}

  /** The scenarios are checked again. Without a second, the first meets a design that differs in one parameter. */
  open(first: unknown, second?: unknown): Promise<Outcome<Pair>> {
    return outcomeOf(async () => {
      const a = (await openTarget({ scenario: first }, this.host)).machine;
      if (second === undefined) return this.install([a, await this.rivalOf(a)]);
      const b = (await openTarget({ scenario: second }, this.host, { seed: String(a.scenario.seed) })).machine;
      if (a.system !== b.system) throw new InputError('Only two designs of one system can be compared.');
      return this.install([a, b]);
    });
  }

  edit(edits: Both<Edit | undefined>, selection?: ThingId): Promise<Outcome<Pair>> {
    return outcomeOf(async () => {
      const identities = (): Both<string | undefined> =>
        both(this.current(), ({ timeline }) => selection && identityOf(timeline, selection));
      const before = identities();
      const [a, b] = both(this.current(), ({ machine }) => machine);
      const pair = await this.install([await this.edited(a, edits[0]), await this.edited(b, edits[1])]);
      const said = both([a, b], ({ system, scenario }, side) =>
        sideEffectsOf(system, scenario, edits[side] ?? {}, pair.sides[side].scenario),
      );
      const isSame = identities().every((identity, side) => identity !== undefined && identity === before[side]);
      return { ...pair, sideEffects: [...new Set(said)].join(' ').trim() || undefined, ...(isSame && { selection }) };
    });
  }

  /** Does the same to both machines, so that they go on being offered the same traffic. */
  async act(request: ActionRequest): Promise<Outcome<Pair>> {
    const runs = this.current();
    const action = { time: Math.max(...runs.map(({ timeline }) => timeline.run.time)), ...request };
    const edits = both(runs, ({ machine }) => ({ actions: [...machine.scenario.actions, action] }));
    const outcome = await this.edit(edits);
    if ('problem' in outcome) return outcome;
    const sent = runs.flatMap(({ timeline }, side) =>
      timeline.run.time === action.time ? [thingSentBy(timeline, outcome.value.sides[side].scenario, action)] : [],
    );
    // One selection serves both sides, so it must have one name on both.
    return new Set(sent).size === 1 ? { value: { ...outcome.value, selection: sent[0] } } : outcome;
  }

  /** Works toward the time for one slice. Ask again until it has arrived. */
  look({ time, focuses, selection, hash }: PairRequest): PairSnapshot {
    const runs = this.current();
    const arrived = both(runs, (run) => run.seek(time, SLICE_MS)).every(Boolean);
    const sides = both(runs, ({ timeline, tickTime }, side): SideSnapshot => {
      const { model, run, tick, knot } = timeline;
      const series = timeline.overview.series(run).at(0);
      return {
        tick,
        frame: model.frame(run.state, focuses[side], selection, knot),
        status: statusWithWindow(timeline),
        metrics: model.metrics(run.state),
        inspection: selection === undefined ? undefined : model.inspect(run.state, selection),
        series: series && { ...series, ticks: series.ticks.map((at) => at * tickTime) },
        stateHash: hash && arrived ? timeline.stateHash() : undefined,
      };
    });
    const ends = runs.map(
      ({ timeline: { end, horizon, model, run }, tickTime }) =>
        tickTime * (end ?? Math.max(horizon, model.likelyEnd(run.state))),
    );
    const [reached, nextTime] = [
      Math.max(...runs.map((run) => run.time)),
      Math.min(...runs.map((run) => run.nextTime)),
    ];
    return { build: this.build, time: reached, nextTime, likelyEnd: Math.max(reached, ...ends), arrived, sides };
  }

  /** Searches on for one slice. Ask again until it is over. */
  seekDivergence(): DivergenceSearch {
    const machines = both(this.current(), ({ machine }) => machine);
    const search: NonNullable<Comparison['search']> = (this.search ??= {
      time: 0,
      work: findDivergence(machines, (time) => (search.time = time)),
    });
    const ending = workFor(search.work, SLICE_MS);
    if (ending) this.search = undefined;
    return { build: this.build, time: search.time, isOver: ending !== undefined, found: ending?.value };
  }

  private current(): Both<ClockedRun> {
    if (!this.runs) throw new Error('No comparison is open.');
    return this.runs;
  }

  private async edited(machine: Machine, edit: Edit | undefined): Promise<Machine> {
    return edit
      ? buildMachine(machine.system, editScenario(machine.system, machine.scenario, edit), this.host)
      : machine;
  }

  private async rivalOf(machine: Machine): Promise<Machine> {
    for (const params of alternativesOf(machine)) {
      const rival = await outcomeOf(() => this.edited(machine, { params }));
      if ('value' in rival) return rival.value;
    }
    return this.edited(machine, {});
  }

  private async install(machines: Both<Machine>): Promise<Pair> {
    const [{ system, model }] = machines;
    const figures = await Promise.all(machines.map(figuresOf));
    const measures = (await measuresOf(system)).filter(({ key }) => key !== 'ticks');
    const runs = both(machines, (machine) => new ClockedRun(machine));
    [this.runs, this.search] = [runs, undefined];
    return {
      build: ++this.build,
      sides: both(machines, ({ scenario, model: { scene } }, side) => ({
        scenario,
        scene,
        fields: formFields(system, scenario),
        figures: figures[side],
        notes: notesOf(machines[side]),
      })),
      measures,
      trend: model.trends.at(0),
      timeUnit: model.timeUnit,
      tickTime: Math.min(...runs.map(({ tickTime }) => tickTime)),
    };
  }
}
