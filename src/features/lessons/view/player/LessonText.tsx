import type { Element, ElementContent, Root } from 'hast';
import { memo, type ReactElement } from 'react';
import Markdown, { type Components } from 'react-markdown';
import { define, useGlossary, type Glossary, type GlossaryEntry } from '../../../../ui/kit/glossary';
import { InlineButton } from '../../../../ui/kit/Prose';
import { select } from '../../../../ui/state/player';

const THING = 'thing:';
const INLINE = ['em', 'strong', 'code', 'a', 'dfn'];

/** Wraps the first use of each of the glossary's terms. */
function markTerms(glossary: Glossary): (tree: Root) => void {
  const walk = (parent: Root | Element, seen: Set<GlossaryEntry>): void => {
    parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent[] => {
      if (node.type === 'element' && !['a', 'code'].includes(node.tagName)) walk(node, seen);
      if (node.type !== 'text') return [node];
      return glossary.split(node.value, seen).map(({ words: value, entry }) => {
        const text = { type: 'text', value } as const;
        return entry ? { type: 'element', tagName: 'dfn', properties: { ...entry }, children: [text] } : text;
      });
    });
  };
  return (tree) => walk(tree, new Set());
}

const PARTS: Components = {
  dfn({ node, children }) {
    const entry = node?.properties as unknown as GlossaryEntry;
    return (
      <InlineButton className="defined" onPress={(element) => define(entry, element)}>
        {children}
      </InlineButton>
    );
  },
  a({ href = '', children }) {
    if (href.startsWith(THING))
      return (
        <InlineButton className="mention" onPress={() => select(href.slice(THING.length))}>
          {children}
        </InlineButton>
      );
    if (href.startsWith('#')) return <a href={href}>{children}</a>;
    return /^(https?|mailto):/i.test(href) ? (
      <a href={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    ) : (
      <>{children}</>
    );
  },
  // No request leaves the page.
  img: ({ alt }) => <em>{alt}</em>,
  h1: 'h3',
  h2: 'h3',
};

interface Props {
  readonly text: string;
  /** For the inside of a control: it leaves out paragraphs and the glossary. */
  readonly isLabel?: boolean;
}

/** Markdown, in which HTML stays text. */
export const LessonText = memo(function LessonText({ text, isLabel }: Props): ReactElement {
  const glossary = useGlossary((state) => state.glossary);
  if (isLabel)
    return (
      <span>
        <Markdown components={PARTS} urlTransform={String} allowedElements={INLINE} unwrapDisallowed>
          {text}
        </Markdown>
      </span>
    );
  return (
    <div className="lesson-text column">
      <Markdown components={PARTS} urlTransform={String} rehypePlugins={[[markTerms, glossary]]}>
        {text}
      </Markdown>
    </div>
  );
});
