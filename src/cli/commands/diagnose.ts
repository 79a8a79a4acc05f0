import type { DumpReport } from '../../engine/dump-report';
import { writeScenarioFile } from '../../session/formats/scenario-writer';
import { openTarget } from '../../session/open';
import type { Commands } from '../command';
import { oneLine, print, printJson } from '../output';
import { checkOutputs, writeOutput } from '../output-files';
import { dumpReportOf } from '../results';
import { dumpTargetOf, openFromCommandLine } from '../target';

const FOUND_FAULT = 1;

interface DiagnoseOptions {
  readonly json?: boolean;
  readonly saveMap?: string;
  readonly model?: string;
  readonly strict?: boolean;
}

const HELP = `
DUMP is a VCD file, gzipped or not, or an FST file; or a preset, scenario or link of one. The keys are
map=FILE, which says which signals are links, and those that "flitscope list waveform" describes.

Examples:
  flitscope diagnose sim.vcd
  flitscope diagnose sim.fst map=links.yaml --strict --json`;

/** Nothing is wrapped, so that a name can be copied, or found in a log. */
function describe({ verdict, summary, topics }: DumpReport, dump: string): string {
  const lines = topics.flatMap(({ heading, findings }) => [
    '',
    heading,
    ...findings.flatMap(({ text, evidence, signals }) => [
      `  ${text}`,
      ...(evidence === undefined ? [] : [`    ${evidence}`]),
      ...signals.map(([role, name]) => `    ${role.padEnd(6)} ${name}`),
    ]),
  ]);
  return [`${verdict}: ${dump}`, summary, ...lines].map(oneLine).join('\n');
}

async function diagnoseCommand(target: string, overrides: string[], options: DiagnoseOptions): Promise<void> {
  const outputs = { '--save-map': options.saveMap, '--model': options.model };
  // Opening a dump is the work, so they are checked before it too.
  checkOutputs(outputs, []);
  const { machine, notes, host } = await openFromCommandLine(dumpTargetOf(target), overrides);
  const report = dumpReportOf(machine);
  checkOutputs(outputs, host.filesRead);
  if (options.saveMap !== undefined) writeOutput(options.saveMap, report.map);
  if (report.hasHung || (options.strict && report.hasBrokenHandshake)) process.exitCode = FOUND_FAULT;
  if (options.json) printJson({ ...report.result, notes });
  else print(describe(report, machine.scenario.title ?? machine.system.id));
  if (options.model === undefined) return;
  const simulation = await openTarget({ scenario: machine.model.simulation?.() }, host);
  writeOutput(options.model, writeScenarioFile(simulation.machine.scenario));
}

export function register(commands: Commands): void {
  commands
    .plain('diagnose', 'say whether the design in a waveform dump hung, and why; the exit status is 1 if it did')
    .argument('<DUMP>', 'the dump')
    .argument('[key=value...]', 'a map, and overrides')
    .option('--save-map <FILE>', 'write which signals were taken as links, to correct and give back as map=FILE')
    .option('--model <FILE>', 'write a noc scenario of the design, for flitscope check and its cures')
    .option('--strict', 'exit with 1 for a broken handshake too')
    .addHelpText('after', HELP)
    .action(diagnoseCommand);
}
