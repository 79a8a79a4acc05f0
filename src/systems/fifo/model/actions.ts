// What a user can do to the running FIFO.
import { actionsOf, defineAction, defineSetting, wordField } from '../../../engine/action-kinds';
import { SIDES } from '../../../parts/payne/fifo/spec';
import { reset, type BenchState } from './bench';
import { fifoParams } from './params';

export const fifoActions = actionsOf<BenchState>(fifoParams, {
  push: defineAction({}, ({ write }) => write.byHand++),
  pop: defineAction({}, ({ read }) => read.byHand++),
  reset: defineAction({ side: wordField(SIDES) }, (state, { side }) => reset(state, side)),
  set: defineSetting(fifoParams, ({ write, read }, { key, value }) => {
    (key === 'writeChance' ? write : read).chance = Number(value);
  }),
});
