import type { ComponentType } from 'react';
import type { SystemEntry } from '../engine/contract';
import type { RoutingRecord } from '../parts/network/routings';
import type { TopologyRecord } from '../parts/network/topologies';
import type { PatternRecord } from '../parts/network/traffic/pattern';
import type { ViewProps } from '../ui/kit/view';

export interface PluginSystem extends SystemEntry {
  /** Its drawing, as in `() => import('./view')`. Only the page calls this. */
  readonly view?: () => Promise<{ default: ComponentType<ViewProps<never, never>> }>;
}

export interface Plugin {
  /** Lower-case letters, digits and hyphens. Scenarios know what it adds as `thing@name`. */
  readonly name: string;
  readonly systems?: readonly PluginSystem[];
  /** These three become choices of `noc`. */
  readonly topologies?: readonly TopologyRecord[];
  readonly routings?: readonly RoutingRecord[];
  readonly patterns?: readonly PatternRecord[];
}

/** What a plug-in's file exports by default. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
