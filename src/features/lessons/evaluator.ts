// Works out a lesson's figures and answers by running them. Nothing that a student reports is believed.
import type { System } from '../../engine/contract';
import type { CheckReport } from '../../engine/debugger';
import type { Machine } from '../../engine/machine';
import { scenarioOf, specify, type Specification } from '../../engine/scenario/given';
import type { Edit } from '../../engine/scenario/scenario';
import { InputError, lineError } from '../../lib/errors';
import { formatNumber } from '../../lib/numbers';
import { draftOfName } from '../../session/open';
import { parseFormula, type Value } from './formats/formula';
import { PLACEHOLDER, type Lesson, type Passage, type Reading, type Step, type RunSpec } from './formats/lesson';
import { placeholdersOf } from './formats/read-lesson';
import { RunCache } from './run-cache';
import { scopeOf, type Known } from './run-to';
const CHECK_NAMES: Readonly<Record<string, (report: CheckReport) => Value>> = {
  verdict: ({ verdict }) => verdict,
  channels: ({ channels }) => channels,
  dependencies: ({ dependencies }) => dependencies ?? NaN,
  cycleLength: ({ cycle }) => cycle?.length ?? 0,
  routeFaults: ({ findings }) => findings.length,
};

function specifyAll(system: System, start: Specification, edits: readonly Edit[]): Specification {
  return edits.reduce((sofar, edit) => specify(system, sofar, edit), start);
}

export function shownValue(value: Value): string {
  return typeof value === 'number' ? formatNumber(value) : String(value);
}

/** Of one step of a lesson. */
export class Evaluator {
  constructor(
    private readonly runs: RunCache,
    readonly lesson: Lesson,
    readonly step: Step,
  ) {}

  /** Runs `work`, and blames a line of the lesson for its complaint, unless that has one already. */
  async atLine<Result>(line: number, work: () => Result | Promise<Result>): Promise<Result> {
    const { file } = this.lesson;
    try {
      return await work();
    } catch (error) {
      const isBare = error instanceof InputError && !error.message.startsWith(`${file}, line `);
      throw isBare ? lineError(file, line, error.message) : error;
    }
  }

  /** What the lesson gives for the step. Like a student's values, these never follow another key. */
  specification(): Promise<Specification & { system: System }> {
    const { scene } = this.step;
    return this.atLine(scene.line, async () => {
      const { system, ...start } = await draftOfName(scene.target);
      return { system, ...specifyAll(system, start, scene.changes) };
    });
  }

  /** The step's machine, after some further changes. */
  async machine(changes: readonly Edit[] = []): Promise<Machine> {
    const { system, ...written } = await this.specification();
    // Without a preset's title, the page does not take the scenario for that preset.
    const final = { ...scenarioOf(system, specifyAll(system, written, changes)), title: undefined };
    return this.runs.machine(system, final);
  }

  /** `attempt` is what a student changed. The run's own change comes after it. */
  async tick({ at, change }: RunSpec, attempt: Edit = {}): Promise<number> {
    const machine = await this.machine([attempt, change]);
    const known = await this.known(machine, typeof at === 'object' && 'when' in at ? [at.when] : []);
    return this.runs.runTo(machine, at, known).run.tick;
  }

  async read(reading: Reading, attempt: Edit = {}): Promise<Value> {
    const { formula, at, change } = reading;
    const machine = await this.machine([attempt, change]);
    const formulas = typeof at === 'object' && 'when' in at ? [formula, at.when] : [formula];
    const known = await this.known(machine, formulas, reading);
    return parseFormula(formula).evaluate(scopeOf(machine, known, () => this.runs.runTo(machine, at, known)));
  }

  /** Puts the value of each formula in its place. */
  async fill(passage: Passage): Promise<string> {
    const values = new Map<string, string>();
    for (const { formula, line } of placeholdersOf(passage)) {
      const value = await this.atLine(line, () => this.read({ formula, line, change: {}, at: 'end' }));
      values.set(formula, shownValue(value));
    }
    return passage.text.replace(PLACEHOLDER, (whole, formula: string) => values.get(formula) ?? whole).trim();
  }

  /** The names that are not read from the run: variables, figures and the checker's. A figure sees only earlier ones. */
  private async known(machine: Machine, formulas: string[], asker?: Reading): Promise<Known> {
    const { runs, lesson } = this;
    const all = lesson.steps.flatMap((step) => step.figures.map((figure) => ({ step, figure })));
    const own = all.findIndex(({ figure }) => figure === asker);
    const visible = own < 0 ? all : all.slice(0, own);
    const known = new Map<string, Value>(Object.entries(lesson.variables));
    for (const name of formulas.flatMap((formula) => parseFormula(formula).names)) {
      const found = visible.find(({ figure }) => figure.name === name);
      const isOwn = Object.hasOwn(machine.system.params, name) || Object.hasOwn(machine.system.metrics, name);
      if (found) known.set(name, await new Evaluator(runs, lesson, found.step).figure(found.figure));
      else if (Object.hasOwn(CHECK_NAMES, name) && !isOwn)
        known.set(name, CHECK_NAMES[name](await this.runs.check(machine)));
    }
    return known;
  }

  private figure(figure: Reading): Promise<Value> {
    const value = this.runs.figures.get(figure) ?? this.atLine(figure.line, () => this.read(figure));
    this.runs.figures.set(figure, value);
    return value;
  }
}
