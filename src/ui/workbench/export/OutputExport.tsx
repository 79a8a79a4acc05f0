import { proxy, type Remote } from 'comlink';
import { useState, type ReactElement } from 'react';
import type { System } from '../../../engine/contract';
import type { Scenario } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import type { AnalysisService, RunOutput } from '../../../session/analysis-service';
import { entryOf } from '../../../systems/registry';
import { Button } from '../../kit/Button';
import { useLoaded } from '../../kit/use-loaded';
import { namedFiles } from '../../state/named-files';
import { WorkerLink } from '../../state/worker-link';
import { saveFile } from './save-picture';
import { useExport, type Watch } from './use-export';

/** In a worker of its own, so that the cursor stays where it is. Undefined if it is stopped. */
async function runForOutput(scenario: Scenario, { signal, onProgress }: Watch): Promise<RunOutput | undefined> {
  const files = await namedFiles();
  if (signal.aborted) return undefined;
  const link = new WorkerLink<Remote<AnalysisService>>('analysis');
  signal.addEventListener('abort', () => link.stop());
  return link
    .call((analysis) => analysis.output({ scenario, files }, proxy(onProgress)))
    .catch((error: Error) => {
      if (signal.aborted) return undefined;
      throw new InputError(`Nothing was saved: ${error.message}`);
    })
    .finally(() => link.stop());
}

const systemOf = (id: string): Promise<System> => entryOf(id).load();

function endingOf({ tick, status }: RunOutput): string {
  return status.word === 'done'
    ? `Saved. The run was done at tick ${formatCount(tick)}.`
    : `Saved, but the run did not end as done: at tick ${formatCount(tick)} its status was "${status.word}". The file holds what it had by then.`;
}

/** Saves what `flitscope run --output` writes, if the open system has such a file. */
export function OutputExport({ scenario }: { scenario: Scenario }): ReactElement | null {
  const system = useLoaded(systemOf, scenario.system);
  const [saved, setSaved] = useState<string>();
  const { isWorking, start, report } = useExport();
  if (!system?.output) return null;

  const { label, extension } = system.output;
  const save = async (watch: Watch): Promise<void> => {
    setSaved(undefined);
    const output = await runForOutput(scenario, watch);
    if (!output) return;
    saveFile(label, extension, output.file);
    setSaved(endingOf(output));
  };
  return (
    <>
      <h2>The whole run's output</h2>
      <div className="row">
        <span className="spacer">{label}</span>
        <Button
          label={extension.toUpperCase()}
          aria-label={`${label} as ${extension.toUpperCase()}`}
          disabled={isWorking}
          onClick={() => start(save)}
        />
      </div>
      {report}
      {saved && <p role="status">{saved}</p>}
    </>
  );
}
