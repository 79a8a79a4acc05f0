import { writeFragment } from '../../session/formats/link';
import { DEFAULT_ADDRESS } from '../address';
import type { Commands, TargetOptions } from '../command';
import { ticks } from '../options';
import { print, printJson, warn } from '../output';
import { openFromCommandLine } from '../target';

interface LinkOptions extends TargetOptions {
  readonly tick?: number;
  readonly base: string;
}

async function linkCommand(target: string, overrides: string[], options: LinkOptions): Promise<void> {
  const { machine, moment } = await openFromCommandLine(target, overrides, options.seed);
  const tick = options.tick ?? moment.tick;
  const link = options.base.split('#')[0] + writeFragment(machine.scenario, { ...moment, tick });
  for (const [key, source] of Object.entries(machine.scenario.inputs)) {
    const why = machine.system.inputs[key].isStreamed ? 'does not travel' : 'is too large to travel';
    if ('file' in source) warn(`Note: ${source.file} ${why} in the link. Whoever opens it is asked for the file.`);
  }
  if (options.json) printJson({ link });
  else print(link);
}

export function register(commands: Commands): void {
  commands
    .onTarget('link', 'print a link that opens the scenario in the app')
    .option('--tick <N>', 'the tick at which it opens', ticks('--tick'))
    .option('--base <URL>', 'where the app is', DEFAULT_ADDRESS)
    .action(linkCommand);
}
