// The work that Continue opens.
import type { Scenario } from '../../engine/scenario';
import { fetchKept, keep, LAST_SCENARIO } from './storage';

export interface Remembered {
  /** It carries its own format version, and is checked like any file when it is opened. */
  readonly scenario: Scenario;
  /** The files that it names but does not embed. */
  readonly files: readonly File[];
}

export async function recall(): Promise<Remembered | undefined> {
  const stored = (await fetchKept(LAST_SCENARIO)) as Partial<Remembered> | undefined;
  return stored?.scenario && { scenario: stored.scenario, files: stored.files ?? [] };
}

export function remember(scenario: Scenario, known: ReadonlyMap<string, File>): Promise<void> {
  const files = Object.values(scenario.inputs).flatMap((source) =>
    'file' in source ? (known.get(source.file) ?? []) : [],
  );
  return keep(LAST_SCENARIO, { scenario, files });
}
