// A chart's colours. The page's follow its theme. A file's are those of the light theme, written out.
import { createContext } from 'react';
import type { Design } from '../../summary';

export const FONT_SIZE = 12;
export const SERIES_COLOURS = 8;
const LETTER_WIDTH = 0.56 * FONT_SIZE;

export interface Look {
  readonly font: string;
  readonly ground: string;
  readonly grid: string;
  readonly rule: string;
  readonly text: string;
  readonly muted: string;
  readonly accent: string;
  readonly fault: string;
  readonly series: readonly string[];
  /** Set on the page, where designs answer the pointer. */
  readonly live?: {
    readonly indexOf: (design: Design) => number | undefined;
    /** The letter of a design that has been picked. */
    readonly letterOf: (design: Design) => string | undefined;
  };
}

export const PAGE_LOOK: Look = {
  font: 'var(--font-ui)',
  ground: 'var(--panel)',
  grid: 'var(--line)',
  rule: 'var(--wire)',
  text: 'var(--text)',
  muted: 'var(--muted)',
  accent: 'var(--accent)',
  fault: 'var(--fault)',
  series: Array.from({ length: SERIES_COLOURS }, (_, i) => `var(--id-${i + 1})`),
};

export const PAPER_LOOK: Look = {
  font: 'Helvetica, Arial, sans-serif',
  ground: '#ffffff',
  grid: '#e0e4ea',
  rule: '#7a8496',
  text: '#161b26',
  muted: '#4a5363',
  accent: '#2458e6',
  fault: '#cf2438',
  series: ['#0b72b8', '#b45f06', '#08805f', '#9349b8', '#6f7508', '#5257d6', '#b23a8c', '#0b7b8a'],
};

export const LookContext = createContext(PAPER_LOOK);

/** A guess, since a file is drawn with no browser to measure in. */
export function widthOf(text: string): number {
  return text.length * LETTER_WIDTH;
}

/** Cut to a width, and rid of the characters that XML forbids. */
export function fitted(text: string, width: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')];
  const room = Math.max(2, Math.floor(width / LETTER_WIDTH + 0.01));
  return letters.length > room ? `${letters.slice(0, room - 1).join('')}…` : letters.join('');
}
