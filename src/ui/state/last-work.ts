// The work that Continue opens.
import type { Scenario } from '../../engine/scenario';
import { keepNamedFiles } from './named-files';
import { fetchKept, keep, LAST_SCENARIO } from './storage';
import type { Work } from './work';

/** It carries its own format version, and is checked like any file when it is opened. */
export async function recall(): Promise<Work | undefined> {
  const { scenario, files } = ((await fetchKept(LAST_SCENARIO)) ?? {}) as { scenario?: Scenario; files?: File[] };
  // Format 1 kept the large files here.
  if (scenario && files) await keepNamedFiles(scenario, files);
  return scenario;
}

export function remember(work: Work): Promise<void> {
  return keep(LAST_SCENARIO, { scenario: work });
}
