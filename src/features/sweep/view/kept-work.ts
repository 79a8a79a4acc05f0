// The work of each mode on each system, as links. It lasts as long as the tab, through reloads.
import { writeStored } from '../../../ui/kit/web-storage';
import type { Point } from '../plan';

export type Mode = 'sweep' | 'search' | 'compare';

/** What is on screen of a study, though it is no part of it. */
export interface StudyView {
  /** At most two: A and B. */
  readonly picks: readonly Point[];
  readonly showsTable: boolean;
  /** It makes no more runs until it is asked to. */
  readonly isHeld: boolean;
  /** If its rows came from a result file: the key under which they are kept. */
  readonly resultsKey?: string;
}

export interface Work {
  readonly address: string;
  readonly view?: StudyView;
}

interface SystemWork {
  readonly mode: Mode;
  readonly works: Partial<Record<Mode, Work>>;
  /** Work that a change of mode made, as it then stood. */
  readonly made?: Partial<Record<Mode, Work>>;
}

interface Kept {
  readonly system?: string;
  readonly systems: Partial<Record<string, SystemWork>>;
}

const KEY = 'flitscope.explore';

function load(): Kept {
  try {
    return { systems: {}, ...(JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as object) };
  } catch {
    return { systems: {} };
  }
}

let kept = load();

function save(system: string, work: SystemWork | undefined): void {
  kept = { system, systems: { ...kept.systems, [system]: work } };
  writeStored('sessionStorage', KEY, JSON.stringify(kept));
}

export function keepWork(system: string, mode: Mode, work: Work): void {
  const before = kept.systems[system];
  save(system, { ...before, mode, works: { ...before?.works, [mode]: work } });
}

export function forgetWork(system: string): void {
  save(system, undefined);
}

/** Until the user changes it, such work is made afresh at each visit, from whatever is then open. */
export function markAsMade(system: string, mode: Mode): void {
  const before = kept.systems[system];
  if (before) save(system, { ...before, made: { ...before.made, [mode]: before.works[mode] } });
}

export function keptWork(system: string, mode: Mode | undefined = kept.systems[system]?.mode): Work | undefined {
  return mode && kept.systems[system]?.works[mode];
}

/** Work that the user opened or changed. */
export function ownWork(system: string, mode: Mode): Work | undefined {
  const work = keptWork(system, mode);
  return JSON.stringify(work) === JSON.stringify(kept.systems[system]?.made?.[mode]) ? undefined : work;
}

export function workAt(address: string): Work | undefined {
  return Object.values(kept.systems)
    .flatMap((system) => Object.values(system?.works ?? {}))
    .find((work) => work.address === address);
}

export function lastSystem(): string | undefined {
  return kept.system;
}
