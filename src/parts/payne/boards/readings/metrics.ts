import type { Breakdown, MetricInfo, Metrics, Trend } from '../../../../engine/readout-types';
import { breakdown, finiteOnly, histogram, metric } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { percentile } from '../../../../lib/histogram';
import { sumOf } from '../../../../lib/numbers';
import { accessesOf } from '../../../memory/dram/readings/audit';
import { peakRate, pinCount } from '../../bridge/spec';
import type { Lane } from '../../bridge/way';
import { FLIT_BITS, LINE_BYTES } from '../../packets/format';
import type { Ledger, Tally } from '../../packets/ledger';
import type { Boards } from '../boards';
import { wayFromChip, wayToChip, type BoardsSpec } from '../spec';
import { timeSpent } from './time-spent';

const HISTOGRAM_BARS = 24;

export const boardMetrics = {
  loadLatency: headline('Load latency', 'ns', 'The mean time from the birth of a load to its reply’s last flit.'),
  bandwidth: headline('Bandwidth', 'GB/s', 'Lines of 64 bytes loaded or stored, over all nodes and the whole run.'),
  pins: metric('Pins', 'pins', 'Of one chip bridge: data, 2 for the channel and 3 for credits, in each direction.'),
  peakRate: metric('Peak rate', 'Gb/s', 'Of one chip bridge, one way: data pins × the link clock.'),
  linkPins: metric('Pins between boards', 'pins', 'Of one link between two boards, counted as for the chip bridge.'),
  rateFromChip: metric('Rate from a chip', 'Gb/s', 'Flits sent onto the pins, as a mean over chips and the run.'),
  rateToChip: metric('Rate to a chip', 'Gb/s', 'Flits sent toward a chip, as a mean over chips and the run.'),
  localLatency: metric('Local load', 'ns', 'The mean latency of loads from the node’s own memory.'),
  remoteLatency: metric('Remote load', 'ns', 'The mean latency of loads from another node’s memory.'),
  tailLatency: metric('Slowest 1% of loads', 'ns', 'The latency that 99% of loads do not exceed.'),
  storeLatency: metric('Store latency', 'ns', 'The mean time from the birth of a store to its acknowledgement.'),
  controllerLatency: metric('Read in the controller', 'ns', 'The mean time from a read command to its last beat.'),
  rowHitRate: metric('Row hits', 'share', 'DRAM accesses that found their row open.'),
  answered: metric('Answered', 'requests', 'Loads and stores whose replies have arrived whole.'),
  inFlight: metric('In flight', 'requests', 'Made, and neither answered nor lost.'),
  lost: metric('Lost', 'requests', 'Requests that lost a flit or were cut at the wrong one.'),
  creditsLost: metric('Credits lost', 'credits', 'Credits that never reached their sender.'),
  flitsDropped: metric('Flits dropped', 'flits', 'Flits that met a full receive FIFO.'),
  time: metric('Time', 'ns', 'The time of the latest edge.'),
} satisfies Record<string, MetricInfo>;

export const boardTrends: readonly Trend[] = [
  { ...boardMetrics.inFlight, label: 'Requests in flight', signal: 'inFlight' },
  { ...boardMetrics.loadLatency, signal: 'loadTime', per: 'loads' },
];

export function loadsOf({ answered: { localLoad, remoteLoad } }: Ledger): Tally {
  return { count: localLoad.count + remoteLoad.count, picoseconds: localLoad.picoseconds + remoteLoad.picoseconds };
}

export function answeredIn(ledger: Ledger): number {
  return loadsOf(ledger).count + ledger.answered.store.count;
}

function meanNanoseconds({ count, picoseconds }: Tally): number {
  return picoseconds / count / 1000;
}

export function metricsOfBoards(spec: BoardsSpec, { ledger, ways, boards }: Boards): Metrics {
  const time = ledger.now / 1000;
  const overLanes = (valueOf: (lane: Lane) => number): number => sumOf(ways, ({ lanes }) => sumOf(lanes, valueOf));
  const rate = (wayOf: (node: number) => number): number =>
    (FLIT_BITS * sumOf(boards, (_, node) => sumOf(ways[wayOf(node)].lanes, ({ sent }) => sent))) / boards.length / time;
  const controllers = boards.map(({ controller }) => controller);
  const loads = loadsOf(ledger);
  const link = spec.bridges.at(boards.length);
  return finiteOnly({
    loadLatency: meanNanoseconds(loads),
    bandwidth: (LINE_BYTES * answeredIn(ledger)) / time,
    pins: pinCount(spec.bridges[0]),
    peakRate: peakRate(spec.bridges[0]),
    linkPins: link ? pinCount(link) : NaN,
    rateFromChip: rate(wayFromChip),
    rateToChip: rate(wayToChip),
    localLatency: meanNanoseconds(ledger.answered.localLoad),
    remoteLatency: meanNanoseconds(ledger.answered.remoteLoad),
    tailLatency: loads.count > 0 ? percentile(ledger.latencies, 0.99) : NaN,
    storeLatency: meanNanoseconds(ledger.answered.store),
    controllerLatency: meanNanoseconds({
      count: sumOf(controllers, ({ reads }) => reads.count),
      picoseconds: spec.periods.fpga * sumOf(controllers, ({ reads }) => reads.cycles),
    }),
    rowHitRate:
      sumOf(controllers, ({ dram }) => dram.tally.rowHits) / sumOf(controllers, ({ dram }) => accessesOf(dram)),
    answered: answeredIn(ledger),
    inFlight: ledger.travelling,
    lost: ledger.lost,
    creditsLost: overLanes(({ creditsLost }) => creditsLost),
    flitsDropped: overLanes(({ dropped }) => dropped),
    time,
  });
}

export function breakdownsOfBoards({ ledger }: Boards): Breakdown[] {
  if (loadsOf(ledger).count === 0) return [];
  return [
    breakdown(
      'Where a load’s time goes',
      'ns',
      'The mean time for which a load’s leading flit is in each kind of block, there and back.',
      timeSpent(ledger).parts,
    ),
    histogram('Loads by latency', 'ns', 'How many loads took each time.', ledger.latencies, HISTOGRAM_BARS),
  ];
}
