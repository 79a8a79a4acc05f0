import type { ComponentType } from 'react';
import type { SystemEntry } from '../engine/contract';
import type { ViewProps } from '../ui/kit/view';

export interface PluginSystem extends SystemEntry {
  /** Its drawing, as in `() => import('./view')`. Only the page calls this. */
  readonly view?: () => Promise<{ default: ComponentType<ViewProps<never, never>> }>;
}

export interface Plugin {
  /** Lower-case letters, digits and hyphens. Scenarios know what it adds as `thing@name`. */
  readonly name: string;
  readonly systems?: readonly PluginSystem[];
}

/** What a plug-in's file exports by default. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
