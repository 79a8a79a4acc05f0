import type { Remote } from 'comlink';
import type { AnalysisService } from '../../session/analysis-service';
import { player } from './player';
import { useWorkbench } from './store';
import type { Ask } from './task-worker';

/** Analyses in the workbench's own worker if another would have to read a streamed input again. Else undefined. */
export function analyseInSession<Result>(ask: Ask<AnalysisService, Result>): Promise<Result> | undefined {
  if (!useWorkbench.getState().opened?.hasStreamedInput) return undefined;
  // A refusal must not reach the player, which would take it for a crash.
  return new Promise((resolve, reject) => {
    const done = player.call(({ analysis }) => ask(analysis as Remote<AnalysisService>).then(resolve, reject));
    void done.then(() => reject(new Error('The simulator stopped.')));
  });
}
