import type { Signal, TimeUnit } from '../../signals';
import type { LoggedEvent } from '../recorders';

export interface TraceSubject {
  readonly system: string;
  readonly signals: readonly Signal[];
  readonly timeUnit: TimeUnit | undefined;
}

/** Turns a run into text piece by piece, so that a trace of any length takes no memory. */
export interface TraceWriter {
  /** Called with the state from which the first traced tick starts. */
  begin(time: number, state: unknown): string;
  /** Called with the state after each tick. */
  tick(time: number, state: unknown): string;
  /** Left out by a format that has no place for events. */
  event?(event: LoggedEvent): string;
  end(): string;
}
