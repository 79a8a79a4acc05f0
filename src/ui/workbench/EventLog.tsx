import type { ReactElement } from 'react';
import type { LoggedEvent } from '../../engine/signals/recorders';
import { LinkButton } from '../kit/Button';
import { Checkbox, TextInput } from '../kit/inputs';
import { Prose } from '../kit/Prose';
import { filterEvents, jumpTo, select } from '../state/player';
import { useWorkbench } from '../state/store';
import { useTools } from '../state/tools';

const MOST_LATER = 3;

function Rows({ label, events }: { label: string; events: readonly LoggedEvent[] }): ReactElement {
  const selection = useWorkbench((state) => state.selection);
  return (
    <ol className="events" aria-label={label}>
      {events.toReversed().map(({ tick, kind, subject, place, text }, i) => (
        <li
          key={i}
          className={subject === selection || place.thing === selection ? 'selected' : undefined}
          title={kind}
          onClick={({ target }) => (target as Element).closest('[role=button]') ?? jumpTo(tick)}
        >
          <LinkButton label={tick} aria-label={`Go to tick ${tick}`} />
          <span>
            <Prose sentence={text} onSelect={select} />
          </span>
        </li>
      ))}
    </ol>
  );
}

function Events(): ReactElement {
  const { events, laterEvents = [], isSeekingEvents } = useWorkbench((state) => state.readings) ?? {};
  const isFiltered = useTools((state) => state.eventWords.trim() !== '' || state.eventsOfSelection);
  if (!events) return <p className="muted">Events show when the run slows down or pauses.</p>;
  return (
    <div aria-busy={isSeekingEvents}>
      {laterEvents.length > 0 && (
        <div className="later">
          <Rows label="Later events" events={laterEvents.slice(0, MOST_LATER)} />
          <small>↑ after the cursor</small>
        </div>
      )}
      <Rows label="Events" events={events} />
      {isSeekingEvents && <p className="muted catching-up">Looking further back…</p>}
      {!isSeekingEvents && events.length === 0 && (
        <p className="muted">{isFiltered ? 'No event up to this tick matches.' : 'Nothing has happened yet.'}</p>
      )}
    </div>
  );
}

/** The events around the cursor, newest first. */
export function EventLog(): ReactElement {
  const words = useTools((state) => state.eventWords);
  const ofSelection = useTools((state) => state.eventsOfSelection);
  const hasSelection = useWorkbench((state) => state.selection !== undefined);
  return (
    <div className="event-log column">
      <TextInput
        label="Filter the events"
        placeholder="Filter by words"
        value={words}
        onChange={(text) => filterEvents({ eventWords: text })}
      />
      {hasSelection && (
        <label className="row">
          <Checkbox value={ofSelection} onChange={(isOn) => filterEvents({ eventsOfSelection: isOn })} />
          Only those of the selection
        </label>
      )}
      <Events />
    </div>
  );
}
