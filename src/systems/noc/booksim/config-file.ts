// The syntax of BookSim 2 configuration files. What the keys mean is the network system's business.
import { lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';

export interface Setting {
  readonly key: string;
  readonly value: string;
  /** For messages: the file and line, or the command line. */
  readonly origin: string;
}

/** BookSim itself takes only `//`. The fences come with text pasted from Markdown. */
function withoutComments(text: string): string {
  return text.replace(/\/\/.*|(?<!\S)#.*|^```.*/gm, '');
}

/** Whether the first statement, perhaps after a title, is `key = value`. */
export function looksLikeBookSim(text: string): boolean {
  return /^\s*([^\n{[=]*\n\s*)?\w+\s*=/.test(withoutComments(text.slice(0, 100_000)).trimStart());
}

export function readBookSimConfig({ name, text }: InputFile): Setting[] {
  const settings: Setting[] = [];
  let nextLine = 1;
  for (const statement of withoutComments(text).split(';')) {
    const lineAt = (offset: number): number => nextLine + statement.slice(0, offset).split('\n').length - 1;
    const line = lineAt(Math.max(0, statement.search(/\S/)));
    const [key, value, extra] = statement.split('=').map((part) => part.trim()) as [string, string?, string?];
    nextLine = lineAt(statement.length);
    if (statement.trim() === '') continue;
    if (value === undefined || !/^\w+$/.test(key))
      throw lineError(name, line, `expected "key = value;", not ${quote(key.split('\n')[0])}.`);
    if (extra !== undefined) throw lineError(name, line, `a ";" is missing after the value of ${key}.`);
    if (value === '') throw lineError(name, line, `${key} has no value.`);
    settings.push({ key, value, origin: `${name}, line ${line}` });
  }
  return settings;
}

/** Splits `{a,{b,c}}` or `a,{b,c}` at its outermost commas. */
export function itemsOf(list: string): string[] {
  const inner = /^\{.*\}$/.test(list) && isOneGroup(list) ? list.slice(1, -1) : list;
  const items = [''];
  let depth = 0;
  for (const letter of inner) {
    depth += depthChange(letter);
    if (letter === ',' && depth === 0) items.push('');
    else items[items.length - 1] += letter;
  }
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function depthChange(letter: string): number {
  return '{('.includes(letter) ? 1 : '})'.includes(letter) ? -1 : 0;
}

function isOneGroup(list: string): boolean {
  let depth = 0;
  return [...list.slice(0, -1)].every((letter) => (depth += depthChange(letter)) > 0);
}

/** Splits `name(a)` or `name({a,b})`. As in BookSim, only the first group of arguments counts; `unread` is the rest. */
export function callOf(value: string): { name: string; args: string[]; unread: string[] } {
  const open = value.indexOf('(');
  if (open < 0) return { name: value.toLowerCase(), args: [], unread: [] };
  const [first = '', ...unread] = itemsOf(`{${value.slice(open + 1).replace(/\)$/, '')}}`);
  return { name: value.slice(0, open).toLowerCase(), args: itemsOf(first), unread };
}
