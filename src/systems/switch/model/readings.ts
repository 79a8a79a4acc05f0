import { judgeBacklog, longerRun, STABLE_MARGIN, TOO_SHORT, unsettledStatus } from '../../../engine/backlog';
import { worstVerdict, type LoadVerdict } from '../../../engine/backlog';
import type { Metrics, Status, Trend } from '../../../engine/readout-types';
import { metric, numberOf } from '../../../engine/readouts';
import { say, type ThingId } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { formatNumber } from '../../../lib/numbers';
import { queueLength, timeOf, type Bench } from './bench';
import { busyTime, panelsOf, utilizationOf } from './frame';
import { obstacle } from './inspect';
import { packetMention, portMention, switchMention, TITLES } from './names';
import { LONGEST_RUN, TICKS_PER_PACKET, type SwitchParams } from './params';
import { meanSquareLength } from './stream';
import { isIdle, KINDS, type Switch } from './switch';

const WAIT = 'From a packet’s arrival until it starts to leave, in the mean. A plain wire has none.';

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
  return unit.staged.reduce((sum, _, input) => sum + queueLength(params, bench, unit, input), 0);
}

export function metricsOf(params: SwitchParams, bench: Bench): Metrics {
  const [crossbar, file] = bench.switches;
  const now = timeOf(bench);
  const waitOf = ({ totals }: Switch): number =>
    params.arrivals === 'saturated' ? NaN : totals.waited / totals.started;
  const all = {
    utilization: utilizationOf(crossbar, now),
    fileUtilization: utilizationOf(file, now),
    wait: waitOf(crossbar),
    fileWait: waitOf(file),
    packets: crossbar.totals.started,
    filePackets: file.totals.started,
    backlog: backlogOf(params, bench, crossbar),
    fileBacklog: backlogOf(params, bench, file),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => Number.isFinite(value)));
}

export function signalsOfBoth(params: SwitchParams): Signal<Bench>[] {
  return KINDS.flatMap((thing, i): Signal<Bench>[] => {
    const backlog = {
      name: `${thing}.backlog`,
      definition: 'Packets that have no slot yet.',
      unit: 'packets',
      thing,
      featured: true,
    };
    return [
      {
        name: `${thing}.busy`,
        definition: 'Outputs that are sending.',
        thing,
        featured: true,
        read: ({ switches }) => switches[i].freeAt.filter(Number.isFinite).length,
      },
      {
        name: `${thing}.work`,
        definition: 'The time for which its outputs have sent, in all.',
        unit: 'packet times',
        fractional: true,
        thing,
        read: (bench) => busyTime(bench.switches[i], timeOf(bench)),
      },
      ...(params.arrivals === 'saturated'
        ? []
        : [{ ...backlog, read: (bench: Bench) => backlogOf(params, bench, bench.switches[i]) }]),
    ];
  });
}

export function signalsOf(params: SwitchParams, thing: ThingId): Signal<Bench>[] {
  return KINDS.flatMap((kind, i): Signal<Bench>[] => {
    const [input, output] = ['input', 'output'].map((side) => numberOf(thing, `${kind}/${side}`, params.ports));
    if (output !== undefined)
      return [
        {
          name: `${thing}.busy`,
          definition: 'It is sending.',
          kind: 'bit',
          thing,
          read: ({ switches }) => +!isIdle(switches[i], output),
        },
      ];
    if (input === undefined || params.arrivals === 'saturated') return [];
    return [
      {
        name: `${thing}.queue`,
        definition: 'Its packets that have no slot yet.',
        unit: 'packets',
        thing,
        read: (bench) => queueLength(params, bench, bench.switches[i], input),
      },
    ];
  });
}

export function trendsOf({ ports, arrivals }: SwitchParams): Trend[] {
  const busy = KINDS.map((kind) => ({
    label: `${TITLES[kind]} busy`,
    unit: switchMetrics.utilization.unit,
    definition: 'The share of its outputs that send.',
    signal: `${kind}.work`,
    per: 'tick',
    scale: TICKS_PER_PACKET / ports,
  }));
  const queues = KINDS.map((kind) => ({
    label: `${TITLES[kind]} queues`,
    unit: 'packets',
    definition: 'Packets that have no slot yet.',
    signal: `${kind}.backlog`,
  }));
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
  const detail = [`The crossbar’s outputs were busy ${crossbar} of the time, and the register file’s ${file}.`];
  const verdicts = bench.switches.map((unit) => verdictOn(params, bench, unit));
  const behind = bench.switches.filter((_, i) => verdicts[i] === 'overloaded');
  if (worstVerdict(verdicts) === 'stable') return { word: 'done', tone: 'good', headline: 'Done', detail };
  if (behind.length === 0)
    return unsettledStatus(`${detail[0]} ${TOO_SHORT}`, longerRun('duration', params.duration, LONGEST_RUN));
  const headline = behind.length > 1 ? 'Neither keeps up' : `The ${switchMention(behind[0].kind).text} falls behind`;
  return { word: 'saturated', tone: 'warning', headline, detail };
}

export function statusOf(params: SwitchParams, bench: Bench): Status {
  if (timeOf(bench) >= params.duration) return finalStatus(params, bench);
  const running = { word: 'running', tone: 'quiet' } as const;
  const panel = panelsOf(params, bench).find(({ blocked }) => blocked.length > 0);
  if (!panel)
    return {
      ...running,
      headline: 'Flowing',
      detail: ['No packet near the front of a queue is kept from an idle output.'],
    };
  const [packet] = panel.blocked;
  const [output, cause] = [
    portMention(panel.kind, 'output', packet.output),
    obstacle(panel, packet.number % params.ports),
  ];
  const detail = say`In the ${switchMention(panel.kind)}, ${packetMention(packet)} wants idle ${output}, but ${cause}.`;
  return { ...running, headline: 'Blocked', detail };
}
