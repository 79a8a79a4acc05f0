import type { ReactElement } from 'react';
import { listInWords } from '../../engine/sentence';
import type { Opened } from '../../session/protocol';
import { presetOf } from '../../systems/registry';
import { Note } from '../kit/Note';

/** The preset's summary, for as long as the scenario is what it speaks of. */
export function summaryOf({ scenario, presetChanges }: Opened): string | undefined {
  return presetChanges?.labels.length === 0 ? presetOf(scenario)?.summary : undefined;
}

export function About({ opened }: { opened: Opened }): ReactElement {
  const changed = opened.presetChanges?.labels ?? [];
  return (
    <section aria-label="About this scenario">
      <p className="lead">
        {summaryOf(opened) ??
          'Press Play, then click anything on the stage to learn what it is doing and why it waits.'}
      </p>
      {changed.length > 0 && <p className="muted">Changed from the preset: {listInWords(changed)}.</p>}
      {opened.notes.map((note) => (
        <Note key={note} text={note} />
      ))}
    </section>
  );
}
