// What every model that is built on a line of boards has in common.
import type { Model } from '../../../engine/contract';
import { announce, type Tracker } from '../packets/ledger';
import { requestJourneys } from '../packets/readings';
import { beginInstant, endInstant, type Boards } from './boards';
import { breakdownsOfBoards } from './readings/metrics';
import { notesOn, type BoardsSpec } from './spec';
import { markUsage, type Gauge, type Usage } from './usage';

/** `clockChips` is called at each edge of the chips' clock, before the boards take that instant. */
export function boardsModel<State extends Boards & { readonly usage: Usage }>(
  { spec, gauges }: { readonly spec: BoardsSpec; readonly gauges: readonly Gauge<State>[] },
  clockChips: (state: State, tracker: Tracker) => void,
): Pick<Model<State>, 'notes' | 'tick' | 'time' | 'breakdowns' | 'journeys'> {
  return {
    notes: notesOn(spec),
    tick(state, log) {
      const tracker = { ledger: state.ledger, log };
      announce(tracker);
      if (beginInstant(spec, state)) clockChips(state, tracker);
      endInstant(spec, state, tracker);
      markUsage(gauges, state.usage, state, state.ledger.now);
    },
    time: ({ ledger }) => ledger.now,
    breakdowns: breakdownsOfBoards,
    journeys: requestJourneys,
  };
}
