// One block of YAML, checked against a schema, with every complaint tied to its line of the file.
import { isNode, isScalar, isMap, LineCounter, parseDocument, visit, type Document, type Node } from 'yaml';
import type * as z from 'zod/mini';
import { attempt, InputError, lineError, quote, unknownName } from '../lib/errors';
import { LIMITS } from './limits';

export type Path = readonly PropertyKey[];
type Schema<Value> = z.ZodMiniType<Value> & { readonly shape: object };

const TOO_DEEP = new RegExp(`(?:[[{]\\s*){${LIMITS.nesting}}|(?:[-?] +){${LIMITS.nesting}}`);

/** Editors indent with tabs, which YAML forbids. */
export function withoutTabs(yaml: string): string {
  return yaml.replace(/^[\t ]+/gm, (indent) => indent.replaceAll('\t', '    '));
}

export class Block {
  readonly value: unknown;
  readonly document: Document;
  private readonly lines = new LineCounter();

  constructor(
    private readonly file: string,
    private readonly passage: { readonly text: string; readonly line: number },
    advice = 'Text that holds ": " or starts with a sign needs quotes.',
  ) {
    const text = withoutTabs(passage.text);
    if (TOO_DEEP.test(text)) throw lineError(file, passage.line, `the limit on nesting is ${LIMITS.nesting} levels.`);
    this.document = parseDocument(text, { lineCounter: this.lines, logLevel: 'error' });
    const error = this.document.errors.at(0);
    if (error) {
      const line = passage.line + (error.linePos?.[0].line ?? 1) - 1;
      const problem = error.message.split(/ at line \d+|\n/)[0];
      throw lineError(file, line, `this is not valid YAML. ${problem}. ${advice}`);
    }
    // A few aliases can stand for more than memory holds.
    visit(this.document, {
      Alias: (_, alias) => {
        const problem = 'a YAML alias (*) is not allowed. Write the value out or, if it is text, put it in quotes.';
        throw this.failAt(alias, problem);
      },
    });
    this.value = this.document.toJS() as unknown;
  }

  private lineAt(offset: number): number {
    return this.passage.line + this.lines.linePos(offset).line - 1;
  }

  /** The line of a field or, if it is missing, of the nearest thing around it. */
  lineOf(path: Path): number {
    if (path.length === 0) return Math.max(1, this.passage.line - 1);
    const parent = path.length > 1 ? this.document.getIn(path.slice(0, -1), true) : this.document.contents;
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
      : this.document.getIn(path, true);
    if (!isNode(node) || !node.range) return this.lineOf(path.slice(0, -1));
    return this.lineAt(node.range[0]);
  }

  fail(path: Path, problem: string): InputError {
    return lineError(this.file, this.lineOf(path), problem);
  }

  failAt(node: Node, problem: string): InputError {
    return lineError(this.file, this.lineAt(node.range?.[0] ?? 0), problem);
  }

  /** What `read` gives. If it refuses, the refusal names the line of this field. */
  at<Value>(path: Path, read: () => Value): Value {
    const value = attempt(read);
    if (value instanceof InputError)
      throw this.fail(value.key === undefined ? path : [...path, value.key], value.message);
    return value;
  }

  /** `fields` are offered when one is misspelt. */
  read<Value>(schema: Schema<Value>, value = this.value, at: Path = [], fields = Object.keys(schema.shape)): Value {
    const result = schema.safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    const path = [...at, ...issue.path];
    if (issue.code === 'unrecognized_keys')
      throw this.fail([...path, issue.keys[0]], unknownName('field', issue.keys[0], fields));
    const name = path.findLast((part) => typeof part === 'string') ?? 'this block';
    if (issue.input === undefined) throw this.fail(path, `the field "${name}" is missing: ${issue.message}.`);
    throw this.fail(path, `${name} must be ${issue.message}, not ${quote(issue.input)}.`);
  }
}
