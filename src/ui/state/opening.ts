// Puts a scenario on the workbench, from a preset, a link, a file or storage.
import type { Moment } from '../../session/formats/link';
import type { Target } from '../../session/open';
import { restoreDrafts } from '../kit/drafts';
import { addressWith, writeAddress } from './address';
import { saveNow, whileOpeningLink, workBehindAddress } from './autosave';
import { adopt, build, complain } from './building';
import { beginWork, recall } from './last-work';
import { merged } from './named-files';
import { pause, player, showOpening } from './player';
import { useWorkbench, type FileRequest } from './store';
import { useTools } from './tools';
import { fetchView } from './views';
import { restoreView } from './work';

const { getState, setState } = useWorkbench;

/** How a page that has borrowed the stage wants a run shown. */
export type Setting = Moment & { readonly locked?: readonly string[] };

interface Manner {
  /** Those that the target may name. */
  readonly files?: readonly File[];
  readonly setting?: Setting;
  /** It takes the present entry of the tab's history, rather than a new one. */
  readonly isInAddress?: boolean;
  /** The user has just given its file. */
  readonly isNew?: boolean;
  /** Files in place of those that the target names. */
  readonly keys?: Readonly<Record<string, string>>;
  /** Told of the files that were given in the end, once it is on the stage. */
  readonly onOpened?: (files: readonly File[]) => void;
}

function requestOf(target: Target, manner: Manner): FileRequest {
  const { files: given = [] } = manner;
  return {
    given,
    retry: (files) => open(target, { ...manner, files }),
    replace: (input, file) =>
      open(target, { ...manner, files: merged(given, [file]), keys: { [input]: file.name }, isNew: true }),
  };
}

export function open(target: Target, manner: Manner = {}): Promise<void> {
  const { files = [], setting, isInAddress, keys } = manner;
  return player.enqueue(async () => {
    if (!isInAddress) saveNow();
    const outcome = await build((simulation) => simulation.open(target, setting?.tick, { keys }), files);
    if (outcome && 'value' in outcome) await fetchView(outcome.value.scenario.system);
    if (!outcome || (setting && !getState().isControlled)) return;
    if ('problem' in outcome) return complain(outcome.problem, requestOf(target, manner));
    const { scenario, moment } = outcome.value;
    const { opened: before, panel, visit } = getState();
    // From one preset or step to the next, the panels stay as they are.
    const isNext = (setting ?? 'name' in target) && before?.scenario.system === scenario.system;
    const view = { ...(isNext && { panel, drawer: useTools.getState().drawer }), ...moment, ...setting };
    if (!setting) {
      restoreDrafts(scenario, view.drafts);
      beginWork(scenario);
    }
    const fresh = { notice: undefined, undo: [], redo: [], locked: setting?.locked, visit: visit + 1 };
    adopt(outcome.value, { ...fresh, ...restoreView(outcome.value, view) });
    if (!isInAddress) saveNow('pushState');
    if (manner.isNew) showOpening();
    manner.onOpened?.(files);
  });
}

/** Opens a run for a page other than the workbench. It neither takes the address nor is remembered. */
export function openControlled(target: Target, setting: Setting): Promise<void> {
  setState({ isControlled: true });
  return open(target, { setting });
}

export function showGallery(): void {
  if (getState().opened) pause();
  if (location.hash !== '') writeAddress(addressWith(''), 'pushState');
  setState({ page: 'gallery' });
}

export function followAddress(): void {
  const scenario = workBehindAddress();
  if (location.hash.length <= 1) return showGallery();
  const target = scenario === undefined ? { link: location.hash } : { scenario };
  void whileOpeningLink(async () => {
    // It may hold a file that the link names.
    await recall();
    await open(target, { isInAddress: true });
  });
}
