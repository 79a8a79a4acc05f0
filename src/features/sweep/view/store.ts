import { create } from 'zustand';
import type { Problem } from '../../../session/protocol';
import { writeAddress } from '../../../ui/state/address';
import type { Row } from '../plan';
import type { StudyDraft } from '../service';
import type { StudyView } from './kept-work';

type Retry = (files: readonly File[]) => void;

export const FIRST_VIEW: StudyView = { picks: [], showsTable: false, isHeld: false, resultsKey: undefined };

export interface Exploration extends StudyView {
  readonly isComparing: boolean;
  readonly draft?: StudyDraft;
  /** Those that the study names and does not carry. */
  readonly files: readonly File[];
  /** In the table's order. */
  readonly rows: readonly Row[];
  /** `waiting` has runs still to make, and makes them only when asked. */
  readonly phase: 'running' | 'waiting' | 'finished';
  /** How many of the rows needed no run, and how long the others took. */
  readonly recalled: number;
  readonly seconds?: number;
  /** Set if the rows are from a file that another version of the model wrote: that version. */
  readonly oldModel?: number;
  /** What went wrong, the names of the files that were tried, and how to try again with others. */
  readonly trouble?: Problem & { readonly retry: Retry; readonly tried: readonly string[] };
  /** Why the last change of a field was not taken. */
  readonly fieldProblem?: { readonly field: string; readonly message: string };
  /** What else the last change of a field changed. */
  readonly fieldNote?: { readonly field?: string; readonly message?: string };
}

export const useExplore = create<Exploration>(() => ({
  isComparing: false,
  rows: [],
  phase: 'running',
  recalled: 0,
  files: [],
  ...FIRST_VIEW,
}));

/** A refusal stands beside its field, if it has one. */
export function complain(problem: Problem, retry: Retry = () => {}, field?: string, files: readonly File[] = []): void {
  const tried = files.map(({ name }) => name);
  if (field === undefined || problem.missingFile !== undefined)
    useExplore.setState({ trouble: { ...problem, message: problem.message, retry, tried } });
  else useExplore.setState({ fieldProblem: { field, message: problem.message } });
}

/** Leaves the address alone if the user has gone on to another page. */
export function writeExploreAddress(fragment: string, how?: 'pushState'): void {
  if (location.hash.startsWith('#explore') && fragment !== location.hash) writeAddress(fragment, how);
}
