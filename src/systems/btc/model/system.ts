import type { InputFiles, Model, System } from '../../../engine/contract';
import { copyData } from '../../../lib/plain-data';
import { readHexLines } from '../../../lib/tables/hex-lines';
import { chipFrame, type ChipFrame } from '../../../parts/btc/frame';
import { hasOddParity, PACKET_LINES } from '../../../parts/btc/packet';
import { packetMention } from '../../../parts/btc/wording';
import { btcActions } from './actions';
import { initialState, isDone, LIFETIME, likelyEnd, tick, type BenchState, type BtcDesign, type Packet } from './bench';
import { btcInputs, btcParams, tailor, type BtcParams } from './params';
import { recordEvents } from './readings/explain';
import { inspect } from './readings/inspect';
import { btcMetrics, btcTrends, metricsOf } from './readings/metrics';
import { btcSignals } from './readings/signals';
import { statusOf } from './readings/status';
import { SEQUENCES } from './sequences';

export interface BtcFrame {
  readonly now: number;
  readonly chip: ChipFrame;
  readonly packets: readonly Packet[];
}

function prepare(params: BtcParams, { packets }: InputFiles): BtcDesign {
  const read = packets && readHexLines(packets, PACKET_LINES);
  if (read) return { params, script: read.lines, notes: read.notes };
  return { params, script: params.sequence === 'random' ? undefined : SEQUENCES[params.sequence] };
}

function frameOf({ chip, packets, now }: BenchState): BtcFrame {
  return { now, chip: chipFrame(chip, packets, now), packets: copyData(packets) };
}

function audit({ chip, packets, now, tally }: BenchState): string[] {
  const inside = packets.filter(({ ptAt }) => now < ptAt + LIFETIME - 1).length;
  const problems = hasOddParity(chip.dd) ? [] : ['dd has even parity.'];
  if (tally.in === tally.out + inside) return problems;
  return [`${tally.in} packets came, ${tally.out} left, and ${inside} are inside.`, ...problems];
}

function build(_: BtcParams, design: BtcDesign): Model<BenchState> {
  return {
    scene: {},
    notes: design.notes,
    initial: (seed) => initialState(design, seed),
    tick(state, log) {
      tick(design, state);
      if (log) recordEvents(state, log);
    },
    time: (state) => state.now,
    ...btcActions,
    sentBy: ({ tally, composed }, { type }) =>
      type === 'send' ? packetMention(tally.in + composed.length).thing : undefined,
    finished: (state) => isDone(design, state),
    likelyEnd: (state) => likelyEnd(design, state),
    status: (state) => statusOf(design, state),
    frame: frameOf,
    inspect,
    signals: btcSignals,
    trends: btcTrends,
    metrics: metricsOf,
    output: (state) => state.output,
    audit,
  };
}

export const btc: System<BtcParams, BtcDesign, BenchState> = {
  id: 'btc',
  version: 1,
  params: btcParams,
  inputs: btcInputs,
  metrics: btcMetrics,
  output: { label: 'Packets that left', extension: 'txt' },
  tailor,
  prepare,
  build,
};
