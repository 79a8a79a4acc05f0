// The messages of one busy tick, and the queues in which they wait at a processor.

export const DATA = 0;
export const START = 1;
export const DONE = 2;
export const NONE = -1;

export interface Messages {
  readonly kind: Uint8Array;
  readonly source: Uint8Array;
  readonly destination: Uint8Array;
  /** The processor that has it, or to which a link is carrying it. */
  readonly place: Uint8Array;
  /** An event, or a simulated time. */
  readonly payload: Float64Array;
  /** The message after it in its queue. */
  readonly behind: Int32Array;
  count: number;
}

/** First in, first out, one for each processor. */
export interface Mailboxes {
  readonly head: Int32Array;
  readonly tail: Int32Array;
}

export function createMessages(most: number): Messages {
  return {
    kind: new Uint8Array(most),
    source: new Uint8Array(most),
    destination: new Uint8Array(most),
    place: new Uint8Array(most),
    payload: new Float64Array(most),
    behind: new Int32Array(most),
    count: 0,
  };
}

export function createMailboxes(processors: number): Mailboxes {
  return { head: new Int32Array(processors).fill(NONE), tail: new Int32Array(processors) };
}

export function put({ behind }: Messages, { head, tail }: Mailboxes, processor: number, message: number): void {
  behind[message] = NONE;
  if (head[processor] === NONE) head[processor] = message;
  else behind[tail[processor]] = message;
  tail[processor] = message;
}

export function take({ behind }: Messages, { head }: Mailboxes, processor: number): number {
  const message = head[processor];
  head[processor] = behind[message];
  return message;
}
