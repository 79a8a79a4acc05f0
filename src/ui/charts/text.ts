// Text is measured by a guess, since a chart's file is drawn with no browser to measure in.
import { format } from 'd3';
import { formatNumber } from '../../lib/numbers';

/** Of a mean letter at 12 px. */
const LETTER_WIDTH = 6.72;

export type Value = number | string | boolean;

export function widthOf(text: string): number {
  return text.length * LETTER_WIDTH;
}

/** Cut to a width, and rid of the characters that XML forbids. */
export function fitted(text: string, width = Infinity, letterWidth = LETTER_WIDTH): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')];
  const room = Math.max(2, Math.floor(width / letterWidth + 0.01));
  return letters.length > room ? `${letters.slice(0, room - 1).join('')}…` : letters.join('');
}

export function shortNumber(value: number): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return format('.3~e')(value);
  return Math.abs(value) >= 1e4 ? format('.4~s')(value) : formatNumber(value);
}

export function labelOf(value: Value): string {
  return typeof value === 'number' && Math.abs(value) >= 1e5 ? shortNumber(value) : String(value);
}

/** The middles of labels in a row: in their order, as near to where they are wanted as their sizes and the ends allow. */
export function spreadOut(labels: readonly { at: number; size: number }[], from: number, to: number): number[] {
  const order = [...labels.keys()].sort((a, b) => labels[a].at - labels[b].at);
  const starts = labels.map(({ at, size }) => at - size / 2);
  order.reduce((used, i) => (starts[i] = Math.max(starts[i], used)) + labels[i].size, from);
  order.reduceRight((free, i) => (starts[i] = Math.min(starts[i], free - labels[i].size)), to);
  return starts.map((start, i) => start + labels[i].size / 2);
}
