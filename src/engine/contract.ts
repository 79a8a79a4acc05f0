// The one contract between a system and every tool: its entry here, and its system and model in `system.ts`.
import type { InputError } from '../lib/errors';
import type { InputFile } from '../lib/input-file';
import type { Claim } from './claims';
import type { DebuggerEntry } from './debugger';
import type { Edit } from './scenario/scenario';
import type { SystemStudies } from './study';
import type { Preset, System } from './system';
import type { Tuner } from './tuner';

export type * from './system';

/** Another tool's file, as a change to the system's default scenario. */
export interface Translation {
  readonly edit: Edit;
  readonly notes: readonly string[];
  /** Restates the system's refusal of the edit, under the other tool's names for the keys at fault. */
  readonly blame?: (error: InputError) => InputError;
}

export const TOPICS = ['networks', 'switches', 'links', 'memory', 'machines'] as const;
export type Topic = (typeof TOPICS)[number];

/** What the gallery and the command line know of a system before its code is loaded. */
export interface SystemEntry {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** The first is the one that the gallery opens. */
  readonly presets: readonly Preset[];
  /** Its shelf in the gallery. */
  readonly topic: Topic;
  /** Its place in the gallery and in lists: the lowest comes first. */
  readonly rank: number;
  /** For a system that works on the user's own file: what the top of the home page says of it, and its button. */
  readonly invitation?: { readonly question: string; readonly text: string; readonly action: string };
  load(): Promise<System>;
  readonly debugger?: DebuggerEntry;
  /** For a system with a search of its own, which `flitscope tune` runs. */
  readonly tuner?: () => Promise<Tuner>;
  claims?(): Promise<readonly Claim[]>;
  /** For a plug-in's system. One in the tree has a `studies.ts` in its folder. */
  readonly studies?: () => Promise<SystemStudies>;
  /** A file for this input that describes a whole design, and so opens by itself as a scenario does. */
  readonly designFile?: {
    readonly input: string;
    recognizes?(text: string): boolean;
    /** For a streamed input. `start` is its first bytes, unpacked if it is gzipped, or none if it cannot be read. */
    recognizesStart?(start: Uint8Array, name: string): boolean;
    /** A text that says how to read that file. `needs` follows its name, for someone who gives it alone. */
    readonly companion?: { readonly input: string; readonly needs: string; recognizes(text: string): boolean };
    /** A file that may lie beside the streamed one, under its name and this suffix. It goes to this input. */
    readonly sidecar?: { readonly input: string; readonly suffix: string };
  };
  readonly foreignFormat?: {
    readonly name: string;
    recognizes(text: string): boolean;
    /** `overrides` are in the other tool's own keys. */
    translate(file: InputFile, overrides: Readonly<Record<string, string>>): Promise<Translation>;
  };
}
