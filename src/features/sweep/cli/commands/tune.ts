import type { Commands } from '../../../../cli/command';
import { readJobs } from '../../../../cli/options';
import type { TuneOptions } from '../tune';

export function register(commands: Commands): void {
  commands
    .onTarget('tune', "run a system's own search for its best settings, such as the credits of mitts")
    .option('--jobs <N>', 'threads to use (default: one for each core)', readJobs)
    .option('--save <FILE>', 'write the best scenario to a file')
    .action(async (target: string, overrides: string[], options: TuneOptions) =>
      (await import('../tune')).tune(target, overrides, options),
    );
}
