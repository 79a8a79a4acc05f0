import { judgeBacklog, longerRun, STABLE_MARGIN, TOO_SHORT, unsettledStatus } from '../../../engine/backlog';
import { worstVerdict, type LoadVerdict } from '../../../engine/backlog';
import type { Metrics, Status, Trend } from '../../../engine/readout-types';
import {
  bit,
  done,
  finiteOnly,
  level,
  metric,
  numberOf,
  rateTrend,
  running,
  saturated,
  signal,
  signalsOn,
  trend,
} from '../../../engine/readouts';
import { say, type ThingId } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { formatNumber, sumOf } from '../../../lib/numbers';
import { queueLength, timeOf, type Bench } from './bench';
import { busyTime, panelsOf, utilizationOf } from './frame';
import { obstacle } from './inspect';
import { packetMention, portMention, switchMention, TITLES } from './names';
import { LONGEST_RUN, TICKS_PER_PACKET, type SwitchParams } from './params';
import { meanSquareLength } from './stream';
import { isIdle, KINDS, type Switch } from './switch';

const WAIT = 'From a packet’s arrival until it starts to leave, in the mean. A plain wire has none.';
const NO_SLOT = 'Packets that have no slot yet.';

export const switchMetrics = {
  utilization: headline(
    'Crossbar busy',
    'of the time',
    'The share of the time in which an output of the crossbar sends.',
  ),
  fileUtilization: headline('Register file busy', 'of the time', 'The same for the register file.'),
  wait: headline('Crossbar wait', 'packet times', WAIT),
  fileWait: headline('Register file wait', 'packet times', WAIT),
  packets: metric('Crossbar sent', 'packets', 'Packets that have started to leave the crossbar.'),
  filePackets: metric('Register file sent', 'packets', 'The same for the register file.'),
  backlog: metric('Crossbar queues', 'packets', 'Packets that have arrived at the crossbar and have no slot yet.'),
  fileBacklog: metric('Register file queues', 'packets', 'The same for the register file.'),
};

function backlogOf(params: SwitchParams, bench: Bench, unit: Switch): number {
  return sumOf(unit.staged, (_, input) => queueLength(params, bench, unit, input));
}

export function metricsOf(params: SwitchParams, bench: Bench): Metrics {
  const [crossbar, file] = bench.switches;
  const now = timeOf(bench);
  const waitOf = ({ totals }: Switch): number =>
    params.arrivals === 'saturated' ? NaN : totals.waited / totals.started;
  return finiteOnly({
    utilization: utilizationOf(crossbar, now),
    fileUtilization: utilizationOf(file, now),
    wait: waitOf(crossbar),
    fileWait: waitOf(file),
    packets: crossbar.totals.started,
    filePackets: file.totals.started,
    backlog: backlogOf(params, bench, crossbar),
    fileBacklog: backlogOf(params, bench, file),
  });
}

export function signalsOfBoth(params: SwitchParams): Signal<Bench>[] {
  return KINDS.flatMap((thing, i) => {
    const busy = ({ switches }: Bench): number => switches[i].freeAt.filter(Number.isFinite).length;
    const work = (bench: Bench): number => busyTime(bench.switches[i], timeOf(bench));
    const backlog = (bench: Bench): number => backlogOf(params, bench, bench.switches[i]);
    const hasQueues = params.arrivals !== 'saturated';
    return signalsOn(thing, [
      { ...signal('busy', 'Outputs that are sending.', busy), featured: true },
      { ...level('work', 'packet times', 'The time for which its outputs have sent, in all.', work), fractional: true },
      hasQueues && { ...level('backlog', 'packets', NO_SLOT, backlog), featured: true },
    ]);
  });
}

export function signalsOf(params: SwitchParams, thing: ThingId): Signal<Bench>[] {
  return KINDS.flatMap((kind, i): Signal<Bench>[] => {
    const [input, output] = ['input', 'output'].map((side) => numberOf(thing, `${kind}/${side}`, params.ports));
    if (output !== undefined)
      return signalsOn(thing, [bit('busy', 'It is sending.', ({ switches }) => !isIdle(switches[i], output))]);
    if (input === undefined || params.arrivals === 'saturated') return [];
    const queued = (bench: Bench): number => queueLength(params, bench, bench.switches[i], input);
    return signalsOn(thing, [level('queue', 'packets', 'Its packets that have no slot yet.', queued)]);
  });
}

export function trendsOf({ ports, arrivals }: SwitchParams): Trend[] {
  const [{ unit }, scale] = [switchMetrics.utilization, TICKS_PER_PACKET / ports];
  const busy = KINDS.map((kind) =>
    rateTrend(`${TITLES[kind]} busy`, unit, 'The share of its outputs that send.', `${kind}.work`, scale),
  );
  const queues = KINDS.map((kind) => trend(`${TITLES[kind]} queues`, 'packets', NO_SLOT, `${kind}.backlog`));
  return arrivals === 'saturated' ? busy : [...queues, ...busy];
}

/** The whole backlog shows overload. To keep up, an input's queue must be short at the end and in the mean. */
function verdictOn(params: SwitchParams, bench: Bench, unit: Switch): LoadVerdict {
  if (params.arrivals === 'saturated') return 'stable';
  const { ports, load, duration } = params;
  const deviation = Math.sqrt(load * duration * meanSquareLength(params));
  const backlog = backlogOf(params, bench, unit);
  // An input that is not behind may still have a packet, or one long packet's worth of short ones.
  const behind = backlog - ports * meanSquareLength(params);
  if (judgeBacklog(behind, deviation * Math.sqrt(ports)) === 'overloaded') return 'overloaded';
  const meanQueue = unit.totals.waited / (duration * ports);
  return Math.max(2 * meanQueue, behind / ports) <= STABLE_MARGIN * deviation ? 'stable' : 'in-doubt';
}

function finalStatus(params: SwitchParams, bench: Bench): Status {
  const [crossbar, file] = bench.switches.map((unit) => formatNumber(utilizationOf(unit, timeOf(bench))));
  const detail = `The crossbar’s outputs were busy ${crossbar} of the time, and the register file’s ${file}.`;
  const verdicts = bench.switches.map((unit) => verdictOn(params, bench, unit));
  const behind = bench.switches.filter((_, i) => verdicts[i] === 'overloaded');
  if (worstVerdict(verdicts) === 'stable') return done('Done', detail);
  if (behind.length === 0)
    return unsettledStatus(`${detail} ${TOO_SHORT}`, longerRun('duration', params.duration, LONGEST_RUN));
  const headline = behind.length > 1 ? 'Neither keeps up' : `The ${switchMention(behind[0].kind).text} falls behind`;
  return saturated(headline, detail);
}

export function statusOf(params: SwitchParams, bench: Bench): Status {
  if (timeOf(bench) >= params.duration) return finalStatus(params, bench);

  const panel = panelsOf(params, bench).find(({ blocked }) => blocked.length > 0);
  if (!panel) return running('Flowing', 'No packet near the front of a queue is kept from an idle output.');
  const [packet] = panel.blocked;
  const output = portMention(panel.kind, 'output', packet.output);
  const cause = obstacle(panel, packet.number % params.ports);
  const detail = say`In the ${switchMention(panel.kind)}, ${packetMention(packet)} wants idle ${output}, but ${cause}.`;
  return running('Blocked', detail);
}
