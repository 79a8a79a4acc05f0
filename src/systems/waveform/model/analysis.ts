// From a dump's bytes to its diagnosis.
import type { InputFile } from '../../../lib/input-file';
import type { Diagnosis } from '../diagnosis/diagnosis';
import type { SignalNames } from '../dump/signal-names';
import type { SignalStore } from '../dump/signal-store';
import type { Understanding } from '../finder/understanding';
import type { Traffic } from '../traffic/traffic';

export interface Analysis {
  readonly store: SignalStore;
  readonly names: SignalNames;
  readonly understanding: Understanding;
  readonly traffic: Traffic;
  readonly diagnosis: Diagnosis;
  /** The user's map, which the page edits. */
  readonly mapFile?: InputFile;
}
