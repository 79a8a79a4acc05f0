import type { System, SystemEntry } from '../../engine/contract';
import { describeRange, type Param } from '../../engine/params';
import { entryOf, SYSTEMS } from '../../systems/registry';
import type { Commands } from '../command';
import { print, printJson, table } from '../output';

function describeParam({ help, unit, control }: Param): string {
  return `${help} Takes ${describeRange(control)}${unit ? ` (${unit})` : ''}.`;
}

export function describeKeys(system: System): string {
  const params = Object.entries(system.params);
  const groups = [...new Set(params.map(([, { group }]) => group))].map((group) => {
    const rows = params
      .filter(([, param]) => param.group === group)
      .map(([key, param]) => [`${key}=${String(param.default)}`, describeParam(param)]);
    return `${group ?? `Keys of ${system.id}, with their defaults`}:\n${table(rows)}`;
  });
  const inputs = Object.entries(system.inputs).map(([key, { help }]) => [`${key}=FILE`, help]);
  const metrics = Object.entries(system.metrics).map(([key, { unit, definition }]) => [key, `${definition} (${unit})`]);
  if (inputs.length > 0) groups.push(`Files:\n${table(inputs)}`);
  return [...groups, `Metrics:\n${table(metrics)}`].join('\n\n');
}

function outlineOf({ id, title, presets }: SystemEntry): object {
  return { id, title, presets: presets.map(({ id, title }) => ({ id, title })) };
}

async function listCommand(id: string | undefined, options: { json?: boolean }): Promise<void> {
  const entries = id === undefined ? SYSTEMS : [entryOf(id)];
  if (options.json) return printJson(entries.map(outlineOf));
  for (const entry of entries) {
    const presets = entry.presets.map((preset) => [`${entry.id}/${preset.id}`, preset.title]);
    print(`${entry.id}: ${entry.summary}\n${table(presets)}\n`);
  }
  if (id === undefined) print("For a system's keys and metrics: flitscope list SYSTEM");
  else print(describeKeys(await entries[0].load()));
}

export function register(commands: Commands): void {
  commands
    .plain('list', "list systems and presets, or one system's keys and metrics")
    .argument('[SYSTEM]')
    .action(listCommand);
}
