import { longerRun, TOO_SHORT, unsettledStatus } from '../../../../engine/backlog';
import type { Status } from '../../../../engine/readout-types';
import { done, running, saturated, status } from '../../../../engine/readouts';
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

  if (work.phase === 'built') {
    const proof = 'The dependencies have no cycle, so these tables cannot deadlock.';
    return status('running', 'good', 'Built', `${proof} The traffic starts next.`);
  }
  if (work.phase === 'failed') {
    const next = hasEnded(agendas, building)
      ? `Packets will go through a spanning tree, on routes ${tableFigures.stretch.toFixed(2)} times as long.`
      : `It starts again with the ${agendas[key + 1].key} key.`;
    const cause = 'All four pairs of virtual channels are refused for one turn.';
    return status('running', 'warning', `The ${agendas[key].key} key fails`, `${cause} ${next}`);
  }
  const detail =
    recent.length > 0
      ? say`${describeAttempt(design, recent[0])}, ${OUTCOMES[recent[0].outcome]}.`
      : say`Each tick tries one dependency between two channels.`;
  return running(recent[0]?.kind === 'option' ? 'Extra routes' : 'Fixed routes', detail);
}

export function statusOf(design: Design, bench: Bench): Status {
  if (bench.building) return buildingStatus(design, bench.building);
  const { params, kinds } = design;
  const figures = bench.fabrics.map((fabric) => figuresOf(design, bench, fabric));
  const manners = kinds.length > 1 ? [' as packets', ' as a worm'] : [''];
  const latencies = figures.map(({ latency }, i) => `${formatNumber(latency)} cycles${manners[i]}`);
  const hasAll = figures.every(({ messages }) => messages > 0);
  const { unfinished } = bench.fabrics[bench.fabrics.length - 1].hosts;
  const soFar = unfinished > 0 ? `${plural(unfinished, 'message')} under way.` : 'No message has been sent yet.';
  const result = hasAll ? `A message takes ${latencies.join(', and ')}.` : soFar;
  if (!isFinished(design, bench)) {
    return running(`Cycle ${formatCount(bench.cycle)}`, bench.cycle < params.warmUp ? WARMING_UP : result);
  }
  const offers = longerRun('cycles', params.cycles, MOST_CYCLES);
  if (params.traffic === 'scripted') {
    if (bench.fabrics.some(({ hosts }) => hosts.unfinished > 0))
      return unsettledStatus('The run ended before all messages had arrived.', offers);
    return done('Done', hasAll ? result : 'Select a node to send a message from it.');
  }
  for (const fabric of bench.fabrics) {
    const sign = signOfSaturation(design, bench, fabric);
    if (sign) return saturated(`The ${fabric.kind} network is saturated`, sign);
  }
  if (!bench.fabrics.every((fabric) => keepsUp(design, bench, fabric)))
    return unsettledStatus(`${result} ${TOO_SHORT}`, offers);
  return done('Done', result);
}
