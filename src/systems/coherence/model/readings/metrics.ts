import type { Metrics } from '../../../../engine/readout-types';
import { finiteOnly, metric } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { sumOf } from '../../../../lib/numbers';
import type { Design } from '../design';
import { wordName } from '../names';
import { STAMP_NANOSECONDS } from '../params';
import { MOST_PRINTED } from '../processor';
import type { CoherenceState } from '../state';

const STAMP_MICROSECONDS = STAMP_NANOSECONDS / 1000;

export const coherenceMetrics = {
  grayZone: headline(
    'Mean gray zone',
    'cycles',
    'Packet cycles from past to now: the mean over all nodes and the whole run.',
  ),
  readLatency: headline('Remote read', 'µs', 'The mean time from sending a read to having its value.'),
  syncLatency: headline('Synchronization', 'µs', 'The mean time from initiating an operation to its verified value.'),
  dropped: headline(
    'Dropped writes',
    'writes',
    'Writes and updates that a T-buffer found older than what the memory held.',
  ),
  violations: headline('Incoherent results', 'results', 'Stale reads and wrongly verified operations.'),
  runTime: metric('Run time', 'µs', 'The time so far, at 150 ns for each memory cycle.'),
  widestZone: metric('Widest zone', 'cycles', 'The widest that any node’s gray zone has been.'),
  firstRegionSync: metric(
    'Synchronization in region 0',
    'µs',
    'The same mean, for the nodes of the first region alone.',
  ),
  reads: metric('Reads', 'reads', 'Weak reads of shared words.'),
  remoteReads: metric('Remote reads', 'reads', 'Reads that crossed the network.'),
  cacheHits: metric('Cache hits', 'reads', 'Reads of remote words that a cache answered.'),
  writes: metric('Writes', 'writes', 'Plain writes of shared words.'),
  updates: metric('Updates', 'packets', 'Packets that passed a write from one copy to another.'),
  syncs: metric('Verified operations', 'operations', 'Coherent reads, exchanges, test-and-sets and fetch-and-adds.'),
  wrongGuesses: metric('Wrong guesses', 'operations', 'Operations whose weak value differed from the verified one.'),
  accessRate: metric('Accesses', 'per node per µs', 'Reads, writes and verified operations.'),
  memoryLoad: metric('Memory load', 'share', 'The share of memory cycles in use, over all nodes.'),
  mostTags: metric('Fullest T-buffer', 'tags', 'The most tags that one T-buffer has held.'),
  packets: metric('Packets', 'packets', 'Packets that entered the network.'),
  refusals: metric('Refused hops', 'hops', 'Hops refused because the packet was older than the next router’s bound.'),
  overtaken: metric(
    'Overtaken',
    'packet-cycles',
    'Cycles that packets spent in flight while older than past at their destination.',
  ),
  staleReads: metric('Stale reads', 'reads', 'Reads that missed a write older than past, or one of their own node’s.'),
  wrongVerifies: metric(
    'Wrongly verified',
    'operations',
    'Operations whose verified value was not the word’s value at their time.',
  ),
};

export function violationsIn({ counts }: CoherenceState): number {
  return counts.staleReads + counts.wrongVerifies;
}

export function metricsOf({ params, regionSize }: Design, state: CoherenceState): Metrics {
  const { remoteReadStamps, syncStamps, widthSum, widest, memoryCycles, ...counts } = state.counts;
  const runTime = state.now * STAMP_MICROSECONDS;
  const inFirstRegion = (values: Int32Array | Float64Array): number => sumOf(values.subarray(0, regionSize));
  return finiteOnly({
    ...counts,
    runTime,
    grayZone: widthSum / state.routers.cycle,
    widestZone: widest,
    readLatency: (remoteReadStamps * STAMP_MICROSECONDS) / counts.remoteReads,
    syncLatency: (syncStamps * STAMP_MICROSECONDS) / counts.syncs,
    firstRegionSync: (inFirstRegion(state.syncStamps) * STAMP_MICROSECONDS) / inFirstRegion(state.syncs),
    violations: violationsIn(state),
    accessRate: (counts.reads + counts.writes + counts.syncs) / params.nodes / runTime,
    memoryLoad: memoryCycles / params.nodes / state.now,
    packets: state.routers.totals.sent,
  });
}

/** What the program printed, and then each shared word as its first copy holds it. */
export function outputOf(design: Design, { printed, memory }: CoherenceState): string {
  const { map, params } = design;
  const cut = printed.length === MOST_PRINTED ? [`Only the first ${MOST_PRINTED} printed lines are kept.`] : [];
  const words = map.firstCell.map((cell, address) => {
    const region = params.regions > 1 ? `region ${map.pageOf[address].region}: ` : '';
    return `${region}${wordName(design, address)} = ${memory[cell]}`;
  });
  return [...printed, ...cut, ...words].map((line) => `${line}\n`).join('');
}
