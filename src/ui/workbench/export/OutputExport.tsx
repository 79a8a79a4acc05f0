import { proxy } from 'comlink';
import { useState, type ReactElement } from 'react';
import { isGoodEnding } from '../../../engine/readouts';
import type { Scenario } from '../../../engine/scenario/scenario';
import { formatCount } from '../../../lib/numbers';
import type { RunOutput } from '../../../session/analysis-service';
import { Button } from '../../kit/Button';
import { analyse, useSystem } from './analyse';
import { saveFile } from './save-picture';
import { useExport, type Watch } from './use-export';

function endingOf({ tick, status }: RunOutput): string {
  return isGoodEnding(status.word) || status.tone === 'good'
    ? `Saved. The run was done at tick ${formatCount(tick)}.`
    : `Saved, but the run did not end as done: at tick ${formatCount(tick)} its status was "${status.word}". The file holds what it had by then.`;
}

/** Saves what `flitscope run --output` writes, if the open system has such a file. */
export function OutputExport({ scenario }: { scenario: Scenario }): ReactElement | null {
  const system = useSystem(scenario);
  const [saved, setSaved] = useState<string>();
  const { isWorking, start, report } = useExport();
  if (!system?.output) return null;

  const { label, extension } = system.output;
  const save = async ({ signal, onProgress }: Watch): Promise<void> => {
    setSaved(undefined);
    const output = await analyse(scenario, signal, (analysis, subject) => analysis.output(subject, proxy(onProgress)));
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
