import { capitalized } from '../../../engine/sentence';
import { InputError } from '../../../lib/errors';

/** What a form's text stands for, or why it is refused. */
export function attempt<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The refusal in the outcome of an attempt, if there is one, for a card to show. */
export function problemOf(outcome: unknown): string | undefined {
  return outcome instanceof InputError ? capitalized(outcome.message) : undefined;
}
