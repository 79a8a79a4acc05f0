import type { CheckReport } from '../../engine/debugger';
import { LIMITS } from '../../engine/limits';
import { buildMachine, type Machine } from '../../engine/machine';
import type { Scenario } from '../../engine/scenario/scenario';
import type { Host, System } from '../../engine/system';
import { bytesOf } from '../../lib/plain-data';
import { debugContextOf, debuggerOf } from '../../session/debug-context';
import { NO_FILES } from '../../session/setup';
import type { Value } from './formats/formula';
import type { Reading, Stop } from './formats/lesson';
import { runTo, type Known, type StoppedRun } from './run-to';

const MOST_KEPT = 64;

/** Keeps the latest results, since a lesson asks about the same few runs many times. */
function kept<Result>(store: Map<string, Result>, subject: unknown, make: () => Result): Result {
  const key = JSON.stringify(subject);
  const result = store.get(key) ?? make();
  store.delete(key);
  store.set(key, result);
  if (store.size > MOST_KEPT) store.delete(store.keys().next().value as string);
  return result;
}
/** The machines, runs and figures that a lesson's steps share. */
export class RunCache {
  readonly figures = new WeakMap<Reading, Promise<Value>>();
  private readonly host: Host;
  private readonly machines = new Map<string, Promise<Machine>>();
  private readonly stoppedRuns = new Map<string, StoppedRun>();
  private readonly checks = new Map<string, Promise<CheckReport>>();
  private keptBytes = 0;

  /** It has no way to read a file, so neither a lesson nor an answer can name one. */
  constructor(sandbox?: Host['sandbox']) {
    this.host = { ...NO_FILES, sandbox };
  }

  machine(system: System, scenario: Scenario): Promise<Machine> {
    return kept(this.machines, scenario, () => buildMachine(system, scenario, this.host));
  }

  runTo(machine: Machine, at: Stop, known: Known): StoppedRun {
    const given = typeof at === 'object' && 'when' in at ? [...known] : [];
    return kept(this.stoppedRuns, [machine.scenario, at, given], () => {
      const stopped = runTo(machine, at, known);
      this.keptBytes += bytesOf(stopped.run.state);
      // Answers that choose huge machines must not add up until the marker runs out of memory.
      if (this.keptBytes > LIMITS.historyBytes) this.forgetRuns();
      return stopped;
    });
  }

  check(machine: Machine): Promise<CheckReport> {
    return kept(this.checks, machine.scenario, async () =>
      (await debuggerOf(machine)).check(debugContextOf(machine, this.host, false)),
    );
  }

  private forgetRuns(): void {
    this.stoppedRuns.clear();
    this.machines.clear();
    this.keptBytes = 0;
  }
}
