// What a program is compiled to: instructions for a small stack machine. It can reach nothing but the model.

export const SYNC_KINDS = ['coherentRead', 'exchange', 'testAndSet', 'fetchAndAdd'] as const;
export type SyncKind = (typeof SYNC_KINDS)[number];

/** What a node can ask about itself. */
export const BUILT_INS = ['me', 'region', 'now', 'past'] as const;

export type Operation =
  | { readonly op: 'clock' | 'copy' | 'drop' | 'load' | 'store' | 'verify' | 'random' | 'wait' }
  | { readonly op: 'push'; readonly value: number }
  | { readonly op: 'get' | 'set'; readonly slot: number }
  | { readonly op: 'built-in'; readonly name: (typeof BUILT_INS)[number] }
  | { readonly op: 'apply'; readonly operator: string }
  | { readonly op: 'address'; readonly shared: Shared }
  | { readonly op: 'initiate'; readonly kind: SyncKind }
  | { readonly op: 'jump' | 'jump-if-zero'; to: number }
  /** A `null` piece takes the next value. */
  | { readonly op: 'print'; readonly pieces: readonly (string | null)[] }
  | { readonly op: 'assert'; readonly text: string };

export type Instruction = Operation & { readonly line: number };

export interface Shared {
  readonly name: string;
  readonly isArray: boolean;
  /** Its first word, within one region. */
  readonly first: number;
  readonly size: number;
}

export interface Word {
  readonly shared: Shared;
  readonly initial: number;
  /** Within one region. */
  readonly homes: readonly number[];
}

export interface Program {
  readonly file: string;
  readonly lines: readonly string[];
  readonly code: readonly Instruction[];
  readonly words: readonly Word[];
  /** The private variables, by slot. One that the compiler made has no name. */
  readonly variables: readonly string[];
}

/** Values are 32-bit whole numbers. Division by zero gives NaN. */
export const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => (a + b) | 0,
  '-': (a, b) => (a - b) | 0,
  '*': Math.imul,
  '/': (a, b) => (b === 0 ? NaN : (a / b) | 0),
  '%': (a, b) => (b === 0 ? NaN : (a % b) | 0),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
};
