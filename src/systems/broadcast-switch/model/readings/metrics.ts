import type { Breakdown, Metrics, Trend } from '../../../../engine/readout-types';
import { finiteOnly, histogram, meanTrend, metric, rateTrend, trend } from '../../../../engine/readouts';
import { headline } from '../../../../engine/shorthand';
import { percentile } from '../../../../lib/histogram';
import type { Switch, SwitchState } from '../state';
import { COLUMN, CROSSING, LINKS, placeAt } from '../wiring';

export const switchMetrics = {
  copiesOut: headline('Delivered', 'copies', 'Copies that have left by a port. A point-to-point packet is one copy.'),
  throughput: headline(
    'Throughput',
    'per link',
    `Copies delivered to each of the ${LINKS} links in a packet cycle, from cycle ${CROSSING} until the sources stop. At most 1.`,
  ),
  delay: headline(
    'Delay',
    'cycles',
    `Packet cycles from a packet’s coming to a port until a copy leaves: the mean over copies. ${CROSSING} if nothing is in the way.`,
  ),
  blocking: headline(
    'Blocking',
    '%',
    'How often a packet at the head of an element’s buffer could not move, for want of room or of its turn.',
  ),
  packetsWrong: headline(
    'Gone wrong',
    'packets',
    'Packets that missed a destination, reached one twice, or reached another port.',
  ),
  packetsIn: metric('In', 'packets', 'Packets that a port has taken, those that write the tables included.'),
  broadcasts: metric('Broadcasts', 'packets', 'Broadcast packets that a port has taken.'),
  turnedAway: metric(
    'Turned away',
    'packets',
    'Packets that found their port’s queue full, and never entered the switch.',
  ),
  copiesInside: metric('Inside', 'copies', 'Copies in the port queues, the two networks and the BTCs.'),
  longestDelay: metric('Longest delay', 'cycles', 'The longest delay of any copy, in packet cycles.'),
  copiesMissing: metric('Missing', 'copies', 'Destinations that a packet never reached.'),
  copiesDoubled: metric('Doubled', 'copies', 'Copies for a destination that had one already.'),
  copiesStray: metric('Stray', 'copies', 'Copies that left by a port that is not a destination.'),
  parityErrors: metric(
    'Parity errors',
    'in all',
    'Packets in which a BTC found bad parity, or that used an entry with it.',
  ),
  tableWrites: metric('Table writes', 'entries', 'Entries that packets have written.'),
};

export function copiesInside({ buffers }: SwitchState): number {
  let count = 0;
  for (let place = 0; place < placeAt(COLUMN.out, 0); place++) count += buffers[place].length;
  return count;
}

export function metricsOf({ design, state }: Switch): Metrics {
  const { tally } = state;
  const measured = Math.min(state.now, design.params.duration) - CROSSING + 1;
  return finiteOnly({
    copiesOut: tally.delivered,
    throughput: measured > 0 ? tally.deliveredInTime / (LINKS * measured) : undefined,
    delay: tally.totalDelay / tally.delivered,
    longestDelay: tally.delivered > 0 ? percentile(state.delays, 1) : undefined,
    blocking: (100 * tally.waits) / tally.tries,
    packetsWrong: tally.wrong,
    packetsIn: tally.sent,
    broadcasts: tally.broadcasts,
    turnedAway: tally.turnedAway,
    copiesInside: copiesInside(state),
    copiesMissing: tally.missing,
    copiesDoubled: tally.doubled,
    copiesStray: tally.stray,
    parityErrors: tally.parityErrors,
    tableWrites: tally.tableWrites,
  });
}

export function breakdownsOf({ delays, tally }: SwitchState): Breakdown[] {
  if (tally.delivered === 0) return [];
  const definition = 'How many copies had each delay, in packet cycles.';
  return [histogram('Delay of copies', 'cycles', definition, delays)];
}

export const switchTrends: readonly Trend[] = [
  trend('Copies inside', 'copies', switchMetrics.copiesInside.definition, 'copiesInside'),
  rateTrend('Throughput', 'per link', 'Copies delivered in a packet cycle, for each link.', 'copiesOut', 1 / LINKS),
  meanTrend('Delay', 'cycles', 'The mean delay of the copies that leave.', 'totalDelay', 'copiesOut'),
];
