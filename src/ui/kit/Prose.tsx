import type { ReactElement } from 'react';
import type { Sentence, ThingId } from '../../engine/sentence';
import { define, useGlossary, type Glossary } from './glossary';
import { identityColour } from './theme';

/** Terms take no place in the order of tabs, which a log would flood. The keyboard has the glossary's page. */
function Defined({ text, glossary }: { text: string; glossary: Glossary }): ReactElement {
  const pieces = glossary.split(text).map(({ words, entry }, i) =>
    entry ? (
      <span
        key={i}
        className="defined"
        title={entry.definition}
        onClick={({ currentTarget }) => define(entry, currentTarget)}
      >
        {words}
      </span>
    ) : (
      words
    ),
  );
  return <>{pieces}</>;
}

/** A sentence whose things can be clicked. A thing with a colour of its own is a chip. */
export function Prose({
  sentence,
  onSelect,
}: {
  sentence: Sentence;
  onSelect: (thing: ThingId) => void;
}): ReactElement {
  const glossary = useGlossary((state) => state.glossary);
  const parts = sentence.map((part, i) => {
    if (typeof part === 'string') return <Defined key={i} text={part} glossary={glossary} />;
    const isChip = part.identity !== undefined;
    return (
      // Not a button element, which could not break across lines.
      <span
        key={i}
        role="button"
        tabIndex={0}
        className={isChip ? 'chip' : 'mention'}
        style={part.identity === undefined ? undefined : { background: identityColour(part.identity) }}
        onClick={() => onSelect(part.thing)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' && event.key !== ' ') return;
          event.preventDefault();
          onSelect(part.thing);
        }}
      >
        {part.text}
      </span>
    );
  });
  return <>{parts}</>;
}
