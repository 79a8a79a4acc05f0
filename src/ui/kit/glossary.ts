// Finds the glossary's terms in text. Each system has terms of its own, since a word such as "cell" differs among them.
import { create } from 'zustand';

export interface GlossaryEntry {
  readonly term: string;
  readonly definition: string;
}

export type Terms = Readonly<Record<string, string>>;

function keyOf(words: string): string {
  return words.toLowerCase().replace(/\s+/g, ' ');
}

export class Glossary {
  private readonly entries: ReadonlyMap<string, GlossaryEntry>;
  private readonly pattern: RegExp;

  constructor(terms: Terms) {
    const named = Object.entries(terms).filter(([term]) => term.trim() !== '');
    this.entries = new Map(named.map(([term, definition]) => [keyOf(term), { term, definition }]));
    // The longest first, so that "credit round trip" wins over "credit".
    const choices = [...this.entries.keys()]
      .sort((a, b) => b.length - a.length)
      .map((key) => key.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replaceAll(' ', '\\s+'));
    this.pattern = new RegExp(`(?<![\\p{L}\\p{N}-])(${choices.join('|') || '(?!)'})(?:e?s)?(?![\\p{L}\\p{N}-])`, 'giu');
  }

  /** Cuts text at each term that is not yet in `seen`, and adds those to it. */
  split(text: string, seen = new Set<GlossaryEntry>()): { words: string; entry?: GlossaryEntry }[] {
    const pieces = [];
    let done = 0;
    for (const { 0: words, 1: term, index } of text.matchAll(this.pattern)) {
      const entry = this.entries.get(keyOf(term));
      if (!entry || seen.has(entry)) continue;
      seen.add(entry);
      pieces.push({ words: text.slice(done, index) }, { words, entry });
      done = index + words.length;
    }
    return [...pieces, { words: text.slice(done) }];
  }
}

interface GlossaryState {
  /** That of the system on the stage. */
  readonly glossary: Glossary;
  readonly shown?: { readonly entry: GlossaryEntry; readonly anchor: Element };
}

export const useGlossary = create<GlossaryState>(() => ({ glossary: new Glossary({}) }));

/** Shows a definition beside the word that was clicked. */
export function define(entry: GlossaryEntry, anchor: Element): void {
  useGlossary.setState({ shown: { entry, anchor } });
}
