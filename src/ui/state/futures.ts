// The futures of "What if": scenarios that share a past, of which one is open.
import { create } from 'zustand';
import { formatCount } from '../../lib/numbers';
import type { Futures } from '../../session/formats/link';
import { MOST_FUTURES } from '../../session/formats/view-state';
import type { Readings } from '../../session/protocol';
import type { UndoStep, WorkbenchState } from './store';

/** All but `forkTick` is as it was when the future was last left. */
export type Future = Futures[number] & {
  readonly undo?: readonly UndoStep[];
  readonly redo?: readonly UndoStep[];
  readonly readings?: Readings;
};

/** There are none until the first "What if". */
export const useFutures = create<{ futures: readonly Future[]; open: number }>(() => ({ futures: [], open: 0 }));
const { getState, setState } = useFutures;

export function letterOf(index: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + index);
}

export function restoreFutures(futures: Futures = []): void {
  setState({
    futures,
    open: Math.max(
      0,
      futures.findIndex(({ scenario }) => scenario === undefined),
    ),
  });
}

/** Taking up a future replays it only as far as the cursor, so the timeline's own horizon may be short of this. */
function horizonOf({ position }: WorkbenchState): number {
  const { futures, open } = getState();
  return Math.max(position.horizon, futures.at(open)?.horizon ?? 0);
}

/** As a link or a file holds them. */
export function savedFutures(workbench: WorkbenchState): Futures | undefined {
  const { futures, open } = getState();
  if (futures.length === 0) return undefined;
  return futures.map(({ forkTick, scenario, tick, horizon }, i) =>
    i === open ? { forkTick, horizon: horizonOf(workbench) } : { forkTick, scenario, tick, horizon },
  );
}

/** The futures, with the open one as the workbench has it. */
export function futuresAsIn(workbench: WorkbenchState): Future[] {
  const { futures, open } = getState();
  const { opened, undo, redo, readings, position } = workbench;
  const left = { scenario: opened?.scenario, tick: position.tick, horizon: horizonOf(workbench), undo, redo, readings };
  return (futures.length > 0 ? futures : [{ forkTick: 0 }]).map((future, i) =>
    i === open ? { ...future, ...left } : future,
  );
}

/** Keeps the run as `kept` has it, and goes on in a new future. */
export function fork(kept: WorkbenchState): void {
  const futures = [...futuresAsIn(kept), { forkTick: kept.position.tick }];
  setState({ futures, open: futures.length - 1 });
}

/** Whether an action at the cursor would replace ticks that have been seen, and that no other future holds. */
function wouldOverwrite(workbench: WorkbenchState): boolean {
  const { futures, open } = getState();
  const own = JSON.stringify(workbench.opened?.scenario);
  const isKept = futures.some(({ scenario }, i) => i !== open && JSON.stringify(scenario) === own);
  return workbench.position.tick < horizonOf(workbench) && !isKept;
}

/** Why there can be no action at the cursor, if so. */
export function refusalToAct(workbench: WorkbenchState): string | undefined {
  const { futures, open } = getState();
  if (futures.length < MOST_FUTURES || !wouldOverwrite(workbench)) return undefined;
  const overwritten = `future ${letterOf(open)} from tick ${formatCount(workbench.position.tick)} on`;
  return `That would overwrite ${overwritten}, since the limit is ${MOST_FUTURES} futures. Forget one under What if.`;
}

/** After an action at the cursor. `before` is the workbench as it was. */
export function forkIfOverwritten(before: WorkbenchState): void {
  if (wouldOverwrite(before)) return fork(before);
  const { futures, open } = getState();
  setState({ futures: futures.map((future, i) => (i === open ? { ...future, horizon: undefined } : future)) });
}

/** A title is the whole scenario's, not one future's. */
export function renameFutures(title: string): void {
  const renamed = (future: Future): Future =>
    future.scenario === undefined ? future : { ...future, scenario: { ...(future.scenario as object), title } };
  setState({ futures: getState().futures.map(renamed) });
}

/** Forgets a future other than the open one. */
export function dropFuture(index: number): void {
  const { futures, open } = getState();
  const rest = futures.toSpliced(index, 1);
  setState(rest.length > 1 ? { futures: rest, open: open - Number(index < open) } : { futures: [], open: 0 });
}
