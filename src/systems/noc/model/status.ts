import { formatCount } from '../../../engine/limits';
import type { Offer, Status } from '../../../engine/readings';
import { plural, say, type Sentence } from '../../../engine/sentence';
import type { NocDesign } from './design';
import { isOverloaded } from './measurement';
import { linkLoads, metricsOf } from './metrics';
import { isFinished, type NocState } from './state';
import type { Trouble } from './watchdog';

const LONGEST_PERIOD = 1e8;

/** The link nearest its capacity. A source's own link comes last: it is full whenever the source is behind. */
function bottleneck({ network, names }: NocDesign, state: NocState): Sentence {
  const loads = linkLoads(state).subarray(0, network.topology.firstTerminalPort);
  const port = loads.reduce((busiest, load, other) => (load > loads[busiest] ? other : busiest), 0);
  if (loads[port] === 0) return [];
  return say`The bottleneck is ${names.link(port)}, busy in ${Math.round(100 * loads[port])}% of cycles.`;
}

function longerRun({ params }: NocDesign): Offer[] {
  if (params.samplePeriod > LONGEST_PERIOD) return [];
  return [{ label: 'Run ten times longer', edit: { params: { samplePeriod: 10 * params.samplePeriod } } }];
}

function runningStatus(design: NocDesign, state: NocState): Status {
  const { phase, start } = state.measurement;
  const quiet = (headline: string, detail: Sentence): Status => ({ word: 'running', tone: 'quiet', headline, detail });
  if (design.params.traffic === 'scripted' || phase === 'over') {
    return quiet('Running', say`${plural(state.sources.scriptedLeft, 'packet')} still to be delivered.`);
  }
  if (isOverloaded(design, start, state.network)) {
    return {
      word: 'running',
      tone: 'warning',
      headline: 'Overloaded',
      detail: say`The sources are falling behind. ${bottleneck(design, state)}`,
    };
  }
  if (phase === 'warming') return quiet('Warming up', say`These figures will be thrown away.`);
  if (phase === 'measuring') return quiet('Measuring', say`Since tick ${formatCount(start.time)}.`);
  return quiet('Draining', say`Waiting for the measured packets.`);
}

function troubleStatus({ names, params }: NocDesign, { kind, serial }: Trouble): Status {
  const packet = names.packet(serial);
  const detail =
    kind === 'livelocked'
      ? say`${packet} keeps moving, but no choice of routes will ever bring it to its destination.`
      : say`${packet} has waited over ${plural(params.starvationLimit, 'cycle')} for a link that others keep using.`;
  return {
    word: kind,
    tone: 'fault',
    headline: kind === 'livelocked' ? 'Livelock' : 'Starvation',
    detail,
    subject: packet.thing,
  };
}

export function statusOf(design: NocDesign, state: NocState): Status {
  if (state.trouble) return troubleStatus(design, state.trouble);
  if (!isFinished(design, state)) return runningStatus(design, state);
  const { ending, tally } = state.measurement;
  const { packetLatency, acceptedFlitRate = 0 } = metricsOf(design, state);
  const result =
    tally.packets > 0
      ? `${plural(tally.packets, 'packet')} took ${+packetLatency.toFixed(1)} cycles${tally.packets > 1 ? ' on average' : ''}.`
      : 'No packet was measured.';
  if (design.params.traffic === 'scripted') {
    if (tally.packets > 0) return { word: 'done', tone: 'good', headline: 'All delivered', detail: [result] };
    return { word: 'done', tone: 'quiet', headline: 'No packets yet', detail: ['Place a packet, or load a trace.'] };
  }
  if (ending === 'steady')
    return { word: 'done', tone: 'good', headline: 'Measured', detail: [result], offers: longerRun(design) };
  if (ending === 'unsettled') {
    return {
      word: 'done',
      tone: 'warning',
      headline: 'Not settled',
      detail: [`${result} The figures were still changing.`],
      offers: longerRun(design),
    };
  }
  const offered = state.sources.arrivals.spells.at(-1)?.load ?? 0;
  const cutShort =
    ending !== 'backlog' || design.params.measure === 'throughput'
      ? ' Latency counts only the packets that got through.'
      : '';
  const detail = say`It delivers ${+acceptedFlitRate.toFixed(3)} flits per node and cycle, of ${offered} offered. ${bottleneck(design, state)}${cutShort}`;
  return { word: 'saturated', tone: 'warning', headline: 'Saturated', detail };
}
