import { print, printJson, table } from '../../../cli/output';
import { checkOutputs, writeOutput } from '../../../cli/output-files';
import { Progress } from '../../../cli/progress';
import { openFromCommandLine } from '../../../cli/target';
import { editScenario } from '../../../engine/scenario/edit';
import type { Tuning } from '../../../engine/tuner';
import { InputError } from '../../../lib/errors';
import { formatNumber } from '../../../lib/numbers';
import { writeScenarioFile } from '../../../session/formats/scenario-writer';
import { entryOf, SYSTEMS } from '../../../systems/registry';
import { threadPool } from './threads';

export interface TuneOptions {
  readonly seed?: string;
  readonly jobs?: number;
  readonly save?: string;
  readonly json?: boolean;
}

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
  const { machine, withPaths, host } = await openFromCommandLine(target, overrides, options.seed);
  const { system, scenario } = machine;
  const search = await entryOf(system.id).tuner?.();
  if (!search) {
    const others = SYSTEMS.filter((entry) => entry.tuner).map(({ id }) => id);
    throw new InputError(
      `${system.id} has no search of its own; ${others.join(', ')} has. Try flitscope sweep --minimize.`,
    );
  }
  checkOutputs({ '--save': options.save }, host.filesRead);
  const [pool, progress] = [threadPool(host, options.jobs), new Progress('runs')];
  const tuning = await search(
    withPaths,
    (each) => pool.run({ scenario: each }),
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
