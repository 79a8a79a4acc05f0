// The arithmetic of lessons. A formula is parsed and walked here; it is never run as code.
import type jsep from 'jsep';
import { InputError, quote, unknownName } from '../../../lib/errors';
import { equalsHint, parseSyntax, type Expression as Node } from '../../../lib/expression';

export type Value = number | string | boolean;

/** What a formula may ask of the world. */
export interface Scope {
  value(name: string): Value;
  signal(name: string): number;
}

const LONGEST_FORMULA = 400;
/** Sums of fractions that differ only by rounding count as equal. */
const ROUNDING = 1e-9;

function isSame(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= ROUNDING : a === b;
}

const ARITHMETIC = new Map<string, (a: number, b: number) => Value>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);
const LOGIC = ['and', '&&', 'or', '||', '==', '!='];

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ['min', Math.min],
  ['max', Math.max],
  ['abs', Math.abs],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['round', (value, decimals = 0) => Number(value.toFixed(Math.max(0, Math.min(20, decimals))))],
]);

function childrenOf(node: Node): Node[] {
  if (node.type === 'Literal' && node.value !== null) return [];
  if (node.type === 'Identifier') return [];
  if (node.type === 'UnaryExpression' && ['-', '!'].includes(node.operator)) return [node.argument as Node];
  if (node.type === 'BinaryExpression' && (ARITHMETIC.has(node.operator) || LOGIC.includes(node.operator)))
    return [node.left as Node, node.right as Node];
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier')
    throw new InputError('It may hold numbers, names, "text", + - * / %, comparisons, and, or, and functions.');
  const { name } = node.callee as jsep.Identifier;
  if (name !== 'signal' && !FUNCTIONS.has(name))
    throw new InputError(unknownName('function', name, [...FUNCTIONS.keys(), 'signal']));
  if (node.arguments.length === 0) throw new InputError(`${name}() needs a value.`);
  return node.arguments as Node[];
}

function flattened(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(flattened)];
}

function numberOf(value: Value): number {
  if (typeof value === 'string') throw new InputError(`${quote(value)} is text, and a number is needed here.`);
  return Number(value);
}

function binary({ operator, left, right }: jsep.BinaryExpression, scope: Scope): Value {
  const first = valueOf(left as Node, scope);
  const second = (): Value => valueOf(right as Node, scope);
  if (operator === 'and' || operator === '&&') return Boolean(first && second());
  if (operator === 'or' || operator === '||') return Boolean(first || second());
  const arithmetic = ARITHMETIC.get(operator);
  return arithmetic ? arithmetic(numberOf(first), numberOf(second())) : isSame(first, second()) === (operator === '==');
}

function valueOf(node: Node, scope: Scope): Value {
  if (node.type === 'Identifier') return scope.value(node.name);
  if (node.type === 'Literal') return node.value as Value;
  if (node.type === 'BinaryExpression') return binary(node, scope);
  const values = childrenOf(node).map((child) => valueOf(child, scope));
  if (node.type === 'UnaryExpression') return node.operator === '!' ? !values[0] : -numberOf(values[0]);
  const calculate = FUNCTIONS.get(((node as jsep.CallExpression).callee as jsep.Identifier).name);
  return calculate ? calculate(...values.map(numberOf)) : scope.signal(String(values[0]));
}

export interface Formula {
  readonly names: readonly string[];
  evaluate(scope: Scope): Value;
}

/** Throws `InputError` unless the text is a formula. */
export function parseFormula(text: string): Formula {
  if (text.length > LONGEST_FORMULA) throw new InputError(`The limit on a formula is ${LONGEST_FORMULA} characters.`);
  try {
    const root = parseSyntax(text);
    return {
      names: flattened(root).flatMap((node) => (node.type === 'Identifier' ? [node.name] : [])),
      evaluate: (scope) => valueOf(root, scope),
    };
  } catch (error) {
    throw new InputError(
      `${quote(text)} is not a formula. ${(error as Error).message.replace(/\.?$/, '.')}${equalsHint(text)}`,
    );
  }
}
