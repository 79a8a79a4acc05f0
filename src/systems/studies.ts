import type { SystemStudies } from '../engine/study';
import { SYSTEMS } from './registry';

const MODULES = import.meta.glob<SystemStudies>('./*/studies.ts');

/** A system's ready studies and figures, from the `studies.ts` in its folder. */
export async function studiesOf(system: string): Promise<Required<SystemStudies>> {
  const load = MODULES[`./${system}/studies.ts`] ?? SYSTEMS.find(({ id }) => id === system)?.studies;
  const own: Partial<SystemStudies> = (await load?.()) ?? {};
  return { studies: [], figures: {}, intendedEnding: () => undefined, ...own };
}
