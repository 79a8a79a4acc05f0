import type { Remote } from 'comlink';
import type { System } from '../../../engine/contract';
import type { Scenario } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import type { AnalysisService, Case } from '../../../session/analysis-service';
import { entryOf } from '../../../systems/registry';
import { useLoaded } from '../../kit/use-loaded';
import { namedFiles } from '../../state/named-files';
import { analyseInSession } from '../../state/session-analysis';
import { WorkerLink } from '../../state/worker-link';

/** In a worker of its own, so that the cursor stays where it is. Undefined if it is stopped. */
export async function analyse<Result>(
  scenario: Scenario,
  signal: AbortSignal,
  work: (analysis: Remote<AnalysisService>, subject: Case) => Promise<Result>,
): Promise<Result | undefined> {
  const files = await namedFiles();
  if (signal.aborted) return undefined;
  const link = new WorkerLink<Remote<AnalysisService>>('analysis');
  signal.addEventListener('abort', () => link.stop());
  const ask = (analysis: Remote<AnalysisService>): Promise<Result> => work(analysis, { scenario, files });
  return (analyseInSession(ask) ?? link.call(ask))
    .then((result) => (signal.aborted ? undefined : result))
    .catch((error: Error) => {
      if (signal.aborted) return undefined;
      throw new InputError(`Nothing was saved: ${error.message}`);
    })
    .finally(() => link.stop());
}

const systemOf = (id: string): Promise<System> => entryOf(id).load();

export function useSystem({ system }: Scenario): System | undefined {
  return useLoaded(systemOf, system);
}
