// `--plugin`, the only way in which code from outside the tree is loaded.
import { pathToFileURL } from 'node:url';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { InputError } from '../../../lib/errors';
import type { PluginBundle } from '../bundle';

interface Given {
  readonly files: readonly string[];
  readonly code: string;
}

/** Threads inherit environment data. */
const given = (): Given | undefined => getEnvironmentData('plugins') as Given | undefined;

/** As they stood after the flag. */
export function pluginFiles(): readonly string[] {
  return given()?.files ?? [];
}

/** In a thread: loads what the main thread was given. */
export async function loadGivenPlugins(): Promise<void> {
  const plugins = given();
  if (!plugins) return;
  const { installPlugins } = await import('../install');
  // So that a fault in a plug-in is told with its own file and line.
  process.setSourceMapsEnabled(true);
  // Node applies no source map to a script of `vm`.
  // oxlint-disable-next-line no-eval
  (0, eval)(`${plugins.code}//# sourceURL=${pathToFileURL('plugins.js').href}`);
  try {
    installPlugins(flitscopePlugins as PluginBundle);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [problem, place = ''] = String((error as Error).stack ?? error).split(/\n +at /);
    throw new InputError(`A plug-in failed as it loaded, at ${/\((.*)\)/.exec(place)?.[1] ?? place}: ${problem}`);
  }
}

export async function loadPlugins(files: readonly string[]): Promise<void> {
  if (files.length === 0) return;
  const { buildPlugins } = await import('./build').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError(
      '--plugin needs the package esbuild, which was not installed with flitscope. Install it beside it.',
    );
  });
  setEnvironmentData('plugins', { files, code: (await buildPlugins(files)).code } satisfies Given);
  await loadGivenPlugins();
}
