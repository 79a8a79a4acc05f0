// Whether a network carries its load. A sender with a full queue stops computing, so its backlog is the time it has lost.
import { judgeLoss, TOLERATED_LOSS } from '../../../../engine/backlog';
import { plural } from '../../../../engine/sentence';
import { formatNumber, sumOf } from '../../../../lib/numbers';
import { NONE } from '../../../../parts/network/topology';
import type { Design } from '../design';
import type { Bench, Fabric } from '../state';
import { figuresOf } from './metrics';

/** The share of its time that any one sender may lose. */
const WORST_LOSS = 0.2;
/** A message is starved if it has been under way for half the run, and this many times the mean latency. */
const STARVED_LATENCIES = 10;

function isOverloaded({ computeTime }: Design, lost: number, cycles: number, share: number): boolean {
  return judgeLoss(lost / computeTime, cycles / computeTime, share) === 'overloaded';
}

export function signOfSaturation(design: Design, bench: Bench, fabric: Fabric): string | undefined {
  const { blockedPercent, usefulLoad, latency } = figuresOf(design, bench, fabric);
  const { nodes, load, computing } = design.params;
  const { blocked, messages } = fabric.hosts;
  // Senders that are in step are one sample, not many.
  const samples = computing === 'uncoordinated-variable' ? nodes : 1;
  if (isOverloaded(design, (sumOf(blocked) * samples) / nodes, bench.cycle * samples, TOLERATED_LOSS))
    return `It carried ${formatNumber(usefulLoad)} of a load of ${load}, and blocked its senders ${formatNumber(blockedPercent)}% of the time.`;
  const worst = blocked.reduce((most, cycles, node) => (cycles > blocked[most] ? node : most), 0);
  if (isOverloaded(design, blocked[worst], bench.cycle, WORST_LOSS))
    return `Node ${worst} was blocked ${formatNumber((100 * blocked[worst]) / bench.cycle)}% of the time.`;
  const longest = messages.sentAt.reduce(
    (most, cycle, message) => (messages.number[message] === NONE ? most : Math.max(most, bench.cycle - cycle)),
    0,
  );
  if (longest <= Math.max(bench.cycle / 2, STARVED_LATENCIES * latency) || Number.isNaN(latency)) return undefined;
  return `One message has been under way for ${plural(longest, 'cycle')}, so the mean latency of those received is too low.`;
}

/** Whether little time was lost, and little is under way beyond a message for each node. */
export function keepsUp({ params: { nodes }, computeTime }: Design, { cycle }: Bench, { hosts }: Fabric): boolean {
  const lost = sumOf(hosts.blocked) + Math.max(0, hosts.unfinished - nodes) * computeTime;
  return lost <= TOLERATED_LOSS * nodes * cycle && hosts.blocked.every((cycles) => cycles <= WORST_LOSS * cycle);
}
