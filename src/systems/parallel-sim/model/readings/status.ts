// The banner.
import type { Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { listOf, plural, say, type Sentence } from '../../../../engine/sentence';
import { formatNumber } from '../../../../lib/numbers';
import { MASTER } from '../hypercube';
import { isPartitioning, type Machine } from '../machine';
import { DATA } from '../messages';
import type { SimState } from '../state';
import { predictionOf } from './metrics';
import { componentMention, durationText, processorMention } from './names';
import { comingSchedule, type Schedule } from './schedule';

function partitioningStatus(machine: Machine, { step }: SimState): Status {
  const { partition, params, quality, wiring, circuit } = machine;
  const { seeds, steps, restarts, owner } = partition;
  if (step === 0)
    return running('Partitioning', say`${circuit.name}: ${plural(wiring.components, 'component')} to share out.`);
  if (step === steps)
    return running('Partitioned', `${plural(quality.cutSize, 'wire')} are cut. A change on any of them is a message.`);
  if (seeds.length === 0)
    return running('Dealing', say`Each component goes to any processor, whatever it is wired to.`);
  if (step > seeds.length) {
    const boxedIn = restarts.includes(step) ? ' One that is boxed in starts again elsewhere.' : '';
    return running('Growing', say`The parts take turns to add a free neighbour.${boxedIn}`);
  }
  const { component, isOnPerimeter } = seeds[step - 1];
  const how = isOnPerimeter
    ? `lies ${plural(params.seedDistance, 'wire')} from the last seed, and further from the others`
    : `is picked at random${step > 1 ? ', since the last seed has no free perimeter' : ''}`;
  const chosen = say`${componentMention(machine, component)}, for ${processorMention(machine, owner[component])},`;
  return running(`Seed ${step} of ${seeds.length}`, say`${chosen} ${how}.`);
}

/** Why a busy tick ends no sooner. */
export function whoIsAwaited(machine: Machine, { last, lanes }: Schedule): Sentence {
  const processor = processorMention(machine, last.processor);
  if (lanes.length === 1) return say`${processor} does them all.`;
  if (last.kind === DATA)
    return say`All wait for data from ${processor} to reach ${processorMention(machine, last.destination)}.`;
  const { evaluations } = lanes[last.processor];
  if (last.processor === MASTER) return say`All wait for the master, ${processor}, which has ${evaluations} of them.`;
  if (evaluations === 0) return say`All wait for ${processor} to say that it had nothing to do.`;
  return say`All wait for ${processor}, which has ${evaluations} of them.`;
}

function oscillationStatus(machine: Machine, { events, queued, vector }: SimState): Status {
  const { wiring, firstEvent, period, params } = machine;
  const pending = [...queued].flatMap((count, processor) => [
    ...events.subarray(firstEvent[processor], firstEvent[processor] + count),
  ]);
  const drivers = new Set(pending.map((event) => wiring.driver[wiring.netOfPin[event >> 1]]));
  const changing = [...drivers].sort((a, b) => a - b).map((component) => componentMention(machine, component));
  const bound = `${plural(period, 'gate delay')}, which is settleLimit (${params.settleLimit}) beyond its longest path`;
  const detail = say`${listOf(changing)} still ${changing.length === 1 ? 'changes' : 'change'} after ${bound}.`;
  return status('oscillating', 'fault', `Vector ${vector + 1} does not settle`, detail, { subject: changing[0].thing });
}

export function statusOf(machine: Machine, state: SimState): Status {
  if (isPartitioning(machine, state)) return partitioningStatus(machine, state);
  const schedule = comingSchedule(machine, state);
  if (schedule) {
    const { vector, time, evaluations, duration } = schedule;
    const work = `${plural(evaluations.length, 'evaluation')} in ${durationText(duration)}.`;
    return running(`Vector ${vector + 1}, time ${time}`, say`${work} ${whoIsAwaited(machine, schedule)}`);
  }
  if (state.phase === 'oscillating') return oscillationStatus(machine, state);
  const { runTime, sequentialTime } = state.totals;
  const figure = (speedup = 1): string => formatNumber(+speedup.toPrecision(3));
  const alone = `One processor takes ${durationText(sequentialTime)}, and these take ${durationText(runTime)}.`;
  const predicted = `The equations predict ${figure(predictionOf(machine, state)?.speedup)}.`;
  const { processors } = machine.params;
  const detail =
    processors === 1 ? `It takes ${durationText(runTime)}, and sends no message.` : `${alone} ${predicted}`;
  return done(`A speed-up of ${figure(sequentialTime / runTime)} on ${plural(processors, 'processor')}`, detail);
}
