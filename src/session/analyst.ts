import type { Host } from '../engine/contract';
import type { CheckReport, Cure, Debugger, FormationStep, Workshop } from '../engine/debugger';
import { baseName } from '../engine/inputs';
import { LIMITS } from '../engine/limits';
import type { Machine } from '../engine/machine';
import type { Status } from '../engine/readings';
import { runToEnd } from '../engine/run-to-end';
import type { Scenario } from '../engine/scenario';
import { entryOf, SYSTEMS } from '../systems/registry';
import { readGivenFile } from './given-file';
import { describeClaim, rerunClaim, scenarioOfSetup, type ClaimInfo, type ClaimReport } from './lab';
import { openTarget } from './open';
import { debuggerOf, workshopOf } from './workshop';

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
export class Analyst {
  constructor(private readonly sandbox: Host['sandbox']) {}

  check(subject: Case): Promise<CheckReport> {
    return this.debug(subject, (tools, workshop) => tools.check(workshop));
  }

  cures(subject: Case): Promise<Cure[]> {
    return this.debug(subject, (tools, workshop) => tools.cures(workshop));
  }

  formation(subject: Case, tick: number): Promise<FormationStep[]> {
    return this.debug(subject, (tools, workshop) => tools.formation(workshop, tick));
  }

  shrink(subject: Case, tick: number): Promise<Scenario | undefined> {
    return this.debug(subject, (tools, workshop) => tools.shrink(workshop, tick));
  }

  /** Runs the scenario from its start to its end. Undefined if its system has no output. */
  async output(subject: Case, onProgress: (tick: number) => unknown): Promise<RunOutput | undefined> {
    const { machine } = await this.open(subject);
    if (!machine.model.output) return undefined;
    const timeline = await runToEnd(machine, LIMITS.ticks, (tick) => Promise.resolve(onProgress(tick)));
    const file = new Blob([machine.model.output(timeline.run.state)]);
    return { file, tick: timeline.tick, status: timeline.status() };
  }

  /** Every claim, with a scenario that shows it if it has one. */
  async claims(): Promise<(ClaimInfo & { scenario?: Scenario })[]> {
    const found = [];
    for (const entry of SYSTEMS) {
      for (const claim of (await entry.claims?.()) ?? []) {
        const scenario = claim.setup && (await scenarioOfSetup(entry, claim.setup));
        found.push({ ...describeClaim(entry, claim), scenario });
      }
    }
    return found;
  }

  async rerun(system: string, id: string): Promise<ClaimReport | undefined> {
    const entry = entryOf(system);
    const claim = (await entry.claims?.())?.find((candidate) => candidate.id === id);
    return claim && rerunClaim(entry, claim, false);
  }

  private async debug<Result>(
    subject: Case,
    work: (tools: Debugger, workshop: Workshop) => Result | Promise<Result>,
  ): Promise<Result> {
    const { machine, host } = await this.open(subject);
    return work(await debuggerOf(machine), workshopOf(machine, host, false));
  }

  private async open({ scenario, files }: Case): Promise<{ machine: Machine; host: Host }> {
    const host: Host = {
      sandbox: this.sandbox,
      readFile: (name) =>
        readGivenFile(
          files.find((file) => file.name === baseName(name)),
          name,
        ),
    };
    const { machine } = await openTarget({ scenario }, host);
    return { machine, host };
  }
}
