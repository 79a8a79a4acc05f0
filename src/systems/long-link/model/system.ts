import { actionsOf, defineAction, indexField, type ActionKind } from '../../../engine/action-kinds';
import type { EventLog, Model, System } from '../../../engine/contract';
import { choice, flag } from '../../../engine/params';
import { fixedLength } from '../../../engine/shorthand';
import { finalStatus, tallyTrends } from '../../../parts/nowatzyk/delivery-tally';
import { endField, ENDS, forgetBefore, narrate } from '../../../parts/nowatzyk/ladder';
import { loseSynchronization, receive, transmit } from './cable';
import { clockBus, cycleLocalChannel, executeDiagnostic, OPERATIONS } from './chip';
import { linkParams, specOf, type LinkParams, type LinkSpec } from './params';
import { audit, inspect, linkMetrics, metricsOf, signalsOf, type LinkFrame } from './readings';
import { initialState, SHOWN_PACKETS, type LinkState } from './state';

function tick(spec: LinkSpec, state: LinkState, log?: EventLog): void {
  const step = { spec, state, log };
  for (const end of ENDS) {
    if (state.now % spec.localClocks === 0) cycleLocalChannel(step, end);
    for (let cable = 0; cable < spec.links; cable++) receive(step, end, cable);
    clockBus(state, end);
  }
  for (const end of ENDS) for (let cable = 0; cable < spec.links; cable++) transmit(step, end, cable);
  forgetBefore(state.ladder, state.now++ - SHOWN_PACKETS * spec.packetClocks);
}

/** `end` is the end that suffers. */
function actionKinds(spec: LinkSpec): Record<string, ActionKind<LinkState>> {
  const [end, cable] = [endField, indexField('Cable', spec.links)];
  const operation = choice({ label: 'Operation', help: '', default: 'connect', options: OPERATIONS });
  const override = flag({ label: 'Override', help: 'Takes effect even while the chip is locked.', default: false });
  return {
    flip: defineAction({ end, cable }, ({ chips }, at) => (chips[at.end].ports[at.cable].damagesNext = true)),
    slip: defineAction({ end, cable }, (state, at) => loseSynchronization({ spec, state }, at.end, at.cable)),
    cut: defineAction({ cable }, ({ isCut }, at) => (isCut[at.cable] = true)),
    mend: defineAction({ cable }, ({ isCut }, at) => (isCut[at.cable] = false)),
    fill: defineAction({ end }, ({ chips }, at) => (chips[at.end].isStalled = true)),
    drain: defineAction({ end }, ({ chips }, at) => (chips[at.end].isStalled = false)),
    diagnostic: defineAction({ end, operation, override }, ({ chips }, packet) =>
      executeDiagnostic(chips[packet.end], packet.operation, packet.override),
    ),
  };
}

function build(_: LinkParams, spec: LinkSpec): Model<LinkState> {
  return {
    scene: spec,
    notes: spec.length > 200 ? ['The protocol is made for cables of 200 m at most.'] : [],
    initial: (seed) => initialState(spec, seed),
    tick: (state, log) => tick(spec, state, log),
    ...fixedLength(spec.maxTicks),
    ...actionsOf(linkParams, actionKinds(spec)),
    status: ({ now, tally, ladder }) =>
      now >= spec.maxTicks ? finalStatus(tally) : narrate(ladder, now - spec.packetClocks),
    frame: ({ now, chips, isCut, ladder }): LinkFrame => ({ now, chips, isCut, ladder }),
    inspect: (state, thing) => inspect(spec, state, thing),
    signals: signalsOf(spec),
    trends: tallyTrends,
    metrics: (state) => metricsOf(spec, state),
    audit,
  };
}

export const longLink: System<LinkParams, LinkSpec, LinkState> = {
  id: 'long-link',
  version: 1,
  params: linkParams,
  inputs: {},
  metrics: linkMetrics,
  prepare: specOf,
  build,
};
