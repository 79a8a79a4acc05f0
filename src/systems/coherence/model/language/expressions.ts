// Compiles expressions, and works out those that must be known before the run.
import { plural } from '../../../../engine/sentence';
import { didYouMean, InputError, quote, unknownName } from '../../../../lib/errors';
import type { Expression } from '../../../../lib/expression';
import { OPERATORS, BUILT_INS, SYNC_KINDS, type Operation, type Shared, type SyncKind } from './code';

export interface Names {
  readonly constants: Map<string, number>;
  readonly shared: Map<string, Shared>;
  readonly variables: string[];
}

export interface Emitter extends Names {
  emit(...operations: Operation[]): void;
  /** Emits a jump forward. Calling the result makes it land on the next instruction. */
  skip(op: 'jump' | 'jump-if-zero'): () => void;
}

const ARITY: Readonly<Record<string, number>> = {
  coherentRead: 1,
  exchange: 2,
  testAndSet: 1,
  fetchAndAdd: 2,
  initiate: 1,
  verify: 0,
  random: 1,
  min: 2,
  max: 2,
};
const FUNCTIONS = Object.keys(ARITY);
/** Each as a binary operator with this on its left. */
const UNARY: Readonly<Partial<Record<string, [number, string]>>> = {
  '-': [0, '-'],
  '+': [0, '+'],
  '!': [0, '=='],
  '~': [-1, '^'],
};

function callOf(node: Expression): { name: string; values: Expression[] } | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  const typed = node.callee.name as string;
  const name = FUNCTIONS.find((known) => known.toLowerCase() === typed.toLowerCase());
  if (name === undefined) throw new InputError(unknownName('function', typed, FUNCTIONS));
  if (node.arguments.length !== ARITY[name]) throw new InputError(`${name} takes ${plural(ARITY[name], 'value')}.`);
  return { name, values: node.arguments as Expression[] };
}

function syncKindOf(name: string | undefined): SyncKind | undefined {
  return SYNC_KINDS.find((kind) => kind === name);
}

/** `a op b`, also for what is written as a unary operator or as min or max. */
function binaryOf(node: Expression): [Expression, string, Expression] | undefined {
  if (node.type === 'BinaryExpression') return [node.left as Expression, node.operator, node.right as Expression];
  const unary = node.type === 'UnaryExpression' && UNARY[node.operator];
  if (unary) return [{ type: 'Literal', value: unary[0], raw: '' }, unary[1], node.argument as Expression];
  const call = callOf(node);
  return call && call.name in OPERATORS ? [call.values[0], call.name, call.values[1]] : undefined;
}

function checkOperator(operator: string): string {
  if (!(operator in OPERATORS)) throw new InputError(`There is no operator ${operator}.`);
  return operator;
}

function literalOf({ value, raw }: Extract<Expression, { type: 'Literal' }>): number {
  if (typeof value === 'boolean' || (typeof value === 'number' && (value | 0) === value)) return Number(value);
  throw new InputError(`Values are whole numbers of 32 bits, and ${raw.slice(0, 40)} is not one.`);
}

export function constantOf(node: Expression, constants: ReadonlyMap<string, number>): number {
  if (node.type === 'Literal') return literalOf(node);
  if (node.type === 'Identifier') {
    const value = constants.get(node.name);
    if (value === undefined) throw new InputError(unknownName('constant', node.name, [...constants.keys()]));
    return value;
  }
  const binary = binaryOf(node);
  if (!binary) throw new InputError('Only numbers and constants can be used here.');
  const value = OPERATORS[checkOperator(binary[1])](constantOf(binary[0], constants), constantOf(binary[2], constants));
  if (Number.isNaN(value)) throw new InputError('Division by zero.');
  return value;
}

/** Leaves a shared word's address on the stack. Returns false, having emitted nothing, for any other expression. */
export function compileAddress(node: Expression, out: Emitter): boolean {
  const isIndexed = node.type === 'MemberExpression' && node.computed;
  const base = (isIndexed ? node.object : node) as Expression;
  if (base.type !== 'Identifier') return false;
  const shared = out.shared.get(base.name);
  if (!shared && !isIndexed) return false;
  if (!shared) throw new InputError(unknownName('shared array', base.name, [...out.shared.keys()]));
  if (shared.isArray !== isIndexed)
    throw new InputError(
      isIndexed ? `${shared.name} is one word, and takes no index.` : `${shared.name} needs an index.`,
    );
  if (isIndexed) compileValue(node.property as Expression, out);
  else out.emit({ op: 'push', value: 0 });
  out.emit({ op: 'address', shared });
  return true;
}

function compileName(name: string, out: Emitter): void {
  const [value, slot] = [out.constants.get(name), out.variables.indexOf(name)];
  const builtIn = BUILT_INS.find((known) => known === name);
  if (value !== undefined) out.emit({ op: 'push', value });
  else if (slot >= 0) out.emit({ op: 'get', slot });
  else if (builtIn) out.emit({ op: 'built-in', name: builtIn });
  else {
    const known = [...out.variables.filter(Boolean), ...out.shared.keys(), ...out.constants.keys(), ...BUILT_INS];
    throw new InputError(unknownName('name', name, known));
  }
}

/** The right side is not worked out, and so reads nothing, if the left decides. */
function compileLogic(left: Expression, isAnd: boolean, right: Expression, out: Emitter): void {
  const truthOf = (side: Expression, operator: string): void => {
    compileValue(side, out);
    out.emit({ op: 'push', value: 0 }, { op: 'apply', operator });
  };
  truthOf(left, isAnd ? '!=' : '==');
  const decided = out.skip('jump-if-zero');
  truthOf(right, '!=');
  const done = out.skip('jump');
  decided();
  out.emit({ op: 'push', value: isAnd ? 0 : 1 });
  done();
}

function compileInitiation(node: Expression, out: Emitter): void {
  const call = callOf(node);
  const kind = syncKindOf(call?.name);
  if (!call || !kind) throw new InputError(`initiate takes one of ${SYNC_KINDS.join(', ')}.`);
  const [word] = call.values;
  if (!compileAddress(word, out)) {
    const hint =
      word.type === 'Identifier' ? `, not on ${quote(word.name)}.${didYouMean(word.name, out.shared.keys())}` : '.';
    throw new InputError(`${kind} works on a shared word${hint}`);
  }
  if (call.values.length > 1) compileValue(call.values[1], out);
  else out.emit({ op: 'push', value: 1 });
  out.emit({ op: 'initiate', kind });
}

export function compileValue(node: Expression, out: Emitter): void {
  if (node.type === 'Literal') return out.emit({ op: 'push', value: literalOf(node) });
  if (compileAddress(node, out)) return out.emit({ op: 'load' });
  if (node.type === 'Identifier') return compileName(node.name, out);
  const binary = binaryOf(node);
  if (binary) {
    const [left, operator, right] = binary;
    if (['and', '&&', 'or', '||'].includes(operator))
      return compileLogic(left, ['and', '&&'].includes(operator), right, out);
    compileValue(left, out);
    compileValue(right, out);
    return out.emit({ op: 'apply', operator: checkOperator(operator) });
  }
  const call = callOf(node);
  if (!call)
    throw new InputError(`An expression has numbers, names, operators, word[index] and ${quote('function(…)')}.`);
  if (call.name === 'initiate') return compileInitiation(call.values[0], out);
  if (call.name === 'random') {
    compileValue(call.values[0], out);
    return out.emit({ op: 'random' });
  }
  if (call.name !== 'verify') {
    compileInitiation(node, out);
    out.emit({ op: 'drop' });
  }
  out.emit({ op: 'verify' });
}
