// From a name to the bits of a dump that it stands for, and back.
import { InputError } from '../../../lib/errors';
import type { Dump, Variable } from './dump';
import type { Bits, Field } from './history';
import { nearNames, searchNames } from './name-search';

/** A vector, or the part of one that a file dumps by itself. */
type Piece = Pick<Variable, 'signal' | 'left' | 'right' | 'kind'>;
type Range = readonly [left: number, right: number];

const SELECT = /\[(-?\d{1,10})(?::(-?\d{1,10}))?\]$/;

/** An escaped name is the same with or without its backslash and the space that ends it. */
function unescaped(name: string): string {
  return name.replace(/[\\\s]/g, '');
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** `a.v[7:4]` is `a.v` and a range. */
function splitSelect(name: string): { readonly vector: string; readonly range: Range } | undefined {
  const select = SELECT.exec(name);
  if (!select) return undefined;
  return { vector: name.slice(0, select.index), range: [Number(select[1]), Number(select[2] ?? select[1])] };
}

/** Pieces of one bit have no order of their own, so the highest index is taken as the leftmost. */
function wholeRange(pieces: readonly Piece[]): Range {
  const least = pieces.reduce((index, { left, right }) => Math.min(index, left, right), Infinity);
  const most = pieces.reduce((index, { left, right }) => Math.max(index, left, right), -Infinity);
  return pieces.some(({ left, right }) => left < right) ? [least, most] : [most, least];
}

function select(vector: string, pieces: readonly Piece[], [left, right]: Range): Field {
  const { kind } = pieces[0];
  if (kind !== 'bits') throw new InputError(`${vector} is a ${kind}, and only wires and vectors have bits.`);
  const declared = (): string => `${vector} is dumped as [${wholeRange(pieces).join(':')}]`;
  const step = left < right ? -1 : 1;
  if (pieces.some((piece) => (piece.left - piece.right) * (left - right) < 0))
    throw new InputError(`${declared()}, so write ${vector}[${right}:${left}].`);
  const field: Bits[] = [];
  let index = right;
  for (const piece of pieces.toSorted((a, b) => step * (a.right - b.right))) {
    if ((left - index) * step < 0 || (piece.left - index) * (piece.right - index) > 0) continue;
    const width = Math.min(Math.abs(left - index), Math.abs(piece.left - index)) + 1;
    field.push({ signal: piece.signal, lowest: Math.abs(index - piece.right), width });
    index += step * width;
  }
  if ((left - index) * step >= 0) throw new InputError(`${declared()}, and has no bit ${index}.`);
  return field;
}

/** Each index is built when it is first needed, since a dump may have a million variables. */
export class SignalNames {
  private byName?: Map<string, Piece[]>;
  private byVector?: Map<string, Piece[]>;
  private bySignal?: Map<number, Variable[]>;

  constructor(readonly dump: Dump) {}

  /** Whether the dump has this variable, or the vector of which this names some bits. */
  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** How the variable of just this name was declared. */
  variable(name: string): Piece | undefined {
    return this.named(name)?.[0];
  }

  /** A variable, an array's element `a[2]`, a bit `v[3]` or a slice `v[31:0]`, numbered as it was declared. */
  field(name: string): Field {
    const found = this.find(name);
    if (found) return select(...found);
    const near = this.near(name.trim()).join(' or ');
    const shown = name.length > 300 ? `${name.slice(0, 300)}…` : name;
    throw new InputError(`${this.dump.name} has no signal "${shown}".${near && ` Did you mean ${near}?`}`);
  }

  /** The name that `field` takes for these bits of a variable, counted from its rightmost. */
  nameOf(variable: Variable, lowest = 0, width = this.dump.widths[variable.signal] - lowest): string {
    const { name, signal, left, right } = variable;
    const pieces = this.named(name) ?? [];
    const isInPieces = pieces.some((piece) => piece.left !== left || piece.right !== right);
    if (width === this.dump.widths[signal] && !isInPieces) return name;
    const indexOf = (bit: number): number => (left < right ? right - bit : right + bit);
    const bit = `${name}[${indexOf(lowest)}]`;
    return width === 1 && !this.named(bit) ? bit : `${name}[${indexOf(lowest + width - 1)}:${indexOf(lowest)}]`;
  }

  /** Every name of these bits, in the dump's order. */
  aliasesOf({ signal, lowest, width }: Bits): string[] {
    if (!this.bySignal) {
      this.bySignal = new Map();
      for (const variable of this.dump.variables) add(this.bySignal, variable.signal, variable);
    }
    return [...new Set(this.bySignal.get(signal)?.map((variable) => this.nameOf(variable, lowest, width)))];
  }

  /** The variables whose names hold every word of the query, the best first. */
  search(query: string, most: number): Variable[] {
    return searchNames(this.dump.variables, query, most);
  }

  private find(name: string): Parameters<typeof select> | undefined {
    const plain = unescaped(name);
    const whole = this.named(plain);
    if (whole) return [plain, whole, wholeRange(whole)];
    const { vector, range } = splitSelect(plain) ?? {};
    const pieces = vector === undefined ? undefined : (this.named(vector) ?? this.bitByBit(vector));
    if (vector !== undefined && range && pieces) return [vector, pieces, range];
    const bits = this.bitByBit(plain);
    return bits && [plain, bits, wholeRange(bits)];
  }

  private named(name: string): Piece[] | undefined {
    if (!this.byName) {
      this.byName = new Map();
      for (const variable of this.dump.variables) add(this.byName, unescaped(variable.name), variable);
    }
    return this.byName.get(unescaped(name));
  }

  /** Some simulators dump a vector `v` as the variables `v[0]`, `v[1]` and so on. */
  private bitByBit(vector: string): Piece[] | undefined {
    if (!this.byVector) {
      this.byVector = new Map();
      for (const { name, signal, kind } of this.dump.variables) {
        const bit = this.dump.widths[signal] === 1 && name.endsWith(']') && splitSelect(unescaped(name));
        if (bit) add(this.byVector, bit.vector, { signal, kind, left: bit.range[0], right: bit.range[0] });
      }
    }
    return this.byVector.get(vector);
  }

  /** With the bits that were asked for, where a near vector has them. */
  private near(name: string): string[] {
    const { vector = name } = splitSelect(name) ?? {};
    const bits = name.slice(vector.length);
    return nearNames(this.dump.variables, name, vector).map(({ name: near, left, right }) =>
      left === right || near.endsWith(bits) || near.startsWith(`${vector}[`) ? `"${near}"` : `"${near}${bits}"`,
    );
  }
}
