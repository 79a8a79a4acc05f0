import type { Model, System } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { PORTS } from '../../../parts/btc/packet';
import { ENTRIES } from '../../../parts/btc/rule';
import { packetMention } from '../../../parts/btc/wording';
import { switchActions } from './actions';
import { entryOfChannel, readConnections, rivalOf } from './connections';
import { initialState, isDone, tick } from './fabric';
import { switchParams, type SwitchParams } from './params';
import { audit } from './readings/audit';
import { recordEvents } from './readings/events';
import { frameOf, type SwitchScene } from './readings/frame';
import { inspect } from './readings/inspect';
import { breakdownsOf, metricsOf, switchMetrics, switchTrends } from './readings/metrics';
import { signalsOf, switchSignals } from './readings/signals';
import { statusOf } from './readings/status';
import { knownPackets, type Switch, type SwitchDesign, type SwitchState } from './state';
import { freeEntries, isSending } from './traffic';
import { CROSSING } from './wiring';

function prepare(params: SwitchParams): SwitchDesign {
  const connections = readConnections(params.channels, 'channels');
  const free = freeEntries(connections).length;
  if (params.randomChannels > free)
    throw new InputError(
      `randomChannels must be at most ${free}: a table has ${ENTRIES} entries, and the other channels take the rest.`,
      'randomChannels',
    );
  return { params, connections };
}

function notesOn({ connections }: SwitchDesign): string[] {
  return connections.flatMap(({ id }, i) => {
    const rival = rivalOf(id, connections.slice(0, i));
    if (!rival) return [];
    return `Channels ${rival.id} and ${id} share entry ${entryOfChannel(id)}, so ${id} overwrites ${rival.id}.`;
  });
}

function likelyEnd(machine: Switch): number {
  const { state } = machine;
  if (isSending(machine)) return machine.design.params.duration + CROSSING;
  const closed = state.channels.filter(({ stage }) => stage !== 'open');
  const loadTime = closed.length * (PORTS + CROSSING / 2);
  const loadedAt = Math.max(state.now, ...closed.map(({ changedAt }) => changedAt + loadTime));
  const sentAt = knownPackets(state).at(-1)?.sentAt ?? 0;
  return Math.max(state.now, (closed.length > 0 ? loadedAt : sentAt) + CROSSING);
}

function build(params: SwitchParams, design: SwitchDesign): Model<SwitchState> {
  return {
    scene: params satisfies SwitchScene,
    notes: notesOn(design),
    initial: (seed) => initialState(design, seed),
    tick(state, log) {
      tick({ design, state });
      if (log) recordEvents(state, log);
    },
    time: (state) => state.now,
    ...switchActions,
    sentBy: ({ tally }, { type }) => (type === 'send' ? packetMention(tally.sent).thing : undefined),
    finished: (state) => isDone({ design, state }),
    isOutOfTime: ({ now }) => now >= params.duration,
    likelyEnd: (state) => likelyEnd({ design, state }),
    status: (state) => statusOf({ design, state }),
    frame: (state, _, selection) => frameOf({ design, state }, selection),
    inspect: (state, thing) => inspect({ design, state }, thing),
    signals: switchSignals,
    signalsOf,
    trends: switchTrends,
    metrics: (state) => metricsOf({ design, state }),
    breakdowns: breakdownsOf,
    audit: (state) => audit({ design, state }),
  };
}

export const broadcastSwitch: System<SwitchParams, SwitchDesign, SwitchState> = {
  id: 'broadcast-switch',
  version: 2,
  params: switchParams,
  inputs: {},
  metrics: switchMetrics,
  prepare,
  build,
};
