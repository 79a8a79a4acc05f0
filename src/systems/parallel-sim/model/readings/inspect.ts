import type { Field, Inspection } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { listOf, plural, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import { bitsFor } from '../../../../lib/bits';
import { formatCount, formatNumber } from '../../../../lib/numbers';
import { isClocked } from '../../circuits/circuit';
import { predictFromData } from '../equations';
import { MASTER } from '../hypercube';
import { isPartitioning, type Machine } from '../machine';
import { DATA, DONE } from '../messages';
import type { SimState } from '../state';
import { readersOf } from '../wiring';
import { predictionOf } from './metrics';
import { componentMention, durationText, parseThing, processorMention } from './names';
import { comingSchedule, lengthOf, type Schedule } from './schedule';

function explainLane(machine: Machine, processor: number, { lanes, last, duration, hops }: Schedule): Sentence {
  const { startedAt, doneAt, evaluations } = lanes[processor];
  if (lanes.length === 1) return say`It has ${plural(evaluations, 'evaluation')}, and nobody to wait for.`;
  const begins =
    processor === MASTER
      ? `It is the master, and first sends ${plural(lanes.length - 1, 'start message')}.`
      : `Its start message comes at ${durationText(startedAt)}.`;
  const works = `${begins} It has ${plural(evaluations, 'evaluation')}, and is done at ${durationText(doneAt)}.`;
  const message =
    last.kind === DATA
      ? say`data for ${processorMention(machine, last.destination)}`
      : [last.kind === DONE ? 'done message' : 'own work'];
  if (processor !== last.processor)
    return say`${works} The tick lasts ${durationText(duration - doneAt)} more, because of ${processorMention(machine, last.processor)} and its ${message}.`;
  const queued = hops.reduce((sum, hop) => sum + (hop.isCritical ? hop.leavesAt - hop.readyAt : 0), 0);
  const delay = queued > 0 ? ` That and its start message queue for ${durationText(queued)} at busy links.` : '';
  return say`${works} All others wait for its ${message}, until ${durationText(duration)}.${delay}`;
}

function inspectProcessor(machine: Machine, state: SimState, processor: number): Inspection {
  const schedule = comingSchedule(machine, state);
  const lane = schedule?.lanes[processor];
  const { runTime, busyTicks } = state.totals;
  const share = (time: number): string => `${formatNumber(+((100 * time) / runTime).toFixed(1))}%`;
  const [evaluating, communicating] = [state.evaluating[processor], state.communicating[processor]];
  const holds = plural(machine.quality.sizes[processor], 'component');
  const address = processor.toString(2).padStart(bitsFor(machine.params.processors), '0');
  const thisTick = lane && [
    field('Evaluating', durationText(lengthOf(lane.evaluating))),
    field('On messages', durationText(lengthOf(lane.communicating))),
    field('Sent', lane.sent),
    field('Forwarded', lane.forwarded),
    field('Received', lane.received),
  ];
  const soFar = busyTicks > 0 && [
    field('Evaluating', share(evaluating)),
    field('On messages', share(communicating)),
    field('Idle', share(Math.max(0, runTime - evaluating - communicating))),
    field('Waited for', `in ${formatCount(state.timesLast[processor])} of ${plural(busyTicks, 'tick')}`),
  ];
  const explanation = schedule
    ? explainLane(machine, processor, schedule)
    : [state.phase === 'running' ? `It will hold ${holds}.` : 'The simulation is over.'];
  return inspection(`Binary address ${address} · ${holds}`, processorMention(machine, processor), explanation, [
    thisTick && section('In this busy tick', thisTick),
    soFar && section('So far', soFar),
  ]);
}

function inspectLink(machine: Machine, state: SimState, processor: number, dimension: number): Inspection {
  const ends = [processor, processor ^ (1 << dimension)];
  const hops = (comingSchedule(machine, state)?.hops ?? []).filter(
    (hop) => hop.dimension === dimension && ends.includes(hop.processor),
  );
  const longest = hops.reduce((most, { readyAt, leavesAt }) => Math.max(most, leavesAt - readyAt), 0);
  const waits = longest > 0 ? ` One waits ${durationText(longest)} for its turn.` : '';
  const [near, far] = ends.map((end) => processorMention(machine, end));
  const dimensions = bitsFor(machine.params.processors);
  const carried = ends.map((end) =>
    field(`From P${end}`, plural(state.carried[end * dimensions + dimension], 'message')),
  );
  const explanation = say`It carries ${plural(hops.length, 'message')} in this busy tick, for ${durationText(machine.costs.tLink)} each.${waits}`;
  return inspection(`Link of dimension ${dimension}`, say`${near} ↔ ${far}`, explanation, [section('So far', carried)]);
}

function explainComponent(machine: Machine, state: SimState, component: number, messages: number): Sentence {
  const { circuit, partition } = machine;
  const owner = processorMention(machine, partition.owner[component]);
  if (isPartitioning(machine, state))
    return partition.placedAt[component] > state.step ? ['It has no processor yet.'] : say`It has gone to ${owner}.`;
  const schedule = comingSchedule(machine, state);
  const { kind, drives } = circuit.components[component];
  const evaluation = schedule?.evaluations.find((each) => each.component === component);
  if (!schedule) return say`It is on ${owner}. The simulation is over.`;
  if (!evaluation)
    return say`It is on ${owner}, and rests until ${isClocked(kind) ? 'the next vector' : 'an input changes'}.`;
  const changes = schedule.changes.filter(({ net }) => drives.includes(net));
  const changed = listOf(changes.map(({ net, value }) => [`${circuit.netNames[net]} becomes ${value}`]));
  const result =
    changes.length === 0 ? ['Nothing changes'] : say`${changed}, which takes ${plural(messages, 'message')}`;
  return say`${owner} evaluates it ${durationText(evaluation.from)} into this busy tick. ${result}.`;
}

function inspectComponent(machine: Machine, state: SimState, component: number): Inspection {
  const { circuit, wiring } = machine;
  const { netOfPin, driver } = wiring;
  const { kind, reads, drives } = circuit.components[component];
  const { owner } = machine.partition;
  const located = (mention: Mention, other: number): Sentence =>
    isPartitioning(machine, state) || owner[other] === owner[component]
      ? [mention]
      : say`${mention} on ${processorMention(machine, owner[other])}`;
  const netField = (net: number): Field => {
    const [value, from] = [String(state.netValue[net]), driver[net]];
    const source = located({ ...componentMention(machine, from), text: circuit.components[from].kind }, from);
    return field(circuit.netNames[net], from === component ? value : say`${value}, from ${source}`);
  };
  const nets = (list: readonly number[]): Field[] => list.slice(0, 16).map(netField);
  const fed = [...new Set(readersOf(wiring, drives))];
  const feeds = field('Feeds', listOf(fed.map((other) => located(componentMention(machine, other), other))));
  const sent = comingSchedule(machine, state)?.transfers.filter(({ pin }) => driver[netOfPin[pin]] === component);
  const explanation = explainComponent(machine, state, component, sent?.length ?? 0);
  const context = `${kind} · ${durationText(wiring.isLarge[component] ? machine.costs.tE2 : machine.costs.tE1)} to evaluate`;
  return inspection(context, componentMention(machine, component), explanation, [
    section('Reads', nets(reads)),
    section('Drives', [...nets(drives), fed.length > 0 && feeds]),
  ]);
}

/** Which term of equation 1 is the larger: for the paper's data, or for the run. */
function inspectPrediction(machine: Machine, state: SimState, isOfPaper: boolean): Inspection {
  const prediction = isOfPaper ? predictFromData(machine.params) : predictionOf(machine, state);
  const title = isOfPaper ? "For the paper's circuit" : 'For this run';
  if (!prediction) return inspection('Equation 1', title, 'Nothing has been measured yet.');
  const { tEval, tComCpu, tComm, tCpu } = prediction;
  const times = `In the mean busy tick, a processor evaluates for ${durationText(tEval)} and handles messages for ${durationText(tComCpu)}. A link is busy for ${durationText(tComm)}`;
  return inspection('Equation 1', title, `${times}, so the ${tComm > tCpu ? 'links' : 'processors'} set the pace.`);
}

export function inspect(machine: Machine, state: SimState, id: ThingId): Inspection | undefined {
  if (id === 'equations' || id === 'speed-up') return inspectPrediction(machine, state, id === 'equations');
  const thing = parseThing(machine, id);
  if (thing?.kind === 'link') return inspectLink(machine, state, thing.number, thing.dimension);
  return thing && (thing.kind === 'processor' ? inspectProcessor : inspectComponent)(machine, state, thing.number);
}
