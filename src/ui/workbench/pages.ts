// Pages that stand beside the gallery and the workbench, each with an address of its own.
import { lazy } from 'react';
import { create } from 'zustand';
import type { Target } from '../../session/open';
import { pickFiles } from '../kit/download';
import { useHighlight } from '../kit/highlight';
import type { PageEntry } from '../kit/page-entry';
import { IS_EMBEDDED, setLecture } from '../shell/shell';
import { writeAddress } from '../state/address';
import { rememberUnsaved, saveNow } from '../state/autosave';
import { openFiles } from '../state/given-files';
import { followAddress, open, showGallery } from '../state/opening';
import { refresh } from '../state/player';
import { useWorkbench } from '../state/store';
import { workOnScreen, type Work } from '../state/work';

export const PAGE_ENTRIES = Object.values(
  import.meta.glob<PageEntry>('../../features/*/view/page.ts', { eager: true, import: 'page' }),
).sort((a, b) => a.rank - b.rank);

export const PAGES = [
  { value: 'watch', label: 'Watch' },
  ...PAGE_ENTRIES.map(({ id, label }) => ({ value: id, label })),
];

export const PAGE_BODIES = new Map(PAGE_ENTRIES.map((entry) => [entry.id, lazy(() => entry.load())]));

interface Paging {
  readonly page: string;
  /** The run that was being watched, to come back to. */
  readonly watched?: { readonly work?: Work; readonly visit?: number };
}

export const usePage = create<Paging>(() => ({ page: 'watch' }));

useWorkbench.subscribe(
  ({ visit, isControlled }, before) => visit !== before.visit && !isControlled && usePage.setState({ page: 'watch' }),
);

// Once another page has controlled the stage, the run that was being watched must be opened again.
useWorkbench.subscribe(({ isControlled }, before) => {
  const { watched } = usePage.getState();
  if (isControlled && !before.isControlled && watched) usePage.setState({ watched: { work: watched.work } });
});

/** Takes the stage back from a page that has borrowed it. */
function reclaimStage(): void {
  if (useWorkbench.getState().isControlled && !IS_EMBEDDED) useWorkbench.setState({ page: 'gallery', playing: false });
  useWorkbench.setState({ isControlled: IS_EMBEDDED });
  useHighlight.setState({ things: [] });
}

export function goHome(): void {
  saveNow();
  reclaimStage();
  usePage.setState({ page: 'watch' });
  showGallery();
}

/** Opens a run on the workbench, from whichever page. */
export function watch(target: Target, files?: readonly File[]): Promise<void> {
  reclaimStage();
  return open(target, { files });
}

/** Opens files on the page whose they are, or else on the workbench. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  for (const entry of useWorkbench.getState().notice?.asksForFile ? [] : PAGE_ENTRIES) {
    const address = await entry.take?.(files);
    if (address !== undefined) return location.assign(address);
  }
  reclaimStage();
  await openFiles(files);
}

export function chooseFiles(): void {
  pickFiles(true, (files) => void takeFiles(files));
}

export function showPage(page: string): void {
  const { page: from, watched } = usePage.getState();
  const { page: shown, visit } = useWorkbench.getState();
  if (page === from) return page === 'watch' ? undefined : location.assign(`#${page}`);
  if (from === 'watch')
    usePage.setState({ watched: shown === 'workbench' ? { work: workOnScreen(), visit } : undefined });
  goHome();
  usePage.setState({ page });
  if (page !== 'watch') writeAddress(`#${page}`);
  else if (watched) {
    if (watched.visit !== visit) return void open({ scenario: watched.work }, { isInAddress: true });
    useWorkbench.setState({ page: 'workbench' });
    refresh();
    saveNow();
  }
}

export function followHash(): void {
  const page = PAGE_ENTRIES.find(({ id }) => `${location.hash}/`.startsWith(`#${id}/`))?.id;
  rememberUnsaved();
  reclaimStage();
  setLecture(false);
  usePage.setState({ page: page ?? 'watch' });
  if (page) useWorkbench.setState({ page: 'gallery', playing: false });
  else followAddress();
}
