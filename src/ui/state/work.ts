// All that is on the workbench, in the one form that the address, Continue, Save and Share hold.
import type { Scenario } from '../../engine/scenario/scenario';
import type { Moment } from '../../session/formats/link';
import type { Opened } from '../../session/protocol';
import { presetOf } from '../../systems/registry';
import { restoreCamera, useCameraPlace } from '../kit/camera';
import { draftsOver } from '../kit/drafts';
import { FULL_SPEED } from '../player/clock';
import { restoreFutures, savedFutures } from './futures';
import { cursorTick } from './player';
import { rerunFutures } from './rerun-futures';
import { PANELS, USUAL_SPEED, useWorkbench, type WorkbenchState } from './store';
import { viewStateOfTools, setUpTools } from './tools';

export type Work = Scenario & { readonly view?: Moment };

/** Undefined while nothing is open. What the scenario's preset would give anyway is left out. */
export function workOnScreen(): Work | undefined {
  const workbench = useWorkbench.getState();
  const { opened, selection, speed, closeUp, panel } = workbench;
  if (!opened) return undefined;
  const { scenario } = opened;
  const preset = presetOf(scenario);
  const view: Moment = {
    tick: cursorTick(),
    selection,
    camera: useCameraPlace.getState().place,
    ...(speed !== (preset?.ticksPerSecond ?? USUAL_SPEED) && { speed: speed === FULL_SPEED ? 'full' : speed }),
    ...(closeUp !== preset?.closeUp && { closeUp }),
    ...(panel !== PANELS[0] && { panel }),
    ...viewStateOfTools(preset),
    futures: savedFutures(workbench),
    drafts: draftsOver(scenario),
  };
  return { ...scenario, view };
}

/** Sets up the tools for a scenario that has just been opened, and returns the workbench's own part of the view. */
export function restoreView({ scenario, tickTime }: Opened, view: Moment): Partial<WorkbenchState> {
  const preset = presetOf(scenario);
  const { selection, speed = preset?.ticksPerSecond ?? USUAL_SPEED, closeUp = preset?.closeUp } = view;
  restoreCamera(view.camera);
  setUpTools(view, tickTime, preset);
  restoreFutures(view.futures);
  void rerunFutures();
  const panel = PANELS.find((known) => known === view.panel) ?? PANELS[0];
  return { selection, closeUp, panel, speed: speed === 'full' ? FULL_SPEED : speed };
}
