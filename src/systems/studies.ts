import type { SystemStudies } from '../engine/study';

const MODULES = import.meta.glob<SystemStudies>('./*/studies.ts');

/** A system's ready studies and figures, from the `studies.ts` in its folder. */
export async function studiesOf(system: string): Promise<Required<SystemStudies>> {
  const own: Partial<SystemStudies> = (await MODULES[`./${system}/studies.ts`]?.()) ?? {};
  return { studies: [], figures: {}, intendedEnding: () => undefined, ...own };
}
