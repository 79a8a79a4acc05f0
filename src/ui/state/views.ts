// Each system's drawing, fetched when it is first wanted.
import { lazy, type ComponentType } from 'react';
import type { ViewProps } from '../kit/view';

export interface ViewModule {
  readonly default: ComponentType<ViewProps>;
}

const loaders = new Map<string, () => Promise<ViewModule>>();

/** By system. One that has not been fetched suspends. */
export const VIEWS: Record<string, ViewModule['default']> = {};

export function addView(system: string, load: () => Promise<ViewModule>): void {
  loaders.set(system, load);
  VIEWS[system] = lazy(load);
}

for (const [path, load] of Object.entries(import.meta.glob<ViewModule>('../../systems/*/view/index.tsx')))
  addView(path.split('/').at(-3) ?? '', load);

/** Lets a run's first tick come with its drawing. If the fetch fails, the stage tries again and says why. */
export async function fetchView(system: string): Promise<void> {
  const module = await loaders
    .get(system)?.()
    .catch(() => undefined);
  if (module) VIEWS[system] = module.default;
}
