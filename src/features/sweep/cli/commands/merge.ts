import type { Commands } from '../../../../cli/command';
import { readJobs } from '../../../../cli/options';
import type { MergeOptions } from '../merge';
import { addPlotOptions } from '../plot';

export function register(commands: Commands): void {
  const command = commands
    .plain('merge', "join a sweep's result files, and print or draw the whole table")
    .argument('<FILE...>', 'what sweep --results wrote')
    .option('--results <FILE>', 'write the joined results, which the app opens')
    .option('--jobs <N>', "threads for a study's bisection, which runs once all shards are in", readJobs)
    .option('--inputs <DIR>', 'where the large files are that the study names');
  addPlotOptions(command).action(async (files: string[], options: MergeOptions) =>
    (await import('../merge')).merge(files, options),
  );
}
