import type { Commands } from '../../../../cli/command';
import { collect, readJobs, ticks, wholeNumber } from '../../../../cli/options';
import { MOST_POINTS } from '../../values';
import { readSeeds, readShard, readVary } from '../options';
import { addPlotOptions } from '../plot';
import type { SweepOptions } from '../sweep';

const EXAMPLES = `
TARGET may also be a ready study (noc/latency-load), a study's file or link, or a result file.

  flitscope sweep noc --vary load=0.05:0.4:0.05 --vary vcs=1,2,4 --plot latency.svg > latency.csv
  flitscope sweep noc load=0.3 --vary vcs=1:8 --vary bufferDepth=1:16 --minimize bufferBits \\
      --require 'packetLatency < 60' --require deadlockFree --budget 50`;

export function register(commands: Commands): void {
  const command = commands
    .onTarget('sweep', 'run every combination of some keys, or search them for a design')
    .option('--vary <key=VALUES>', 'a,b,c or from:to:step or from:to:x2; give it once for each key', readVary)
    .option('--seeds <N>', 'runs for each combination, with seeds that count up', readSeeds)
    .option('--cycles <N>', 'stop each run after N ticks', ticks('--cycles'))
    .option('--jobs <N>', 'threads to use (default: one for each core)', readJobs)
    .option('--results <FILE>', 'keep each row as it comes; the same command then resumes')
    .option('--bisect <KEY>', 'find the value of a varied key at which runs saturate or lock')
    .option('--minimize <METRIC>', 'search for the design with the least of this')
    .option('--maximize <METRIC>', 'search for the design with the most of this')
    .option('--require <CONDITION>', "what the design must meet, as in 'packetLatency < 40'", collect)
    .option('--budget <N>', 'the most runs that a search makes (default: 100)', wholeNumber('--budget', 1, MOST_POINTS))
    .option('--search-seed <N>', "the seed of the search's own choices", wholeNumber('--search-seed', 0, 2 ** 32 - 1));
  addPlotOptions(command)
    .option('--save <FILE>', 'write the study to a file, and run nothing')
    .option('--link', 'print a link that opens the study in the app, and run nothing')
    .option('--inputs <DIR>', 'where the large files are that the study names')
    .option('--shard <i/n>', 'run only part i of n, for flitscope merge', readShard)
    .option(
      '--slurm <N>',
      'submit a Slurm job array of N shards, and a merge that waits for it',
      wholeNumber('--slurm', 1, MOST_POINTS),
    )
    .option('--sbatch <OPTION>', 'pass an option to sbatch, as in --sbatch=--time=30', collect)
    .option('--folder <DIR>', "where a Slurm sweep's scripts, logs and results go")
    .option('--dry-run', 'with --slurm: write the scripts, and print the commands in place of running them')
    .addHelpText('after', EXAMPLES)
    .action(async (target: string, overrides: string[], options: SweepOptions) =>
      (await import('../sweep')).sweep(target, overrides, options),
    );
}
