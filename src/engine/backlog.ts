/** Tells overload from chance, for a run of fixed length that starts empty.
 *
 * A queue that is loaded just to its capacity wanders like a random walk, by about one standard deviation of all that
 * it has been offered. A backlog of several times that is overload, and only one well below it shows that the queue keeps up.
 */
import type { Offer, Status } from './readout-types';
import { status } from './readouts';

export type LoadVerdict = 'overloaded' | 'stable' | 'in-doubt';

/** In standard deviations. */
export const OVERLOAD_MARGIN = 4;
export const STABLE_MARGIN = 0.35;

export function judgeBacklog(backlog: number, deviation: number): LoadVerdict {
  if (backlog > OVERLOAD_MARGIN * deviation) return 'overloaded';
  return backlog <= STABLE_MARGIN * deviation ? 'stable' : 'in-doubt';
}

/** A short queue fills now and then at any load, so sources that give up on a full one may lose this share. */
export const TOLERATED_LOSS = 0.04;

/** For such sources, the packets that they lost stand for the backlog. */
export function judgeLoss(lost: number, offered: number, share = TOLERATED_LOSS): LoadVerdict {
  if (lost <= share * offered) return 'stable';
  return judgeBacklog(lost, Math.sqrt(offered)) === 'overloaded' ? 'overloaded' : 'in-doubt';
}

export function worstVerdict(verdicts: readonly LoadVerdict[]): LoadVerdict {
  return verdicts.includes('overloaded') ? 'overloaded' : verdicts.includes('in-doubt') ? 'in-doubt' : 'stable';
}

export const TOO_SHORT = 'The run is too short to show whether it keeps up with this load.';

/** An offer to raise the parameter that sets the run's length, unless that would pass `most`. */
export function longerRun(key: string, length: number, most: number): Offer[] {
  return 10 * length > most ? [] : [{ label: 'Run ten times longer', edit: { params: { [key]: 10 * length } } }];
}

export function unsettledStatus(detail: string, offers: readonly Offer[]): Status {
  return status('unsettled', 'warning', 'Not settled', detail, { offers });
}
