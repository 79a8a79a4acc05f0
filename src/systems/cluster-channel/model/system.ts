import { actionsOf, defineAction, indexField, type ActionKind } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { choice, integer } from '../../../engine/params';
import { fixedLength } from '../../../engine/shorthand';
import { finalStatus, tallyTrends } from '../../../parts/nowatzyk/delivery-tally';
import { endField, narrate } from '../../../parts/nowatzyk/ladder';
import { channelParams, type ChannelParams } from './params';
import { tick } from './protocol';
import { audit, channelMetrics, frameOf, inspect, metricsOf, signalsOf } from './readings';
import { cycleTicks, initialState, REPLY_BITS, type ChannelState } from './state';

const bits = integer({ label: 'Bits', help: 'How many to flip.', default: 1, min: 1, max: 4 });
const cycles = integer({ label: 'Cycles', help: 'For how long.', default: 6, min: 1, max: 1e9 });
const bit = choice({ label: 'Bit', help: '', default: 'check', options: { check: '', skip: '', blocked: '' } });

const ACTIONS: Record<string, ActionKind<ChannelState>> = {
  flip: defineAction({ bits }, ({ armed }, values) => (armed.packetBits = values.bits)),
  'flip-reply': defineAction({ bit }, ({ armed }, values) => (armed.replyBits |= REPLY_BITS[values.bit])),
  slip: defineAction({ end: endField }, ({ armed }, { end }) => (armed.slip = end)),
  fill: defineAction({ end: endField, channel: indexField('Channel', 2), cycles }, ({ ends }, values) => {
    ends[values.end].stalled[values.channel] = values.cycles;
  }),
  cut: defineAction({}, (state) => (state.isCut = true)),
  mend: defineAction({}, (state) => (state.isCut = false)),
};

function build(params: ChannelParams): Model<ChannelState> {
  return {
    scene: params,
    initial: (seed) => initialState(params, seed),
    tick: (state, log) => tick(params, state, log),
    ...fixedLength(params.maxTicks),
    ...actionsOf(channelParams, ACTIONS),
    status: ({ now, tally, ladder }) =>
      now >= params.maxTicks ? finalStatus(tally) : narrate(ladder, now - cycleTicks(params)),
    frame: (state) => frameOf(params, state),
    inspect: (state, thing) => inspect(params, state, thing),
    signals: signalsOf(params),
    trends: tallyTrends,
    metrics: (state) => metricsOf(params, state),
    audit,
  };
}

export const clusterChannel: System<ChannelParams, undefined, ChannelState> = {
  id: 'cluster-channel',
  version: 1,
  params: channelParams,
  inputs: {},
  metrics: channelMetrics,
  prepare: () => undefined,
  build,
};
