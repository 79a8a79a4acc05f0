// Signals that lie in a model's file. The worker searches their names, and reads those that the time tools use.
import type { SignalInfo } from '../../engine/signals';
import type { Until } from '../../session/protocol';
import { callWithFiles } from './named-files';
import { player, runUntil } from './player';
import { useWorkbench } from './store';
import { hideWave, useTools } from './tools';

export async function searchSignals(query: string): Promise<readonly SignalInfo[]> {
  const hasAny = useWorkbench.getState().opened?.hasStoredSignals;
  return (hasAny && (await player.call((simulation) => simulation.searchSignals(query)))) || [];
}

function namesInUse(): string[] {
  const { waves, plotted, condition } = useTools.getState();
  const searched = condition && 'signal' in condition ? condition.signal : undefined;
  return [...waves.map(({ name }) => name), plotted, searched].filter((name) => name !== undefined);
}

async function unreadSignals(): Promise<string[]> {
  return (await player.call((simulation) => simulation.unreadSignals(namesInUse()))) ?? [];
}

/** All that have been asked for by its turn are read in one pass. Resolves to whether they are there. */
async function readSignals(): Promise<boolean> {
  if ((await unreadSignals()).length === 0) return true;
  return player.enqueue(async () => {
    const unread = await unreadSignals();
    if (unread.length === 0) return true;
    const { outcome } = await callWithFiles(player, (simulation) => simulation.readSignals(namesInUse()));
    useWorkbench.setState(({ passes }) => ({ passes: passes + 1 }));
    if (outcome && 'value' in outcome) return true;
    if (!outcome || player.isCancelled) unread.forEach(hideWave);
    else {
      const { message, missingFile } = outcome.problem;
      const remedy = missingFile ? ' Drop it here again, to see it as it is now.' : '';
      useWorkbench.setState({ notice: { tone: 'fault', message: message + remedy } });
    }
    return false;
  });
}

/** Reads the signal first, if it is a stored one. */
export function searchFor(until: Until): void {
  if (!useWorkbench.getState().opened?.hasStoredSignals) return runUntil(until);
  useTools.setState({ condition: until.condition });
  void readSignals().then((isRead) => isRead && runUntil(until));
}

useTools.subscribe(({ waves, plotted }, before) => {
  const isMore = waves.length > before.waves.length || plotted !== before.plotted;
  if (isMore && useWorkbench.getState().opened?.hasStoredSignals) void readSignals();
});
useWorkbench.subscribe(({ opened }, before) => {
  if (opened?.hasStoredSignals && opened.build !== before.opened?.build) void readSignals();
});
