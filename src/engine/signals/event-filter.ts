import type { ModelEvent } from '../readout-types';
import { plainText, type ThingId } from '../sentence';

export interface EventFilter {
  /** Each of these words must start a word of the event's kind or text. A number must match whole. */
  readonly words?: string;
  /** The event must concern this thing. */
  readonly thing?: ThingId;
}

function patternOf(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return new RegExp(`(?<![\\p{L}\\p{N}])${literal}${/\d$/.test(word) ? '(?!\\d)' : ''}`, 'iu');
}

function concerns({ subject, place, text }: ModelEvent, thing: ThingId): boolean {
  return (
    subject === thing || place.thing === thing || text.some((part) => typeof part !== 'string' && part.thing === thing)
  );
}

/** Undefined for a filter that lets everything through, so that events need not be described. */
export function eventTest({ words = '', thing }: EventFilter): ((event: ModelEvent) => boolean) | undefined {
  const patterns = (words.match(/\S+/g) ?? []).map(patternOf);
  if (patterns.length === 0 && thing === undefined) return undefined;
  return (event) => {
    if (thing !== undefined && !concerns(event, thing)) return false;
    const text = `${event.kind} ${plainText(event.text)}`;
    return patterns.every((pattern) => pattern.test(text));
  };
}
