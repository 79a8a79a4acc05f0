import { runToEnd } from '../../engine/history/run-to-end';
import { LIMITS } from '../../engine/limits';
import { InputError } from '../../lib/errors';
import { formatCount, formatNumber } from '../../lib/numbers';
import type { Commands, TargetOptions } from '../command';
import { ticks } from '../options';
import { print, printJson, table, wrap } from '../output';
import { checkOutputs, writeOutput } from '../output-files';
import { Progress } from '../progress';
import { resultOf } from '../results';
import { openFromCommandLine } from '../target';

interface RunOptions extends TargetOptions {
  readonly cycles?: number;
  readonly output?: string;
}

async function runCommand(target: string, overrides: string[], options: RunOptions): Promise<void> {
  const goal = options.cycles ?? LIMITS.ticks;
  const { machine, notes, host } = await openFromCommandLine(target, overrides, options.seed);
  const { system, scenario, model } = machine;
  if (options.output !== undefined && !model.output)
    throw new InputError(`${system.id} has nothing to write to --output.`);
  checkOutputs({ '--output': options.output }, host.filesRead);
  const progress = new Progress('ticks');
  const timeline = await runToEnd(machine, goal, (done, total) => progress.update(done, total));
  progress.stop();
  const result = resultOf(timeline, notes);
  if (options.json) printJson(result);
  else {
    const { status, detail, metrics } = result;
    const rows = Object.entries(system.metrics)
      .filter(([key]) => key in metrics)
      .map(([key, { label, unit }]) => [label, formatNumber(metrics[key]), unit, key]);
    const heading = `${scenario.title ?? system.id}: ${status} after ${formatCount(timeline.tick)} ticks, seed ${scenario.seed}`;
    print([heading, wrap(detail), '', table(rows, [1])].join('\n'));
  }
  if (options.output !== undefined && model.output) writeOutput(options.output, model.output(timeline.run.state));
}

export function register(commands: Commands): void {
  commands
    .onTarget('run', 'run to the end and print the results')
    .option('--cycles <N>', 'stop after N ticks, unless the model finishes first', ticks('--cycles'))
    .option('--output <FILE>', "write the system's own output, which its page in the manual describes")
    .action(runCommand);
}
