import { formatCount } from '../lib/numbers';

/** The path of something that can be selected, such as `router/3` or `node0/mesh/packet/12`. */
export type ThingId = string;

export interface Mention {
  readonly thing: ThingId;
  readonly text: string;
  /** Set for a thing with a colour of its own, such as a packet: the number that picks the colour. */
  readonly identity?: number;
}

/** Text in which things can be clicked. */
export type Sentence = readonly (string | Mention)[];

/** Writes a sentence: say`${packet} waits for ${router}.` */
export function say(words: TemplateStringsArray, ...values: (string | number | Mention | Sentence)[]): Sentence {
  return words
    .flatMap((word, i) => {
      const value = values[i] ?? '';
      return [word, typeof value === 'number' ? String(value) : value].flat();
    })
    .filter((part) => part !== '');
}

/** "a, b and c", with a count in place of all but the first few. */
export function listOf(items: readonly (Mention | Sentence)[], conjunction = 'and', most = 4): Sentence {
  const shown = items.length > most ? [...items.slice(0, most - 1), say`${items.length - most + 1} more`] : items;
  return shown.flatMap((item, i) => say`${i === 0 ? '' : i === shown.length - 1 ? ` ${conjunction} ` : ', '}${item}`);
}

export function plainText(sentence: Sentence): string {
  return sentence.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

/** "a, b and c", as `listOf` has it. */
export function listInWords(items: readonly string[], conjunction?: string, most?: number): string {
  const sentences = items.map((item) => [item]);
  return plainText(listOf(sentences, conjunction, most));
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

const ODD_PLURALS: Partial<Record<string, string>> = { copies: 'copy', entries: 'entry', vertices: 'vertex' };

/** The unit as it reads after a figure: "1 packet", but "1 ns". */
export function unitAfter(figure: unknown, unit: string): string {
  if (String(figure) !== '1') return unit;
  return unit.replace(/^[a-z]{3,}s(?=$|[ /])/, (noun) => ODD_PLURALS[noun] ?? noun.slice(0, -1));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** To begin a sentence. */
export function opening(mention: Mention): Mention {
  return { ...mention, text: capitalized(mention.text) };
}
