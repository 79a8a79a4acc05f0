import type { ComponentProps, KeyboardEvent, ReactElement } from 'react';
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

type InlineProps = ComponentProps<'span'> & { readonly onPress: (element: HTMLElement) => void };

/** Not a button element, which could not break across lines. */
export function InlineButton({ onPress, ...rest }: InlineProps): ReactElement {
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onPress(event.currentTarget);
  };
  return (
    <span
      role="button"
      tabIndex={0}
      onClick={(event) => onPress(event.currentTarget)}
      onKeyDown={onKeyDown}
      {...rest}
    />
  );
}

interface Props {
  readonly sentence: Sentence;
  readonly onSelect: (thing: ThingId) => void;
}

/** A sentence whose things can be clicked. A thing with a colour of its own is a chip. */
export function Prose({ sentence, onSelect }: Props): ReactElement {
  const glossary = useGlossary((state) => state.glossary);
  const parts = sentence.map((part, i) => {
    if (typeof part === 'string') return <Defined key={i} text={part} glossary={glossary} />;
    const style = part.identity === undefined ? undefined : { background: identityColour(part.identity) };
    return (
      <InlineButton key={i} className={style ? 'chip' : 'mention'} style={style} onPress={() => onSelect(part.thing)}>
        {part.text}
      </InlineButton>
    );
  });
  return <>{parts}</>;
}
