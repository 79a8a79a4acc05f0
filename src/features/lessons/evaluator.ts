// Works out a lesson's figures and answers by running them. Nothing that a student reports is believed.
import type { Host, System } from '../../engine/contract';
import type { CheckReport } from '../../engine/debugger';
import { LIMITS } from '../../engine/limits';
import { buildMachine, type Machine } from '../../engine/machine';
import { scenarioOf, specify, type Specification } from '../../engine/scenario/given';
import type { Edit } from '../../engine/scenario/scenario';
import { InputError, lineError } from '../../lib/errors';
import { formatNumber } from '../../lib/numbers';
import { bytesOf } from '../../lib/plain-data';
import { debuggerOf, debugContextOf } from '../../session/debug-context';
import { draftOfName } from '../../session/open';
import { NO_FILES } from '../../session/setup';
import { parseFormula, type Value } from './formats/formula';
import { PLACEHOLDER, type Lesson, type Passage, type Reading, type Step, type RunSpec } from './formats/lesson';
import { placeholdersOf } from './formats/read-lesson';
import { runTo, scopeOf, type StoppedRun, type Known } from './run-to';

const MOST_KEPT = 64;
const CHECK_NAMES: Readonly<Record<string, (report: CheckReport) => Value>> = {
  verdict: ({ verdict }) => verdict,
  channels: ({ channels }) => channels,
  dependencies: ({ dependencies }) => dependencies ?? NaN,
  cycleLength: ({ cycle }) => cycle?.length ?? 0,
  routeFaults: ({ findings }) => findings.length,
};

/** Keeps the latest results, since a lesson asks about the same few runs many times. */
function kept<Result>(store: Map<string, Result>, subject: unknown, make: () => Result): Result {
  const key = JSON.stringify(subject);
  const result = store.get(key) ?? make();
  store.delete(key);
  store.set(key, result);
  if (store.size > MOST_KEPT) store.delete(store.keys().next().value as string);
  return result;
}

function specifyAll(system: System, start: Specification, edits: readonly Edit[]): Specification {
  return edits.reduce((sofar, edit) => specify(system, sofar, edit), start);
}

export function shownValue(value: Value): string {
  return typeof value === 'number' ? formatNumber(value) : String(value);
}

/** A step of a lesson. */
export interface StepRef {
  readonly lesson: Lesson;
  readonly step: Step;
}

/** Runs `work`, and blames a line of the lesson for its complaint, unless that has one already. */
export async function atLine<Result>(
  lesson: Lesson,
  line: number,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isBare = error instanceof InputError && !error.message.startsWith(`${lesson.file}, line `);
    throw isBare ? lineError(lesson.file, line, error.message) : error;
  }
}

export class Evaluator {
  private readonly host: Host;
  private readonly machines = new Map<string, Promise<Machine>>();
  private readonly stoppedRuns = new Map<string, StoppedRun>();
  private readonly checks = new Map<string, Promise<CheckReport>>();
  private readonly figures = new WeakMap<Reading, Promise<Value>>();
  private keptBytes = 0;

  /** It has no way to read a file, so neither a lesson nor an answer can name one. */
  constructor(sandbox?: Host['sandbox']) {
    this.host = { ...NO_FILES, sandbox };
  }

  /** What the lesson gives for a step. Like a student's values, these never follow another key. */
  specification({ lesson, step: { scene } }: StepRef): Promise<Specification & { system: System }> {
    return atLine(lesson, scene.line, async () => {
      const { system, ...start } = await draftOfName(scene.target);
      return { system, ...specifyAll(system, start, scene.changes) };
    });
  }

  /** The step's machine, after some further changes. */
  async machine(ref: StepRef, changes: readonly Edit[] = []): Promise<Machine> {
    const { system, ...written } = await this.specification(ref);
    // Without a preset's title, the page does not take the scenario for that preset.
    const final = { ...scenarioOf(system, specifyAll(system, written, changes)), title: undefined };
    return kept(this.machines, final, () => buildMachine(system, final, this.host));
  }

  /** `attempt` is what a student changed. The run's own change comes after it. */
  async tick(ref: StepRef, { at, change }: RunSpec, attempt: Edit = {}): Promise<number> {
    const machine = await this.machine(ref, [attempt, change]);
    const known = await this.known(ref, machine, typeof at === 'object' && 'when' in at ? [at.when] : []);
    return this.reachStop(machine, at, known).run.tick;
  }

  async read(ref: StepRef, reading: Reading, attempt: Edit = {}): Promise<Value> {
    const { formula, at, change } = reading;
    const machine = await this.machine(ref, [attempt, change]);
    const formulas = typeof at === 'object' && 'when' in at ? [formula, at.when] : [formula];
    const known = await this.known(ref, machine, formulas, reading);
    return parseFormula(formula).evaluate(scopeOf(machine, known, () => this.reachStop(machine, at, known)));
  }

  /** Puts the value of each formula in its place. */
  async fill(ref: StepRef, passage: Passage): Promise<string> {
    const values = new Map<string, string>();
    for (const { formula, line } of placeholdersOf(passage)) {
      const value = await atLine(ref.lesson, line, () => this.read(ref, { formula, line, change: {}, at: 'end' }));
      values.set(formula, shownValue(value));
    }
    return passage.text.replace(PLACEHOLDER, (whole, formula: string) => values.get(formula) ?? whole).trim();
  }

  private reachStop(machine: Machine, at: RunSpec['at'], known: Known): StoppedRun {
    const given = typeof at === 'object' && 'when' in at ? [...known] : [];
    return kept(this.stoppedRuns, [machine.scenario, at, given], () => {
      const stopped = runTo(machine, at, known);
      this.keptBytes += bytesOf(stopped.run.state);
      // Answers that choose huge machines must not add up until the marker runs out of memory.
      if (this.keptBytes > LIMITS.historyBytes) this.forgetRuns();
      return stopped;
    });
  }

  private forgetRuns(): void {
    this.stoppedRuns.clear();
    this.machines.clear();
    this.keptBytes = 0;
  }

  /** The names that are not read from the run: variables, figures and the checker's. A figure sees only earlier ones. */
  private async known({ lesson }: StepRef, machine: Machine, formulas: string[], asker?: Reading): Promise<Known> {
    const all = lesson.steps.flatMap((step) => step.figures.map((figure) => ({ step, figure })));
    const own = all.findIndex(({ figure }) => figure === asker);
    const visible = own < 0 ? all : all.slice(0, own);
    const known = new Map<string, Value>(Object.entries(lesson.variables));
    for (const name of formulas.flatMap((formula) => parseFormula(formula).names)) {
      const found = visible.find(({ figure }) => figure.name === name);
      const isOwn = Object.hasOwn(machine.system.params, name) || Object.hasOwn(machine.system.metrics, name);
      if (found) known.set(name, await this.figure({ lesson, step: found.step }, found.figure));
      else if (Object.hasOwn(CHECK_NAMES, name) && !isOwn)
        known.set(name, CHECK_NAMES[name](await this.check(machine)));
    }
    return known;
  }

  private figure(ref: StepRef, figure: Reading): Promise<Value> {
    const value = this.figures.get(figure) ?? atLine(ref.lesson, figure.line, () => this.read(ref, figure));
    this.figures.set(figure, value);
    return value;
  }

  private check(machine: Machine): Promise<CheckReport> {
    return kept(this.checks, machine.scenario, async () =>
      (await debuggerOf(machine)).check(debugContextOf(machine, this.host, false)),
    );
  }
}
