import { InputError } from '../../lib/errors';

/** A user's code, and our own script that questions it. Plain data, so that it can go to another thread. */
export interface SandboxJob {
  /** The file and the input that the code came from, for messages. */
  readonly name: string;
  readonly key: string;
  /** The user's lines where they stand in the file, and then one line of our own. */
  readonly code: string;
  /**
   * It runs before the user's code, and its value is a function `(emit, renewBudget)` that is called afterwards. That
   * calls `emit` with each result as text, and `renewBudget` now and then, so that a long job is not taken for an endless loop.
   */
  readonly driver: string;
  /** How many results to expect. */
  readonly results: number;
}

/** The longest that a job may go without a result. Only code that evades the step budget meets it. */
export const WATCHDOG_MS = 8000;

export function watchdogError({ name, key }: SandboxJob): InputError {
  return new InputError(`${name}: it took too long to answer, and was stopped. Is there an endless loop?`, key);
}
