// What every step of the finder looks things up in.
import type { SignalNames } from '../dump/signal-names';
import type { SignalStore } from '../dump/signal-store';
import type { Condition } from '../map/link-map';
import { bitsOf, type Fingerprints, type Wire } from './fingerprints';
import type { Modules } from './modules';

export interface Survey {
  readonly store: SignalStore;
  readonly names: SignalNames;
  readonly modules: Modules;
  /** Filled by the first pass. */
  readonly fingerprints: Fingerprints;
}

/** A wire, and the level at which it means yes. */
export interface Level extends Wire {
  readonly equals: number;
}

export function conditionOf(level: Level): Condition {
  return [{ field: [bitsOf(level)], equals: level.equals }];
}

export function signalsIn(condition: Condition): number[] {
  return condition.flatMap(({ field }) => field.map(({ signal }) => signal));
}

/** As a map writes it. */
export function textOf({ names }: Survey, { variable, lowest, equals }: Level): string {
  return `${equals === 0 ? '!' : ''}${names.nameOf(variable, lowest, 1)}`;
}
