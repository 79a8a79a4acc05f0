import type { EventLog } from '../../../../engine/contract';
import { logEvent } from '../../../../engine/readouts';
import { plural, say } from '../../../../engine/sentence';
import type { Machine } from '../machine';
import type { SimState } from '../state';
import { componentMention, durationText, processorMention } from './names';
import type { Schedule } from './schedule';
import { statusOf, whoIsAwaited } from './status';

/** After the state has taken a step of the partitioning. */
export function logStep(machine: Machine, state: SimState, log: EventLog): void {
  const { step } = state;
  if (step > machine.partition.steps) return;
  const { headline, detail } = statusOf(machine, state);
  const seed = machine.partition.seeds.at(step - 1);
  const place = processorMention(machine, seed ? machine.partition.owner[seed.component] : 0);
  const subject = seed ? componentMention(machine, seed.component) : place;
  logEvent(log, step - 1, 'partition', subject, place, () => say`${headline}: ${detail}`);
}

export function logBusyTick(machine: Machine, schedule: Schedule, log: EventLog): void {
  const { circuit, wiring, partition, shownSteps } = machine;
  const time = shownSteps + schedule.time;
  for (const { net, value } of schedule.changes) {
    log.record(() => {
      const driver = wiring.driver[net];
      const place = processorMention(machine, partition.owner[driver]);
      const changed = { ...componentMention(machine, driver), text: circuit.netNames[net] };
      return { time, kind: 'change', subject: changed.thing, place, text: say`${place} sets ${changed} to ${value}` };
    });
  }
  log.record(() => {
    const place = processorMention(machine, schedule.last.processor);
    const work = `${plural(schedule.evaluations.length, 'evaluation')} in ${durationText(schedule.duration)}`;
    const text = say`Barrier after ${work}. ${whoIsAwaited(machine, schedule)}`;
    return { time, kind: 'barrier', subject: place.thing, place, text };
  });
}
