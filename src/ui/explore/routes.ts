// From the page's address to what it shows.
import { InputError } from '../../engine/errors';
import { readComparisonFragment } from '../../formats/comparison-link';
import { writeStudyFragment } from '../../formats/study-file';
import { SYSTEMS } from '../../systems/registry';
import { writeAddress } from '../state/address';
import { namedFiles } from '../state/named-files';
import { useWorkbench } from '../state/store';
import { closeComparison, openComparison, showComparisonAddress } from './compare/commands';
import { inbox, INBOX_ADDRESS, isStudyFile } from './inbox';
import { complain, useExplore } from './store';
import { carryOn, openLinked, openStudy, showAddress } from './study/commands';
import { stopRuns } from './study/runs';
import { give, givenFiles, office } from './sweep-worker';

const { getState, setState } = useExplore;

/** The workbench's visit when this page last looked, to tell whether the user has opened something else since. */
let seenVisit = -1;
let hasEntered = false;

async function openInbox(): Promise<boolean> {
  const files = inbox.splice(0);
  const areStudies = await Promise.all(files.map(isStudyFile));
  give(files);
  return openStudy(({ clerk }) => clerk.read(files.filter((_, i) => areStudies[i])));
}

/** The last study, unless the user has since watched another system. */
async function showUsualStudy(): Promise<void> {
  const { opened, visit } = useWorkbench.getState();
  const shown = getState().draft?.plan.system;
  const system = (visit === seenVisit ? shown : undefined) ?? opened?.scenario.system ?? shown ?? SYSTEMS[0].id;
  seenVisit = visit;
  if (system !== shown) return void (await openLinked(`#explore/${system}`));
  showAddress();
  carryOn();
}

function isOpenStudy(hash: string): boolean {
  const study = getState().draft?.plan.study;
  return study !== undefined && hash === writeStudyFragment(study);
}

async function follow(hash: string): Promise<void> {
  const compared = readComparisonFragment(hash);
  setState({ isComparing: compared !== undefined, trouble: undefined });
  if (compared) {
    stopRuns();
    await openComparison(compared.a, compared.b, compared.time);
    return showComparisonAddress();
  }
  closeComparison();
  if (/^#explore\/?$/.test(hash) || (hash === INBOX_ADDRESS && inbox.length === 0)) return showUsualStudy();
  seenVisit = useWorkbench.getState().visit;
  if (isOpenStudy(hash)) return carryOn();
  if (!(await (hash === INBOX_ADDRESS ? openInbox() : openLinked(hash))) && hash === INBOX_ADDRESS) {
    writeAddress('#explore');
    showAddress();
  }
}

async function followAddress(): Promise<void> {
  const { hash } = location;
  if (!`${hash}/`.startsWith('#explore/')) return;
  give((await namedFiles()).filter(({ name }) => !givenFiles.has(name)));
  await follow(hash).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    complain(error, () => {});
  });
}

function onHashChange(): void {
  void followAddress();
}

export function enter(): void {
  if (hasEntered) return;
  hasEntered = true;
  office.wake();
  window.addEventListener('hashchange', onHashChange);
  onHashChange();
}

/** No worker goes on computing for a page that is not shown. */
export function leave(): void {
  hasEntered = false;
  window.removeEventListener('hashchange', onHashChange);
  stopRuns();
  closeComparison();
}
