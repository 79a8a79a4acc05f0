// Whatever a plug-in adds is named `thing@plug-in`. So any file or link that uses it says which plug-in it needs.
import { InputError, quote } from '../lib/errors';

/** Those that this thread has loaded, and a digest of their code. */
export const loadedPlugins: { readonly names: string[]; digest?: string } = { names: [] };

/** The known name that a typed one stands for: a plug-in's name may be left off where that is not ambiguous. */
export function fullName(typed: string, known: readonly string[]): string {
  const matches = known.includes(typed) ? [] : known.filter((name) => name.startsWith(`${typed}@`));
  if (matches.length > 1) throw new InputError(`Several plug-ins have ${quote(typed)}. Write ${matches.join(' or ')}.`);
  return matches[0] ?? typed;
}

/** Whether it names something of a loaded plug-in. */
export function isFromPlugin(value: unknown): boolean {
  return loadedPlugins.names.some((plugin) => String(value).includes(`@${plugin}`));
}

/** The plug-in that a name belongs to, if it is not loaded. */
export function missingPluginOf(name: string): string | undefined {
  const plugin = /^[\w-]+@([\w-]+)$/.exec(name.trim().toLowerCase())?.[1];
  return plugin && !loadedPlugins.names.includes(plugin) ? plugin : undefined;
}

export function checkPluginLoaded(name: string, key?: string): void {
  const plugin = missingPluginOf(name);
  if (plugin === undefined) return;
  const remedy = 'If you have it, start flitscope with --plugin and its file.';
  throw new InputError(`${quote(name)} needs the plug-in ${quote(plugin)}, which is not loaded. ${remedy}`, key);
}
