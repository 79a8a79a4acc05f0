import { longerRun, TOO_SHORT, unsettledStatus } from '../../../../engine/backlog';
import type { Status } from '../../../../engine/readout-types';
import { plural, say } from '../../../../engine/sentence';
import { formatCount, formatNumber } from '../../../../lib/numbers';
import { WARMING_UP } from '../../../../parts/nowatzyk/measured-run';
import { isFinished } from '../bench';
import { hasEnded, type Building } from '../building';
import type { Design } from '../design';
import { MOST_CYCLES } from '../params';
import type { Bench } from '../state';
import { describeAttempt, OUTCOMES } from './events';
import { figuresOf } from './metrics';
import { keepsUp, signOfSaturation } from './saturation';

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
      detail: [bench.cycle < params.warmUp ? WARMING_UP : result],
    };
  }
  const offers = longerRun('cycles', params.cycles, MOST_CYCLES);
  if (params.traffic === 'scripted') {
    const isCutShort = bench.fabrics.some(({ hosts }) => hosts.unfinished > 0);
    const detail = [
      isCutShort
        ? 'The run ended before all messages had arrived.'
        : hasAll
          ? result
          : 'Select a node to send a message from it.',
    ];
    return isCutShort ? unsettledStatus(detail[0], offers) : { word: 'done', tone: 'good', headline: 'Done', detail };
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
  if (!bench.fabrics.every((fabric) => keepsUp(design, bench, fabric)))
    return unsettledStatus(`${result} ${TOO_SHORT}`, offers);
  return { word: 'done', tone: 'good', headline: 'Done', detail: [result] };
}
