// What a system may add to the workbench beyond its stage. It is the default export of its `view/tools.tsx`.
import type { ComponentType } from 'react';
import type { DependencyGraph } from '../../engine/debugger';
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import type { ThingId } from '../../engine/sentence';
import type { SignalInfo } from '../../engine/signals';
import type { Measure } from '../../engine/tuner';

export interface ToolProps<Scene = unknown> {
  readonly scenario: Scenario;
  readonly scene: Scene;
  readonly selection: ThingId | undefined;
  /** The page made the selection, as it does at a hang, and not the user. */
  readonly isSelectedByPage: boolean;
  /** Why the last change was refused, and the field that it was made for. */
  readonly problem: { readonly key: string; readonly message: string } | undefined;
  readonly onSelect: (thing: ThingId | undefined) => void;
  /** Resolves to whether the change was taken. A refusal appears beside the field `key`. */
  readonly onEdit: (edit: Edit, key: string) => Promise<boolean>;
  readonly onOpen: (drawer: string) => void;
  /** Up to 100 of the model's stored signals whose names hold these words, the best first. `v[7:4]` finds slices. */
  readonly searchSignals: (query: string) => Promise<readonly SignalInfo[]>;
  /** Starts the sweep's workers. After `stop`, every run is rejected. */
  readonly startRuns: () => { readonly measure: Measure; readonly stop: () => void };
}

export interface SystemTools<Scene = unknown> {
  /** Shown under the field of that key. */
  readonly underField?: Readonly<Partial<Record<string, ComponentType<ToolProps<Scene>>>>>;
  /** Larger editors, which open beside the stage. */
  readonly drawers?: Readonly<
    Partial<Record<string, { readonly title: string; readonly Content: ComponentType<ToolProps<Scene>> }>>
  >;
  readonly DependencyMap?: ComponentType<
    ToolProps<Scene> & { readonly graph: DependencyGraph; readonly isProved: boolean }
  >;
}
