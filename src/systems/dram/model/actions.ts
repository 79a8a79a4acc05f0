// What a user can do to the running channel.
import { actionsOf, defineAction, defineSetting, wholeField, type ActionKind } from '../../../engine/action-kinds';
import type { BenchState } from './bench';
import { dramParams } from './params';

function request(isWrite: boolean): ActionKind<BenchState> {
  return defineAction({ address: wholeField(0, Number.MAX_SAFE_INTEGER) }, ({ byHand, dram }, { address }) =>
    byHand.push({ address, isWrite, dueAt: dram.now }),
  );
}

export const dramActions = actionsOf<BenchState>(dramParams, {
  read: request(false),
  write: request(true),
  set: defineSetting(dramParams, ({ source }, { value }) => (source.load = Number(value))),
});
