// Cuts a lesson's file into its head, its steps, and their blocks. It reads no YAML.
import { didYouMean, InputError, lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { LESSON_FIELD, type Passage } from './lesson';

export const LARGEST_LESSON = 1_000_000;
const MOST_STEPS = 200;

const BLOCK_KINDS = ['scenario', 'figures', 'facts', 'question'] as const;
export type BlockKind = (typeof BLOCK_KINDS)[number];
/** Other fenced blocks are code on show, unless their word is this close to one of ours. */
const SLIP = /^(scen|fig|fact|quest)/;

export interface StepOutline {
  readonly title: string;
  readonly line: number;
  readonly blocks: Partial<Record<BlockKind, Passage>>;
  readonly passage: Passage;
  readonly explanation: Passage;
}

export interface Outline {
  readonly head: Passage;
  readonly steps: readonly StepOutline[];
}

export function linesOf(text: string): string[] {
  return text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
}

function findHead(name: string, lines: readonly string[]): { head: Passage; next: number } {
  const start = lines.findIndex((line) => line.trim() !== '');
  if (start < 0) throw new InputError(`${name} is empty.`);
  if (lines[start].trim() !== '---')
    throw lineError(name, start + 1, `a lesson starts with a line of ---, and then "${LESSON_FIELD}: 1".`);
  const end = lines.findIndex((line, at) => at > start && line.trimEnd() === '---');
  if (end < 0) throw lineError(name, start + 1, 'the head that starts here needs a closing line of ---.');
  return { head: { text: lines.slice(start + 1, end).join('\n'), line: start + 2 }, next: end + 1 };
}

/** The index of the line that closes the fence which opens at `start`. */
function closingOf(name: string, lines: readonly string[], start: number, fence: string): number {
  for (let at = start + 1; at < lines.length; at++) {
    const found = /^ {0,3}(`{3,}|~{3,})\s*(\S*)/.exec(lines[at]);
    if (!found?.[1].startsWith(fence)) continue;
    if (found[2] === '') return at;
    break;
  }
  throw lineError(name, start + 1, `the block that starts here needs a closing line of ${fence}.`);
}

interface Draft {
  readonly title: string;
  readonly line: number;
  readonly blocks: StepOutline['blocks'];
  /** A line for each line of the file. Those of a block are blank, so that text keeps its line numbers. */
  readonly lines: string[];
  questionEnd?: number;
}

function finished({ title, line, blocks, lines, questionEnd = lines.length }: Draft): StepOutline {
  return {
    title,
    line,
    blocks,
    passage: { text: lines.slice(0, questionEnd).join('\n'), line: line + 1 },
    explanation: { text: lines.slice(questionEnd).join('\n'), line: line + 1 + questionEnd },
  };
}

function addBlock(name: string, draft: Draft, word: string, lines: readonly string[], line: number): void {
  const kind = BLOCK_KINDS.find((known) => known === word);
  if (!kind) {
    const hint = SLIP.test(word) ? didYouMean(word, BLOCK_KINDS) : '';
    if (hint) throw lineError(name, line, `there is no block called ${quote(word)}.${hint}`);
    for (const text of lines) draft.lines.push(text);
    return;
  }
  if (draft.blocks[kind]) throw lineError(name, line, `a step has one ${kind} block. Start another step with "## ".`);
  draft.blocks[kind] = { text: lines.slice(1, -1).join('\n'), line: line + 1 };
  lines.forEach(() => draft.lines.push(''));
  if (kind === 'question') draft.questionEnd = draft.lines.length;
}

export function outlineOf({ name, text }: InputFile): Outline {
  if (text.length > LARGEST_LESSON) throw new InputError(`${name} is too long; the limit on a lesson is 1 MB.`);
  const lines = linesOf(text);
  const { head, next } = findHead(name, lines);
  const drafts: Draft[] = [];
  for (let at = next; at < lines.length; at++) {
    const heading = /^ {0,3}##\s+(\S.*)$/.exec(lines[at]);
    const fence = /^ {0,3}(`{3,}|~{3,})\s*([^`\s]*)[^`]*$/.exec(lines[at]);
    const draft = drafts.at(-1);
    if (heading) drafts.push({ title: heading[1].trim(), line: at + 1, blocks: {}, lines: [] });
    else if (!draft) {
      if (!/^\s*$|^# /.test(lines[at])) throw lineError(name, at + 1, 'start the first step with "## " and a title.');
    } else if (fence) {
      const end = closingOf(name, lines, at, fence[1]);
      addBlock(name, draft, fence[2].toLowerCase(), lines.slice(at, end + 1), at + 1);
      at = end;
    } else draft.lines.push(lines[at]);
    if (drafts.length > MOST_STEPS) throw lineError(name, at + 1, `the limit on a lesson is ${MOST_STEPS} steps.`);
  }
  if (drafts.length === 0) throw lineError(name, next, 'there is no step. Start one with "## " and a title.');
  return { head, steps: drafts.map(finished) };
}
