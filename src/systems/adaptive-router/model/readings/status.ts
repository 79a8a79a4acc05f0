import { formatCount, formatNumber } from '../../../../engine/limits';
import type { Status } from '../../../../engine/readings';
import { plural, say } from '../../../../engine/sentence';
import { NONE } from '../../../../parts/network/topology';
import { isFinished, type Bench, type Fabric } from '../bench';
import { hasEnded, type Building } from '../building';
import type { Design } from '../design';
import { describeAttempt, OUTCOMES } from './events';
import { figuresOf } from './metrics';

/** A network is saturated if its senders are blocked for this share of the time. */
const SATURATED_PERCENT = 5;
/** Or if a message has been under way for half the run, and this many times the mean latency. */
const STARVED_LATENCIES = 10;

function buildingStatus(design: Design, building: Building): Status {
  const { agendas, tableFigures } = design;
  const { work, recent, key } = building;
  const word = 'running';
  if (work.phase === 'built')
    return {
      word,
      tone: 'good',
      headline: 'Built',
      detail: ['The dependencies have no cycle, so these tables cannot deadlock. The traffic starts next.'],
    };
  if (work.phase === 'failed') {
    const next = hasEnded(agendas, building)
      ? `Packets will go through a spanning tree, on routes ${tableFigures.stretch.toFixed(2)} times as long.`
      : `It starts again with the ${agendas[key + 1].key} key.`;
    return {
      word,
      tone: 'warning',
      headline: `The ${agendas[key].key} key fails`,
      detail: [`All four pairs of virtual channels are refused for one turn. ${next}`],
    };
  }
  const detail =
    recent.length > 0
      ? say`${describeAttempt(design, recent[0])}, ${OUTCOMES[recent[0].outcome]}.`
      : say`Each tick tries one dependency between two channels.`;
  return { word, tone: 'quiet', headline: recent[0]?.kind === 'option' ? 'Extra routes' : 'Fixed routes', detail };
}

function signOfSaturation(design: Design, bench: Bench, fabric: Fabric): string | undefined {
  const { blockedPercent, usefulLoad, latency } = figuresOf(design, bench, fabric);
  if (blockedPercent > SATURATED_PERCENT)
    return `It carried ${formatNumber(usefulLoad)} of a load of ${design.params.load}, and blocked its senders ${formatNumber(blockedPercent)}% of the time.`;
  const { number, sentAt } = fabric.hosts.messages;
  const longest = sentAt.reduce(
    (most, cycle, message) => (number[message] === NONE ? most : Math.max(most, bench.cycle - cycle)),
    0,
  );
  if (longest <= Math.max(bench.cycle / 2, STARVED_LATENCIES * latency) || Number.isNaN(latency)) return undefined;
  return `One message has been under way for ${plural(longest, 'cycle')}, so the mean latency of those received is too low.`;
}

export function statusOf(design: Design, bench: Bench): Status {
  if (bench.building) return buildingStatus(design, bench.building);
  const { params, kinds } = design;
  const figures = bench.fabrics.map((fabric) => figuresOf(design, bench, fabric));
  const latencies = figures.map(
    ({ latency }, i) =>
      `${formatNumber(latency)} cycles${kinds.length > 1 ? (i === 0 ? ' as packets' : ' as a worm') : ''}`,
  );
  const hasAll = figures.every(({ messages }) => messages > 0);
  const { unfinished } = bench.fabrics[bench.fabrics.length - 1].hosts;
  const soFar = unfinished > 0 ? `${plural(unfinished, 'message')} under way.` : 'No message has been sent yet.';
  const result = hasAll ? `A message takes ${latencies.join(', and ')}.` : soFar;
  if (!isFinished(design, bench)) {
    return {
      word: 'running',
      tone: 'quiet',
      headline: `Cycle ${formatCount(bench.cycle)}`,
      detail: [bench.cycle < params.warmUp ? 'Warming up: these figures will be thrown away.' : result],
    };
  }
  if (params.traffic === 'scripted') {
    const isCutShort = bench.fabrics.some(({ hosts }) => hosts.unfinished > 0);
    const detail = [
      isCutShort
        ? 'The run ended before all messages had arrived.'
        : hasAll
          ? result
          : 'Select a node to send a message from it.',
    ];
    return { word: 'done', tone: isCutShort ? 'warning' : 'good', headline: 'Done', detail };
  }
  for (const fabric of bench.fabrics) {
    const sign = signOfSaturation(design, bench, fabric);
    if (sign)
      return {
        word: 'saturated',
        tone: 'warning',
        headline: `The ${fabric.kind} network is saturated`,
        detail: [sign],
      };
  }
  return { word: 'done', tone: 'good', headline: 'Done', detail: [result] };
}
