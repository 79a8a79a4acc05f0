import { create } from 'zustand';
import type { Scenario } from '../../engine/scenario/scenario';
import type { ThingId } from '../../engine/sentence';
import { FULL_SPEED, type ClockState } from '../player/clock';
import { START, type PlayerState } from '../player/player';

export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 120, 500, 2000, FULL_SPEED];
export const USUAL_SPEED = 8;
export const PANELS = ['charts', 'figures', 'events'] as const;

export interface Notice {
  readonly tone: 'fault' | 'quiet';
  readonly message: string;
  /** Set when it asks for the file of the `fileRequest`. */
  readonly asksForFile?: boolean;
  readonly choices?: readonly { readonly label: string; readonly choose: () => void }[];
}

/** A command that failed for want of a file, or for a fault in one. */
export interface FileRequest {
  readonly missing?: string;
  readonly given: readonly File[];
  readonly retry: (files: readonly File[]) => Promise<unknown>;
  /** The command with another file for this input, where it is not a change of the open scenario. */
  readonly replace?: (input: string, file: File) => Promise<unknown>;
  /** One of the scenario's files that stood in the way, and the command without it. */
  readonly misfit?: { readonly file: string; readonly goWithout: () => Promise<boolean> };
}

export interface UndoStep {
  readonly scenario: Scenario;
  /** Set if the change that followed moved the cursor. */
  readonly tick?: number;
}

export interface WorkbenchState extends PlayerState, ClockState {
  readonly page: 'loading' | 'gallery' | 'workbench';
  /** Goes up with each scenario that is opened, but not with its edits. */
  readonly visit: number;
  /** Goes up whenever stored signals have been read. */
  readonly passes: number;
  /** The thing on which the drawing opens. */
  readonly closeUp?: ThingId;
  /** The run is a lesson's or an embedding page's, so it neither takes the address nor is remembered. */
  readonly isControlled?: boolean;
  readonly selection?: ThingId;
  /** The user, on the stage or in a sentence, or else the page of its own accord. */
  readonly selectedBy?: 'stage' | 'sentence' | 'page';
  readonly panel: (typeof PANELS)[number];
  readonly notice?: Notice;
  readonly fileRequest?: FileRequest;
  /** Why the last change of a field was not taken. */
  readonly fieldProblem?: { readonly key: string; readonly message: string };
  /** What else the last change of a field changed. */
  readonly fieldNote?: { readonly key: string; readonly message: string };
  /** The keys that a lesson gives, which may not follow an edit. */
  readonly locked?: readonly string[];
  readonly undo: readonly UndoStep[];
  readonly redo: readonly UndoStep[];
}

export const useWorkbench = create<WorkbenchState>(() => ({
  page: 'loading',
  visit: 0,
  passes: 0,
  busy: false,
  position: START,
  playing: false,
  speed: USUAL_SPEED,
  panel: 'charts',
  undo: [],
  redo: [],
}));
