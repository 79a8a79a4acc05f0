import type { Commands } from '../../../../cli/command';
import { addPlotOptions } from '../plot';
import type { SweepOptions } from '../sweep';

const EXAMPLES = `
TARGET may also be a ready study (noc/latency-load), a study's file or link, or a result file.

  flitscope sweep noc --vary load=0.05:0.4:0.05 --vary vcs=1,2,4 --plot latency.svg > latency.csv
  flitscope sweep noc load=0.3 --vary vcs=1:8 --vary bufferDepth=1:16 --minimize bufferBits \\
      --require 'packetLatency < 60' --require deadlockFree --budget 50`;

function collect(word: string, earlier: readonly string[] = []): string[] {
  return [...earlier, word];
}

export function register(commands: Commands): void {
  const command = commands
    .onTarget('sweep', 'run every combination of some keys, or search them for a design')
    .option('--vary <key=VALUES>', 'a,b,c or from:to:step or from:to:x2; give it once for each key', collect)
    .option('--seeds <N>', 'runs for each combination, with seeds that count up')
    .option('--cycles <N>', 'stop each run after N ticks')
    .option('--jobs <N>', 'threads to use (default: one for each core)')
    .option('--results <FILE>', 'keep each row as it comes; the same command then resumes')
    .option('--bisect <KEY>', 'find the value of a varied key at which runs saturate or lock')
    .option('--minimize <METRIC>', 'search for the design with the least of this')
    .option('--maximize <METRIC>', 'search for the design with the most of this')
    .option('--require <CONDITION>', "what the design must meet, as in 'packetLatency < 40'", collect)
    .option('--budget <N>', 'the most runs that a search makes (default: 100)')
    .option('--search-seed <N>', "the seed of the search's own choices");
  addPlotOptions(command)
    .option('--save <FILE>', 'write the study to a file, and run nothing')
    .option('--link', 'print a link that opens the study in the app, and run nothing')
    .option('--inputs <DIR>', 'where the large files are that the study names')
    .option('--shard <i/n>', 'run only part i of n, for flitscope merge')
    .option('--slurm <N>', 'submit a Slurm job array of N shards, and a merge that waits for it')
    .option('--sbatch <OPTION>', 'pass an option to sbatch, as in --sbatch=--time=30', collect)
    .option('--folder <DIR>', "where a Slurm sweep's scripts, logs and results go")
    .option('--dry-run', 'with --slurm: write the scripts, and print the commands in place of running them')
    .addHelpText('after', EXAMPLES)
    .action(async (target: string, overrides: string[], options: SweepOptions) =>
      (await import('../sweep')).sweep(target, overrides, options),
    );
}
