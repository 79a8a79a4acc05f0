import type { Host } from '../engine/contract';
import type { CheckReport, Cure, CureTable, Debugger, DebugContext } from '../engine/debugger';
import { runToEnd } from '../engine/history/run-to-end';
import { LIMITS } from '../engine/limits';
import type { Machine } from '../engine/machine';
import type { FormationStep, Status } from '../engine/readout-types';
import type { Edit, Scenario } from '../engine/scenario/scenario';
import { debuggerOf, debugContextOf } from './debug-context';
import { givenFiles } from './given-file';
import { openTarget } from './open';

/** A scenario with the files that it names. */
export interface Case {
  readonly scenario: Scenario;
  readonly files: readonly File[];
}

/** What `run --output` writes, and how that run ended. */
export interface RunOutput {
  readonly file: Blob;
  readonly tick: number;
  readonly status: Status;
}

/** Work that may take seconds, for a worker of its own. It keeps nothing, so the page cancels it by ending the worker. */
export class AnalysisService {
  constructor(private readonly sandbox: Host['sandbox']) {}

  check(subject: Case): Promise<CheckReport> {
    return this.debug(subject, (tools, context) => tools.check(context));
  }

  async cures(subject: Case): Promise<{ cures: Cure[]; untried: string[] }> {
    const untried: string[] = [];
    const cures = await this.debug(subject, (tools, context) => tools.cures(context, (note) => untried.push(note)));
    return { cures, untried };
  }

  cureTable(subject: Case, edit: Edit): Promise<CureTable | undefined> {
    return this.debug(subject, (tools, context) => tools.cureTable?.(context, edit));
  }

  formation(subject: Case, tick: number): Promise<FormationStep[]> {
    return this.debug(subject, (tools, context) => tools.formation?.(context, tick) ?? []);
  }

  shrink(subject: Case, tick: number): Promise<Scenario | undefined> {
    return this.debug(subject, (tools, context) => tools.shrink?.(context, tick));
  }

  /** Runs the scenario from its start to its end. Undefined if its system has no output. */
  async output(subject: Case, onProgress: (tick: number) => unknown): Promise<RunOutput | undefined> {
    const { machine } = await this.open(subject);
    if (!machine.model.output) return undefined;
    const timeline = await runToEnd(machine, LIMITS.ticks, (tick) => Promise.resolve(onProgress(tick)));
    const file = new Blob([machine.model.output(timeline.run.state)]);
    return { file, tick: timeline.tick, status: timeline.status() };
  }

  async networkFile(subject: Case, extension: string): Promise<string | undefined> {
    return (await this.open(subject)).machine.model.networkFile?.(extension);
  }

  private async debug<Result>(
    subject: Case,
    work: (tools: Debugger, context: DebugContext) => Result | Promise<Result>,
  ): Promise<Result> {
    const { machine, host } = await this.open(subject);
    return work(await debuggerOf(machine), debugContextOf(machine, host, false));
  }

  private async open({ scenario, files }: Case): Promise<{ machine: Machine; host: Host }> {
    const host: Host = { sandbox: this.sandbox, ...givenFiles((name) => files.find((file) => file.name === name)) };
    const { machine } = await openTarget({ scenario }, host);
    return { machine, host };
  }
}
