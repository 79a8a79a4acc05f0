// Checks what plug-ins export, and registers it in this thread.
import * as z from 'zod/mini';
import { TOPICS, type System } from '../../engine/contract';
import { loadedPlugins } from '../../engine/plugins';
import { readBySchema } from '../../engine/scenario/scenario';
import { checkKnown, InputError, quote } from '../../lib/errors';
import { isRecord } from '../../lib/plain-data';
import * as modelSdk from '../../sdk/model';
import type { Plugin, PluginSystem } from '../../sdk/plugin';
import { addSystem } from '../../systems/registry';
import type { PluginBundle } from './bundle';
import { addRecords } from './records';

const NAME = 'lower-case letters, digits and hyphens';
const name = z.string(NAME).check(z.regex(/^[a-z][a-z\d-]*$/, NAME));
const text = z.string('text');
const method = z.custom((value) => typeof value === 'function', 'a function');
const listOf = (item: z.ZodMiniType): z.ZodMiniType => z.optional(z.array(item, 'a list'));
const records = listOf(z.object({ name, label: text, build: method }, 'a record'));

/** A plug-in in JavaScript has had no type checker. */
const pluginSchema = z.object({
  name,
  topologies: records,
  routings: records,
  patterns: records,
  systems: listOf(
    z.object(
      {
        id: name,
        title: text,
        summary: text,
        topic: z.enum(TOPICS, `one of ${TOPICS.join(', ')}`),
        rank: z.number('a number'),
        presets: z
          .array(z.object({ id: name, title: text, params: z.object({}, 'an object') }, 'a preset'), 'a list')
          .check(z.minLength(1, 'a list of at least one preset')),
        load: method,
        view: z.optional(method),
      },
      "a system's entry",
    ),
  ),
});

function readPlugin(exported: unknown): Plugin {
  if (!isRecord(exported)) throw new InputError('Its default export must be definePlugin({ name, … }).');
  const fields = Object.keys(pluginSchema.shape);
  checkKnown('field', Object.keys(exported), fields);
  readBySchema(pluginSchema, exported);
  return exported as unknown as Plugin;
}

function install(plugin: Plugin): PluginSystem[] {
  if (loadedPlugins.names.includes(plugin.name)) throw new InputError(`Two plug-ins are named ${quote(plugin.name)}.`);
  loadedPlugins.names.push(plugin.name);
  addRecords(plugin);
  const systems = (plugin.systems ?? []).map((entry): PluginSystem => {
    const id = `${entry.id}@${plugin.name}`;
    // Once, since tools tell systems apart by identity.
    let system: Promise<System> | undefined;
    const load = async (): Promise<System> => ({ ...(await entry.load()), id });
    return { ...entry, id, load: () => (system ??= load()) };
  });
  systems.forEach(addSystem);
  return systems;
}

/** Returns the systems that were added. Only the page provides React and the drawing kit. */
export function installPlugins(bundle: PluginBundle, provided: Record<string, object> = {}): PluginSystem[] {
  loadedPlugins.digest = bundle.digest;
  return bundle.evaluate({ 'flitscope/sdk': modelSdk, ...provided }).flatMap(({ file, exported }) => {
    try {
      return install(readPlugin(exported));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
    }
  });
}
