// Each system's drawing, fetched when it is first wanted.
import { lazy, type ComponentType } from 'react';
import type { ViewProps } from '../kit/view';

type View = ComponentType<ViewProps>;

const MODULES = import.meta.glob<{ default: View }>('../../systems/*/view/index.tsx');
const LOADERS = Object.entries(MODULES).map(([path, load]) => [path.split('/').at(-3) ?? '', load] as const);

/** By system. One that has not been fetched suspends. */
export const VIEWS: Record<string, View> = Object.fromEntries(LOADERS.map(([system, load]) => [system, lazy(load)]));

/** Lets a run's first tick come with its drawing. If the fetch fails, the stage tries again and says why. */
export async function fetchView(system: string): Promise<void> {
  const load = new Map(LOADERS).get(system);
  const module = await load?.().catch(() => undefined);
  if (module) VIEWS[system] = module.default;
}
