import type { ReactElement } from 'react';
import type { Topic } from '../../engine/contract';
import { SYSTEMS } from '../../systems/registry';
import { NoticesLink } from '../shell/NoticesLink';
import { Continue } from './Continue';
import { Invitation } from './Invitation';
import { TopicSection } from './TopicSection';

const TOPICS: Readonly<Record<Topic, readonly [title: string, question: string]>> = {
  networks: ['Networks', 'Which way does a packet go, and what holds it up?'],
  switches: ['Switches and ports', 'What happens inside one box on the way?'],
  links: ['Wires and links', 'How does a word get across whole?'],
  memory: ['Memory', 'Who gets served, and how soon?'],
  machines: ['Whole machines', 'What do the parts do together?'],
};

export function Gallery(): ReactElement {
  const formats = SYSTEMS.flatMap(({ foreignFormat }) => (foreignFormat ? [` or a ${foreignFormat.name}`] : []));
  return (
    <main className="gallery">
      <div className="gallery-lead row wrap">
        <div>
          <h1>Watch hardware move data, one cycle at a time</h1>
          <p className="muted">
            Pick a question, press Play, and click anything to learn why it waits. Or drop a scenario{formats} on this
            page, or a graph, a trace or a circuit.
          </p>
        </div>
        <Continue />
      </div>
      {SYSTEMS.map((entry) => (
        <Invitation key={entry.id} entry={entry} />
      ))}
      {Object.entries(TOPICS).map(([topic, [title, question]]) => (
        <TopicSection
          key={topic}
          title={title}
          question={question}
          entries={SYSTEMS.filter((entry) => entry.topic === topic)}
        />
      ))}
      <NoticesLink />
    </main>
  );
}
