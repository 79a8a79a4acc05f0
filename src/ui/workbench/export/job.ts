/** An export of a span of ticks. It throws `InputError` if it cannot be made, and saves nothing if it is stopped. */
export interface Job {
  readonly firstTick: number;
  readonly lastTick: number;
  readonly signal: AbortSignal;
  readonly onProgress: (tick: number) => void;
}
