// What was held up when the dump ended, and whether that is a hang.

export type Verdict = 'deadlocked' | 'stuck' | 'flowing' | 'drained';

/** One end of a link: the `receiver` takes no more, or the `sender` has left a packet unfinished. */
export interface LinkEnd {
  readonly link: number;
  readonly side: 'receiver' | 'sender';
}

/**
 * How a wait is known.
 * - `seen`: the packet has begun to leave by that link or is on offer there, or its rest has yet to come by it.
 * - `route`: earlier packets for its destination took that link.
 * - `guess`: nothing tells its way, and that link is held up and may be it.
 * - `endpoint`: no data passes, but the block stopped taking in when it could no longer send.
 */
export type Evidence = 'seen' | 'route' | 'guess' | 'endpoint';

/** Why a chain of waits ends at a block. */
export type Fault =
  | 'not-ready' // it does not take what is offered
  | 'credits-kept' // an endpoint has not returned its credits
  | 'credits-lost' // a router has passed on the flits, and not returned their credits
  | 'not-forwarding' // it holds flits whose way out is free
  | 'unfinished'; // it sent part of a packet

export interface Wait extends LinkEnd {
  /** The packet at the front, or NONE if that cannot be told. */
  readonly packet: number;
  /** Nothing has moved here after this tick, for so many of the link's cycles. */
  readonly since: number;
  readonly cycles: number;
  /** It could go on if any of these did. Indexes into `waits`. Empty at the end of a chain. */
  readonly on: readonly number[];
  /** Given with `on`. */
  readonly evidence?: Evidence;
  /** For `route`: the number of those earlier packets. */
  readonly precedents?: number;
  /** Given at the end of a chain. */
  readonly fault?: Fault;
}

export interface Hang {
  readonly verdict: 'deadlocked' | 'stuck';
  /** Indexes into `waits`, each waiting for the next: a whole cycle, or the longest chain down to its fault. */
  readonly path: readonly number[];
  /** The waits that are merely behind it. A chain's own are among them, but for its last. */
  readonly behind: readonly number[];
  /** Those at the front of the cycle's links or at the fault, and all others that it holds up. */
  readonly packets: readonly number[];
  readonly packetsBehind: readonly number[];
  /** The tick at which the cycle closed or the block stopped, and the cycles from then to the end. */
  readonly since: number;
  readonly cycles: number;
  /** The cycles without movement that it took to call this a hang. */
  readonly patience: number;
}

/** Something odd at the end that is no hang. */
export interface Doubt extends LinkEnd {
  /** `starved`: it has waited long for a link that others use. `too-short`: it would be a hang if it lasted. */
  readonly kind: 'starved' | 'too-short' | 'credits-missing';
  readonly since: number;
  readonly cycles: number;
  /** The patience that `too-short` falls short of, or the credits that are missing. */
  readonly count?: number;
}

export interface Diagnosis {
  readonly verdict: Verdict;
  /** Every end of a link that is in or behind a hang. */
  readonly waits: readonly Wait[];
  /** Those that do not depend on each other. The first gives the verdict. */
  readonly hangs: readonly Hang[];
  readonly doubts: readonly Doubt[];
}
