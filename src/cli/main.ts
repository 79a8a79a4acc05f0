import { Command, CommanderError, Option } from 'commander';
import { basename } from 'node:path';
import { version } from '../../package.json';
import { loadPlugins, pluginFiles } from '../features/plugins/cli/load';
import { InputError } from '../lib/errors';
import { findEntry } from '../systems/registry';
import type { Commands } from './command';
import { describeKeys } from './commands/list';
import { warn } from './output';
import { BAD_INPUT, watchStandardStreams, writeStdout } from './standard-streams';

const COMMAND_FILES = import.meta.glob<{ register: (commands: Commands) => void }>(
  ['./commands/*.ts', '../features/*/cli/commands/*.ts'],
  { eager: true },
);
const TARGET_HELP = `
TARGET is a system (noc), a preset (noc/four-packet-deadlock), a scenario file (JSON or YAML), a
BookSim configuration or a link. After a BookSim file, the keys are BookSim's. Name a system
before --help to see its keys.

Examples:
  flitscope run noc topology=torus size=8x8 load=0.3
  flitscope run mesh88_lat injection_rate=0.01 --json
  flitscope link noc/four-packet-deadlock --tick 12`;

async function keysHelp(words: readonly string[]): Promise<string> {
  const asked = words.includes('--help') || words.includes('-h');
  const entry = asked ? words.map((word) => findEntry(word.split('/')[0])).find(Boolean) : undefined;
  return entry ? `\n${describeKeys(await entry.load())}` : TARGET_HELP;
}

async function main(words: string[]): Promise<void> {
  const pluginOption = new Option('--plugin <FILE>', 'load your own systems, topologies and routings; may be repeated');
  // They load before the words are read, since help lists what they add.
  const early = new Command().addOption(pluginOption).exitOverride();
  const files: string[] = [];
  const { operands, unknown } = early.on('option:plugin', (file: string) => files.push(file)).parseOptions(words);
  await loadPlugins(files);

  const program = new Command('flitscope')
    .description('A cycle-level simulator and visual debugger for networks and memory systems.')
    .version(version)
    .addOption(pluginOption)
    .configureOutput({ writeOut: writeStdout })
    .exitOverride()
    .addHelpText('after', TARGET_HELP);
  const help = await keysHelp(words);
  const plain = (name: string, description: string): Command =>
    program.command(name).description(description).option('--json', 'print one JSON value and nothing else');
  const onTarget = (name: string, description: string): Command =>
    plain(name, description)
      .argument('<TARGET>', 'what to simulate')
      .argument('[key=value...]', 'overrides')
      .option('--seed <N>', 'the seed of the random streams')
      .addHelpText('after', help);

  const byName = Object.keys(COMMAND_FILES).sort((a, b) => basename(a).localeCompare(basename(b)));
  for (const file of byName) COMMAND_FILES[file].register({ plain, onTarget });
  const servesByDefault = operands.length === 0 && /^$|^--(port|json)/.test(unknown[0] ?? '');
  await program.parseAsync(servesByDefault ? ['serve', ...words] : words, { from: 'user' });
}

watchStandardStreams();
main(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof InputError) warn(error.message);
  else if (!(error instanceof CommanderError)) {
    if (pluginFiles().length === 0) throw error;
    // Most likely the plug-in's fault, and its author needs the place.
    warn(String((error as Error).stack ?? error));
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
});
