import { FULL_HISTORY } from '../src/engine/history/checkpoints';
import type { Progress } from '../src/session/protocol';
import { Session } from '../src/session/session';
import { hashAside } from './hash-aside';
import { runWithWatchdog } from './sandbox-watchdog';

const PROGRESS_EVERY_MS = 100;

let toldAt = 0;

function tellProgress(task: string, share: number): void {
  if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
  toldAt = performance.now();
  self.postMessage({ progress: { task, share } satisfies Progress });
}

/** Frames are copied, not transferred: once any buffer has been detached, V8 checks every typed-array access for it. */
export function startSession(shareOfHistory = 1): Session {
  // A message to ourselves yields to the page's messages without the delay of a timer.
  const tasks: (() => void)[] = [];
  const channel = new MessageChannel();
  channel.port1.onmessage = () => tasks.shift()?.();
  const later = (task: () => void): void => {
    tasks.push(task);
    channel.port2.postMessage(null);
  };
  const budget = { ...FULL_HISTORY, bytes: shareOfHistory * FULL_HISTORY.bytes };
  return new Session(later, { progress: tellProgress, sandbox: runWithWatchdog, hashAside }, budget);
}
