import { useState, type ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import { SYSTEMS } from '../../../systems/registry';
import { TextInput } from '../../../ui/kit/inputs';
import { hasWords } from '../../../ui/kit/search';
import { useLoaded } from '../../../ui/kit/use-loaded';
import { termsOf } from '../../../ui/shell/terms';
import { BackLink } from './BackLink';

function fetchTerms(): Promise<{ title: string; entries: [string, string][] }[]> {
  return Promise.all(
    SYSTEMS.map(async ({ id, title }) => ({
      title,
      entries: Object.entries(await termsOf(id)).sort(([a], [b]) => a.localeCompare(b)),
    })),
  );
}

export function GlossaryPage(): ReactElement {
  const [typed, setTyped] = useState('');
  const matches = (entry: string[]): boolean => hasWords(entry.join(' '), typed);
  const groups = useLoaded(fetchTerms)
    ?.map(({ title, entries }) => ({ title, entries: entries.filter(matches) }))
    .filter(({ entries }) => entries.length > 0);
  return (
    <main className="gallery learn-page">
      <BackLink />
      <div className="gallery-lead row wrap">
        <h1>Glossary</h1>
        <TextInput label="Find a term" placeholder="Find a term" value={typed} onChange={setTyped} />
      </div>
      {groups?.length === 0 && <p role="status">No entry has those words.</p>}
      {groups?.map(({ title, entries }) => (
        <section key={title} aria-label={title}>
          <h2>{title}</h2>
          <dl className="glossary">
            {entries.map(([term, definition]) => (
              <div key={term}>
                <dt>{capitalized(term)}</dt>
                <dd className="muted">{definition}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </main>
  );
}
