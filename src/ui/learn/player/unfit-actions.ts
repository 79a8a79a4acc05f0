// An edit drops the actions that do not fit the new design. Those of a lesson's step come back as soon as they do fit.
import { create } from 'zustand';
import type { Action, Scenario } from '../../../engine/scenario';
import { actionsExcept } from '../../../session/lessons/attempt';
import { edit } from '../../state/commands';
import { useWorkbench } from '../../state/store';

/** The actions that a step gives the run on the stage, and how many of them it lacks. */
export const useScript = create<{ script: readonly Action[]; visit?: number; unfit: number }>(() => ({
  script: [],
  unfit: 0,
}));

/** A `set` is left out: an edit of its key replaces it on purpose. */
function lackedBy({ actions }: Scenario): Action[] {
  return actionsExcept(useScript.getState().script, actions).filter(({ type }) => type !== 'set');
}

/** Call once the step's run is on the stage. */
export function keepScript(script: readonly Action[]): void {
  const { opened, visit } = useWorkbench.getState();
  useScript.setState({ script, visit });
  useScript.setState({ unfit: opened ? lackedBy(opened.scenario).length : 0 });
}

export function forgetScript(): void {
  useScript.setState({ script: [], visit: undefined, unfit: 0 });
}

async function bringBack(made: Scenario): Promise<void> {
  const { script } = useScript.getState();
  const replaced = actionsExcept(script, made.actions).filter(({ type }) => type === 'set');
  // In the script's order, which numbers the packets of one tick.
  const actions = [...actionsExcept(script, replaced), ...actionsExcept(made.actions, script)];
  // To the student this is part of the edit before it, so it is no step of Undo.
  if (await edit({ actions })) useWorkbench.setState(({ undo }) => ({ undo: undo.slice(0, -1) }));
}

useWorkbench.subscribe(({ opened, visit }, { opened: before }) => {
  if (!opened || !before || opened.scenario === before.scenario || visit !== useScript.getState().visit) return;
  const designOf = ({ params, inputs }: Scenario): string => JSON.stringify([params, inputs]);
  const isNewDesign = designOf(opened.scenario) !== designOf(before.scenario);
  const [wereUnfit, unfit] = [useScript.getState().unfit, lackedBy(opened.scenario).length];
  // An author has removed one on purpose.
  if (!isNewDesign && unfit > wereUnfit) return forgetScript();
  useScript.setState({ unfit });
  if (isNewDesign && wereUnfit > 0 && unfit > 0) void bringBack(opened.scenario);
});
