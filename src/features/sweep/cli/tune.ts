import path from 'node:path';
import { print, printJson, table } from '../../../cli/output';
import { checkOutputs, writeOutput } from '../../../cli/output-files';
import { Progress } from '../../../cli/progress';
import { openFromCommandLine, readKeys, targetOf } from '../../../cli/target';
import { integer, readParam, respelt } from '../../../engine/params';
import { editScenario } from '../../../engine/scenario/edit';
import type { Tuning } from '../../../engine/tuner';
import { InputError } from '../../../lib/errors';
import { formatNumber } from '../../../lib/numbers';
import { writeScenarioFile } from '../../../session/formats/scenario-writer';
import { entryOf, SYSTEMS } from '../../../systems/registry';
import { threadPool } from './threads';

export interface TuneOptions {
  readonly seed?: string;
  readonly jobs: string;
  readonly save?: string;
  readonly json?: boolean;
}

const JOBS = integer({ label: 'Jobs', help: 'Threads to use.', default: 1, min: 1, max: 256 });

function summary({ objective, before, best, generations, runs }: Tuning): string {
  const rows = generations.map((each, index) => [
    String(index + 1),
    formatNumber(each.best),
    formatNumber(each.median),
  ]);
  const keys = Object.entries(best?.edit.params ?? {}).map(([key, value]) => `${key}='${String(value)}'`);
  const later = (best?.edit.actions ?? []).map(({ time, key, value }) => `From time ${time}: ${key}='${value}'`);
  const gain = `${objective}: ${formatNumber(before[objective] ?? NaN)} as given, ${formatNumber(best?.metrics[objective] ?? NaN)} after ${runs} runs.`;
  return [
    table([['Generation', 'Best', 'Median'], ...rows]),
    '',
    gain.replace('NaN', 'none'),
    keys.join(' '),
    ...later,
  ].join('\n');
}

export async function tune(target: string, overrides: string[], options: TuneOptions): Promise<void> {
  const jobs = readParam('--jobs', JOBS, options.jobs);
  const { machine, host } = await openFromCommandLine(target, overrides, options.seed);
  const { system, scenario } = machine;
  const search = await entryOf(system.id).tuner?.();
  if (!search) {
    const others = SYSTEMS.filter((entry) => entry.tuner).map(({ id }) => id);
    throw new InputError(
      `${system.id} has no search of its own; ${others.join(', ')} has. Try flitscope sweep --minimize.`,
    );
  }
  checkOutputs({ '--save': options.save }, host.filesRead);
  // A scenario names a large file without its folder, so each run is told again where it is.
  const typed = Object.entries(respelt(readKeys(overrides), Object.keys(system.inputs)));
  const keys = Object.fromEntries(typed.filter(([key]) => 'file' in (scenario.inputs[key] ?? {})));
  const beside = 'file' in targetOf(target) ? path.dirname(target) : '.';
  const [pool, progress] = [threadPool(jobs, { beside, typedNames: Object.values(keys) }), new Progress('runs')];
  const tuning = await search(
    scenario,
    (each) => pool.run({ scenario: each, keys }),
    ({ runs, totalRuns }) => void progress.update(runs, totalRuns),
  ).finally(() => {
    pool.stop();
    progress.stop();
  });
  const { objective, runs, generations, before, best } = tuning;
  if (options.save !== undefined)
    writeOutput(options.save, writeScenarioFile(editScenario(system, scenario, best?.edit ?? {})));
  if (options.json) printJson({ objective, runs, generations, before, ...best?.edit, metrics: best?.metrics });
  else print(summary(tuning));
}
