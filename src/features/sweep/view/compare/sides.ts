// A comparison on screen: two players on one clock.
import { create, createStore, useStore } from 'zustand';
import type { ThingId } from '../../../../engine/sentence';
import { Clock, type ClockState } from '../../../../ui/player/clock';
import { Player, START, type PlayerState } from '../../../../ui/player/player';
import { SCREEN } from '../../../../ui/player/screen';
import { callWithFiles } from '../../../../ui/state/named-files';
import { USUAL_SPEED } from '../../../../ui/state/store';
import { WorkerLink } from '../../../../ui/state/worker-link';
import type { DivergenceSearch, Pair } from '../../compare/comparison';
import { both, type Both } from '../../divergence';
import { complain } from '../store';

interface Comparing extends ClockState {
  readonly pair?: Pair;
  readonly selection?: ThingId;
  /** One side alone has the whole width, which a wide diagram needs. */
  readonly alone?: 0 | 1;
  readonly search?: DivergenceSearch;
  readonly isSearching: boolean;
}

export const useCompare = create<Comparing>(() => ({ playing: false, speed: USUAL_SPEED, isSearching: false }));
export const SIDE_STORES = both([0, 1], () => createStore<PlayerState>(() => ({ busy: false, position: START })));
export const clock = new Clock(useCompare, SCREEN);

export const players = both(
  SIDE_STORES,
  (store) =>
    new Player({
      store,
      clock,
      connect: () => new WorkerLink('side'),
      callWithFiles,
      shown: () => ({ selection: useCompare.getState().selection, events: false }),
      onDeath(reason) {
        if (useCompare.getState().pair)
          complain({ message: `The simulator stopped: ${reason}. It has been restarted.` });
      },
    }),
);

/** Draws the component again whenever either side, and so the clock, has moved. */
export function useSides(): Both<PlayerState> {
  return [useStore(SIDE_STORES[0]), useStore(SIDE_STORES[1])];
}
