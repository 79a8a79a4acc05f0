// Cuts a program's text into statements and braces, and parses its expressions.
import { InputError, lineError, quote } from '../../../../lib/errors';
import { equalsHint, parseSyntax, type Expression } from '../../../../lib/expression';
import { formatCount } from '../../../../lib/numbers';

const MOST_LINES = 2000;
const LONGEST_STATEMENT = 400;
/** A string, a comment, a brace or semicolon, or a run of anything else. */
const LEXEME = /"[^"]*"?|(?:\/\/|#).*|[{};]|(?:[^"{};#/]|\/(?!\/))+/g;

/** A statement, `{` or `}`. */
export interface Chunk {
  readonly text: string;
  readonly line: number;
}

export function chunksOf(file: string, lines: readonly string[]): Chunk[] {
  if (lines.length > MOST_LINES)
    throw new InputError(`${file}: the limit on a program is ${formatCount(MOST_LINES)} lines.`);
  return lines.flatMap((source, i) => {
    if (source.length > 10 * LONGEST_STATEMENT)
      throw lineError(file, i + 1, `The limit on a line is ${formatCount(10 * LONGEST_STATEMENT)} characters.`);
    const texts = [''];
    for (const lexeme of source.replace(/[“”]/g, '"').match(LEXEME) ?? []) {
      if (lexeme === '{' || lexeme === '}') texts.push(lexeme, '');
      else if (lexeme === ';') texts.push('');
      else if (!/^(\/\/|#)/.test(lexeme)) texts[texts.length - 1] += lexeme;
    }
    return texts
      .map((text) => ({ text: text.replace(/\s/g, ' ').trim(), line: i + 1 }))
      .filter(({ text }) => text !== '');
  });
}

/** Expressions with commas between them. Throws `InputError`. */
export function parseList(text: string): Expression[] {
  if (text.length > LONGEST_STATEMENT)
    throw new InputError(`The limit on a statement is ${LONGEST_STATEMENT} characters.`);
  const refuse = (): never => {
    throw new InputError(
      text.trim() === '' ? 'A value is missing.' : `${quote(text.trim())} is not an expression.${equalsHint(text)}`,
    );
  };
  const lowered = text.replace(/"[^"]*"|\b(and|or)\b/gi, (all, word?: string) => word?.toLowerCase() ?? all);
  let list: Expression;
  try {
    list = parseSyntax(`[${lowered}]`);
  } catch {
    return refuse();
  }
  if (list.type !== 'ArrayExpression' || list.elements.length === 0 || list.elements.includes(null)) return refuse();
  return list.elements as Expression[];
}

export function parseExpression(text: string): Expression {
  const list = parseList(text);
  if (list.length > 1) throw new InputError(`${quote(text.trim())} is several values, and one is needed.`);
  return list[0];
}
