import { writeDot } from '../../engine/dot';
import { formatCount } from '../../lib/numbers';
import { debuggerOf, debugContextOf } from '../../session/debug-context';
import { writeScenarioFile } from '../../session/formats/scenario-writer';
import type { Commands, TargetOptions } from '../command';
import { print, printJson, table, warn, wrap } from '../output';
import { checkOutputs, writeOutput } from '../output-files';
import { checkResultOf } from '../results';
import { openFromCommandLine } from '../target';

const NOT_PROVED = 1;

interface CheckOptions extends TargetOptions {
  readonly witness?: string;
  readonly dot?: string;
}

async function checkCommand(target: string, overrides: string[], options: CheckOptions): Promise<void> {
  const { machine, notes, host } = await openFromCommandLine(target, overrides, options.seed);
  checkOutputs({ '--witness': options.witness, '--dot': options.dot }, host.filesRead);
  const report = await (await debuggerOf(machine)).check(debugContextOf(machine, host, true));
  const { witness, graph, verdict, explanation, channels, dependencies, cycle, findings } = report;
  if (options.witness !== undefined) {
    if (witness) writeOutput(options.witness, writeScenarioFile(witness));
    else warn(`There is no witness, so ${options.witness} was not written.`);
  }
  if (options.dot !== undefined) {
    if (graph) writeOutput(options.dot, writeDot(graph));
    else warn(`There is no dependency graph, so ${options.dot} was not written.`);
  }
  if (options.json) printJson(checkResultOf(report, notes));
  else {
    const rows = [
      ['Channels', formatCount(channels)],
      ['Dependencies', dependencies === null ? 'not counted' : formatCount(dependencies)],
      ...(cycle ?? []).map((channel, i) => [i === 0 ? 'Shortest cycle' : '', channel]),
    ];
    print([verdict, wrap(explanation), ...findings.map((finding) => wrap(finding)), '', table(rows)].join('\n'));
  }
  if (verdict !== 'deadlock-free') process.exitCode = NOT_PROVED;
}

export function register(commands: Commands): void {
  commands
    .onTarget('check', 'decide whether the routing can deadlock; the exit status is 1 unless every packet can arrive')
    .option('--witness <FILE>', 'write a scenario that deadlocks when run')
    .option('--dot <FILE>', 'write the channel dependency graph for Graphviz')
    .action(checkCommand);
}
