// Things go by numbers, and in another run the same number may be another thing.
import type { EventLog } from '../engine/contract';
import { workFor, type Work } from '../engine/history/replay';
import { Run } from '../engine/history/run';
import type { Timeline } from '../engine/history/timeline';
import type { ModelEvent } from '../engine/readout-types';
import type { Action, Scenario } from '../engine/scenario/scenario';
import { plainText, type ThingId } from '../engine/sentence';

/** What is not found so soon is not worth holding up a change for. */
const SEARCH_MS = 200;

function* firstEventOf(run: Run, subject: ThingId): Work<ModelEvent | undefined> {
  const events: ModelEvent[] = [];
  const log: EventLog = { subject, record: (describe) => void events.push(describe()) };
  while (!run.finished) {
    run.advanceTo(run.tick + 1, log);
    const first = events.splice(0).find((event) => event.subject === subject);
    if (first) return first;
    yield;
  }
  return undefined;
}

/**
 * Equal in two runs if the name means the same thing in both. A part is known by how it is described at the start, and
 * what travels by the first thing that happens to it. Undefined if there is no such thing, or no telling.
 */
export function identityOf(
  { model, scenario }: Pick<Timeline, 'model' | 'scenario'>,
  thing: ThingId,
): string | undefined {
  const run = new Run(model, scenario);
  const atStart = model.inspect(run.state, thing);
  const hasColour = atStart?.title.some((part) => typeof part !== 'string' && part.identity !== undefined);
  if (atStart && !hasColour && !model.journeys?.age(run.state, thing))
    return `${atStart.context}: ${plainText(atStart.title)}`;
  const first = workFor(firstEventOf(run, thing), SEARCH_MS)?.value;
  return first && `${first.place.text}: ${plainText(first.text)}`;
}

function* awaitName(run: Run, action: Action): Work<ThingId | undefined> {
  for (;;) {
    const sent = run.model.sentBy?.(run.state, action);
    if (sent !== null || run.finished) return sent ?? undefined;
    run.advanceTo(run.tick + 1);
    yield;
  }
}

/** What an action at the timeline's cursor will send. `scenario` is the timeline's, with that action added. */
export function thingSentBy({ model, run }: Timeline, scenario: Scenario, action: Action): ThingId | undefined {
  return model.sentBy && workFor(awaitName(new Run(model, scenario, run.save()), action), SEARCH_MS)?.value;
}
