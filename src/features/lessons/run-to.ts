// Takes a machine to the stop that a lesson names, and offers what it finds there to formulas.
import type { EventLog } from '../../engine/contract';
import { LEAN_HISTORY } from '../../engine/history/checkpoints';
import { Run } from '../../engine/history/run';
import { Timeline } from '../../engine/history/timeline';
import type { Machine } from '../../engine/machine';
import type { Metrics, ModelEvent } from '../../engine/readout-types';
import { paramsAt } from '../../engine/scenario/scenario';
import { signalNamed } from '../../engine/signals';
import { eventTest } from '../../engine/signals/event-filter';
import { InputError, quote, unknownName } from '../../lib/errors';
import { formatCount } from '../../lib/numbers';
import { parseFormula, type Scope, type Value } from './formats/formula';
import type { Stop } from './formats/lesson';

const LONGEST_RUN = 1_000_000;
const DEADLOCK_SEARCH_TICKS = 256;

export type Known = ReadonlyMap<string, Value>;

export interface StoppedRun {
  readonly run: Run;
  readonly status: string;
  /** The event that it stopped at. */
  readonly event?: ModelEvent;
}

function eventField(name: 'subject' | 'place', event: ModelEvent | undefined): string {
  if (!event) throw new InputError(`${name} needs a run that stops at an event: "at: {event: …}".`);
  return name === 'subject' ? event.subject : event.place.thing;
}

/** `arrive` is called only if a formula needs the run. */
export function scopeOf({ system, scenario, model }: Machine, known: Known, reachStop: () => StoppedRun): Scope {
  let metrics: Metrics | undefined;
  const changes = (name: string): boolean => scenario.actions.some(({ type, key }) => type === 'set' && key === name);
  return {
    signal: (name) => signalNamed(model, name).read(reachStop().run.state),
    value(name) {
      const given = known.get(name);
      if (given !== undefined) return given;
      if (Object.hasOwn(scenario.params, name))
        return paramsAt(scenario, changes(name) ? reachStop().run.time : -1)[name];
      if (name === 'actions') return scenario.actions.filter(({ type }) => type !== 'set').length;
      if (name === 'tick') return reachStop().run.tick;
      if (name === 'status') return reachStop().status;
      if (name === 'subject' || name === 'place') return eventField(name, reachStop().event);
      if (!Object.hasOwn(system.metrics, name)) {
        const names = [...known.keys(), ...Object.keys({ ...system.metrics, ...system.params }), 'tick', 'status'];
        throw new InputError(unknownName('name', name, names));
      }
      const { run, status } = reachStop();
      metrics ??= model.metrics(run.state);
      if (Object.hasOwn(metrics, name)) return metrics[name];
      throw new InputError(
        `${system.metrics[name].label} has no value at tick ${run.tick}, where the run is ${status}.`,
      );
    },
  };
}

/** Steps a run until `isThere`, or gives up where it ends or locks. */
function stepUntil(run: Run, isThere: () => boolean, wanted: string, log?: EventLog): void {
  while (!isThere()) {
    const isLocked = run.tick % DEADLOCK_SEARCH_TICKS === DEADLOCK_SEARCH_TICKS - 1 && run.findKnot() !== undefined;
    if (run.finished || isLocked || run.tick >= LONGEST_RUN) throw new InputError(`The run never comes to ${wanted}.`);
    run.advanceTo(run.tick + 1, log);
  }
}

function seekEvent(run: Run, words: string, count: number): ModelEvent {
  const passes = eventTest({ words });
  const heard: ModelEvent[] = [];
  const record: EventLog['record'] = (describe) => {
    const event = describe();
    if (!passes || passes(event)) heard.push(event);
  };
  stepUntil(run, () => heard.length >= count, `an event with the words ${quote(words)}`, { record });
  return heard[count - 1];
}

function seekTick({ model, scenario }: Machine, tick: number | 'end'): StoppedRun {
  const limit = `the limit on a run in a lesson is ${formatCount(LONGEST_RUN)} ticks.`;
  if (tick !== 'end' && tick > LONGEST_RUN) throw new InputError(`That tick is too late: ${limit}`);
  const timeline = new Timeline(model, scenario, LEAN_HISTORY);
  timeline.seek(tick === 'end' ? LONGEST_RUN : tick);
  if (tick === 'end' && !timeline.atEnd) throw new InputError(`The run does not end: ${limit}`);
  return { run: timeline.run, status: timeline.status().word };
}

export function runTo(machine: Machine, stop: Stop, known: Known): StoppedRun {
  if (typeof stop !== 'object') return seekTick(machine, stop);
  const { model, scenario } = machine;
  const run = new Run(model, scenario);
  const here = (): StoppedRun => ({ run, status: model.status(run.state).word });
  if ('event' in stop) return { event: seekEvent(run, stop.event, stop.count ?? 1), ...here() };
  const condition = parseFormula(stop.when);
  stepUntil(run, () => Boolean(condition.evaluate(scopeOf(machine, known, here))), `a tick where ${quote(stop.when)}`);
  return here();
}
