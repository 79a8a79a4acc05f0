// Compiles a program's statements. Every mistake is reported with its line.
import { LIMITS } from '../../../../engine/limits';
import { didYouMean, InputError, lineError, quote } from '../../../../lib/errors';
import type { InputFile } from '../../../../lib/input-file';
import type { Instruction, Operation, Program, Shared, Word } from './code';
import { checkFree, declareConstant, declareShared, KEYWORDS } from './declarations';
import { compileAddress, compileValue, type Emitter } from './expressions';
import { parseExpression, parseList, chunksOf, type Chunk } from './parse';

const ASSIGNMENT = /^([a-z_]\w* *(?:\[.*?\])?) *([-+*/]?)=(?!=)(.*)$/i;

class Compiler implements Emitter {
  readonly shared = new Map<string, Shared>();
  readonly variables: string[] = [];
  readonly code: Instruction[] = [];
  readonly words: Word[] = [];
  line = 1;
  private next = 0;
  private depth = 0;

  constructor(
    private readonly chunks: Chunk[],
    readonly constants: Map<string, number>,
  ) {}

  emit(...operations: Operation[]): void {
    for (const operation of operations) this.code.push({ ...operation, line: this.line });
  }

  skip(op: 'jump' | 'jump-if-zero'): () => void {
    const jump = { op, to: 0, line: this.line };
    this.code.push(jump);
    return () => (jump.to = this.code.length);
  }

  program(): void {
    while (this.next < this.chunks.length) this.statement(this.take());
  }

  private take(): string {
    const { text, line } = this.chunks[this.next++];
    this.line = line;
    return text;
  }

  private peek(): string | undefined {
    return this.chunks.at(this.next)?.text;
  }

  private nested(compile: () => void): void {
    if (++this.depth > LIMITS.nesting) throw new InputError(`The limit on nesting is ${LIMITS.nesting} levels.`);
    compile();
    this.depth--;
  }

  private block(): void {
    const opening = this.line;
    if (this.peek() !== '{') throw new InputError('A { is missing at the end of this line.');
    this.take();
    this.nested(() => {
      while (this.peek() !== '}' && this.peek() !== undefined) this.statement(this.take());
    });
    const isClosed = this.next++ < this.chunks.length;
    this.line = opening;
    if (!isClosed) throw new InputError('The { on this line is never closed.');
  }

  /** Each statement, and each test of a loop, takes a clock. Returns where it starts. */
  private begin(): number {
    this.emit({ op: 'clock' });
    return this.code.length - 1;
  }

  private value(text: string): void {
    compileValue(parseExpression(text), this);
  }

  private statement(text: string): void {
    const [, first = '', rest = ''] = /^([a-z_]\w*) *(.*)$/i.exec(text) ?? [];
    const keyword = first.toLowerCase();
    if (text === '{' || text === '}') throw new InputError(`This ${text} belongs to no if, while or for.`);
    if (keyword === 'else') throw new InputError('This else follows no if.');
    if (keyword === 'const') return declareConstant(rest, this);
    if (keyword === 'shared') return declareShared(rest, this, this.words);
    if (keyword === 'if') return this.choice(rest);
    if (keyword === 'for') return this.count(rest);
    const start = this.begin();
    if (keyword === 'while') this.loop(start, rest);
    else if (keyword === 'wait') this.wait(start, rest);
    else if (keyword === 'print') this.print(rest);
    else if (keyword === 'assert') {
      this.value(rest);
      this.emit({ op: 'assert', text: rest });
    } else if (ASSIGNMENT.test(text)) this.assign(text);
    else if (rest.startsWith('(') && !didYouMean(first, KEYWORDS)) {
      this.value(text);
      this.emit({ op: 'drop' });
    } else throw new InputError(`${quote(text)} is not a statement.${didYouMean(first, KEYWORDS)}`);
  }

  private choice(condition: string): void {
    this.begin();
    this.value(condition);
    const otherwise = this.skip('jump-if-zero');
    this.block();
    if (!/^else\b/i.test(this.peek() ?? '')) return otherwise();
    const done = this.skip('jump');
    otherwise();
    const rest = this.take().slice('else'.length).trim();
    if (rest === '') this.block();
    else if (/^if\b/i.test(rest)) this.nested(() => this.choice(rest.slice('if'.length)));
    else throw new InputError('After else comes { or if.');
    done();
  }

  private loop(start: number, condition: string): void {
    this.value(condition);
    const done = this.skip('jump-if-zero');
    this.block();
    this.emit({ op: 'jump', to: start });
    done();
  }

  private count(text: string): void {
    const [, name, from, to] = /^([a-z_]\w*) *=(.*?)\bto\b(.*)$/i.exec(text) ?? [];
    if (!name) throw new InputError('Write it as: for i = first to last {');
    this.value(from);
    this.value(to);
    const [slot, last] = [this.slotOf(name), this.variables.push('') - 1];
    this.emit({ op: 'set', slot: last }, { op: 'set', slot });
    const start = this.begin();
    this.emit({ op: 'get', slot }, { op: 'get', slot: last }, { op: 'apply', operator: '<=' });
    const done = this.skip('jump-if-zero');
    this.block();
    this.emit({ op: 'get', slot }, { op: 'push', value: 1 }, { op: 'apply', operator: '+' }, { op: 'set', slot });
    this.emit({ op: 'jump', to: start });
    done();
  }

  private wait(start: number, text: string): void {
    const condition = /^until\b(.*)$/i.exec(text)?.[1];
    this.value(condition ?? text);
    this.emit(condition === undefined ? { op: 'wait' } : { op: 'jump-if-zero', to: start });
  }

  private print(text: string): void {
    const pieces = parseList(/^\([^()]*\)$/.test(text) ? text.slice(1, -1) : text).map((piece) => {
      if (piece.type === 'Literal' && typeof piece.value === 'string') return piece.value;
      compileValue(piece, this);
      return null;
    });
    this.emit({ op: 'print', pieces });
  }

  private slotOf(name: string): number {
    if (this.variables.includes(name)) return this.variables.indexOf(name);
    checkFree(name, this);
    return this.variables.push(name) - 1;
  }

  private assign(text: string): void {
    const [, target, operator, value] = ASSIGNMENT.exec(text) ?? [];
    const isShared = compileAddress(parseExpression(target), this);
    if (operator && isShared) this.emit({ op: 'copy' }, { op: 'load' });
    else if (operator) this.value(target);
    this.value(value);
    if (operator) this.emit({ op: 'apply', operator });
    this.emit(isShared ? { op: 'store' } : { op: 'set', slot: this.slotOf(target.trim()) });
  }
}

/** `constants` must hold `nodes`. Throws `InputError`. */
export function compile({ name: file, text }: InputFile, constants: Readonly<Record<string, number>>): Program {
  const lines = text.trimEnd().split('\n');
  const compiler = new Compiler(chunksOf(file, lines), new Map(Object.entries(constants)));
  try {
    compiler.program();
  } catch (error) {
    throw error instanceof InputError ? lineError(file, compiler.line, error.message) : error;
  }
  const { code, words, variables } = compiler;
  if (code.length === 0) throw new InputError(`${file} has no statement to run.`);
  return { file, lines, code, words, variables };
}
