import type { Breakdown, MetricInfo, Metrics, Trend } from '../../../engine/readout-types';
import { finiteOnly, histogram, meanTrend, metric, rateTrend, ratio, trend } from '../../../engine/readouts';
import { headline } from '../../../engine/shorthand';
import { maxOf, sumOf } from '../../../lib/numbers';
import { writeCsv } from '../../../lib/tables/csv';
import { flitsCrossed, flitsHeld, stallAt } from '../traffic/look-ups';
import { cyclesBetween } from '../traffic/ticks';
import type { Link, Traffic } from '../traffic/traffic';
import { deliveriesOf } from './deliveries';

export const waveformMetrics = {
  packets: headline('Delivered', 'packets', 'Packets whose last flit has reached the block that consumes them.'),
  packetLatency: headline(
    'Packet latency',
    'cycles',
    "Mean time from the transfer of a packet's head out of its source to that of its tail into its endpoint.",
  ),
  flitsInNetwork: headline('In the network', 'flits', 'Flits that have entered a block and have yet to leave it.'),
  stalledLinks: headline('Stalled', 'links', 'Links that are valid and not ready, or that have no credit left.'),
  maxLatency: metric('Worst latency', 'cycles', 'The longest that a delivered packet took.'),
  transfers: metric('Transfers', 'flits', 'Crossings of a link by a flit, in all.'),
  maxLinkLoad: metric('Busiest link', 'of cycles', 'The share of its cycles in which the busiest link moved a flit.'),
  links: metric('Links', 'links', 'The handshakes that were found, or that the map names.'),
  blocks: metric('Blocks', 'blocks', 'The ends of those links.'),
} satisfies Record<string, MetricInfo>;

const { packetLatency, flitsInNetwork, stalledLinks } = waveformMetrics;

export const TRENDS: readonly Trend[] = [
  rateTrend('Traffic', 'flits/tick', 'Flits that cross a link in a tick, over all links.', 'transfers'),
  trend(stalledLinks.label, stalledLinks.unit, stalledLinks.definition, 'stalledLinks'),
  trend(flitsInNetwork.label, flitsInNetwork.unit, flitsInNetwork.definition, 'flitsInNetwork'),
  meanTrend(packetLatency.label, packetLatency.unit, packetLatency.definition, 'totalLatency', 'packetsTimed'),
];

export function transfersBy({ links }: Traffic, tick: number): number {
  return sumOf(links, (link) => flitsCrossed(link, tick));
}

export function flitsInNetworkAt({ links }: Traffic, tick: number): number {
  return sumOf(links, (link) => flitsHeld(link, tick));
}

export function stalledLinksAt(traffic: Traffic, tick: number): number {
  return sumOf(traffic.links, (link) => Number(stallAt(traffic, link, tick) !== undefined));
}

/** Flits for each of the link's own cycles, from the dump's start. */
export function loadOf(traffic: Traffic, link: Link, tick: number): number {
  return ratio(flitsCrossed(link, tick), cyclesBetween(traffic.clocks[link.clock], 0, tick));
}

export function metricsAt(traffic: Traffic, tick: number): Metrics {
  const { packets, timed, totalLatency, maxLatency } = deliveriesOf(traffic).by(tick);
  return finiteOnly({
    packets,
    packetLatency: totalLatency / timed,
    flitsInNetwork: flitsInNetworkAt(traffic, tick),
    stalledLinks: stalledLinksAt(traffic, tick),
    maxLatency: timed > 0 ? maxLatency : undefined,
    transfers: transfersBy(traffic, tick),
    maxLinkLoad: maxOf(traffic.links.map((link) => loadOf(traffic, link, tick))),
    links: traffic.links.length,
    blocks: traffic.blocks.length,
  });
}

export function breakdownsAt(traffic: Traffic, tick: number): Breakdown[] {
  const deliveries = deliveriesOf(traffic);
  if (deliveries.by(tick).timed === 0) return [];
  return [histogram('Latency', 'cycles', 'The packets delivered so far, by latency.', deliveries.histogramBy(tick))];
}

export function linkLoadTable(traffic: Traffic, tick: number): string {
  const rows = traffic.links.map((link) => [
    traffic.blocks[link.from].name,
    traffic.blocks[link.to].name,
    loadOf(traffic, link, tick),
    link.id,
    flitsCrossed(link, tick),
  ]);
  return writeCsv([['from', 'to', 'flitsPerCycle', 'link', 'transfers'], ...rows]);
}
