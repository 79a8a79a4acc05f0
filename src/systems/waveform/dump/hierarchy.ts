// Gathers a dump's scopes and variables, and spells their names alike, whichever program wrote the file.
import type { Dump, Scope, Variable } from './dump';
import { checkLimit } from './limits';

export type Hierarchy = Pick<Dump, 'scopes' | 'variables' | 'widths'>;

export interface Declaration extends Pick<Variable, 'signal' | 'kind' | 'isParameter' | 'direction'> {
  /** As the file has it, with any range: `data [7:0]`, `data[7:0]`, `data [3]`, `\odd.name`, `mem(2)` or `[2]`. */
  readonly reference: string;
}

/** A scope that is open. It joins `scopes` with its first variable, so that an array's wrapper never does. */
interface Level {
  readonly name: string;
  readonly kind: string;
  readonly outer: Level | undefined;
  index?: number;
}

const LAST_RANGE = /\[ ?(-?\d+) ?: ?(-?\d+) ?\]$/;

/** `range` is the last of those after the name. A packed array has several. */
function parseReference(reference: string): { name: string; range?: [left: number, right: number] } {
  let name = reference.trim().replace(/^\\/, '');
  let range: [number, number] | undefined;
  for (let match; (match = LAST_RANGE.exec(name));) {
    range ??= [Number(match[1]), Number(match[2])];
    name = name.slice(0, match.index).trimEnd();
  }
  const squared = (indexes: string): string => indexes.replaceAll('(', '[').replaceAll(')', ']');
  if (name.includes('(')) name = name.replace(/(\(-?\d+\)){1,8}(?=$|\.)/g, squared);
  return { name: name.replaceAll(' [', '['), range };
}

/** Some files nest an element in its array, as `a` then `[2]`, or `a` then `a[2]`. It belongs beside the array. */
function placed(name: string, level: Level | undefined): { name: string; outer: Level | undefined } {
  if (level && name.startsWith('[')) return { name: level.name + name, outer: level.outer };
  const repeatsArray = level?.kind.endsWith('array') && name.startsWith(`${level.name}[`);
  return { name, outer: repeatsArray ? level?.outer : level };
}

export class HierarchyBuilder {
  private readonly scopes: Scope[] = [];
  private readonly variables: Variable[] = [];
  private readonly widths: number[] = [];
  private readonly open: (Level | undefined)[] = [];
  private readonly scopeIndexes = new Map<string, number>();
  private readonly reopened = new Set<number>();
  private bits = 0;

  constructor(private readonly file: string) {}

  /** A scope with no name adds nothing to the names in it. One that is opened twice is one scope. */
  enterScope(reference: string, kind: string): void {
    checkLimit(this.file, 'levels of scopes', this.open.length + 1);
    checkLimit(this.file, 'characters in a name', reference.length);
    const [{ name }, level] = [parseReference(reference), this.open.at(-1)];
    this.open.push(name === '' ? level : { ...placed(name, level), kind });
  }

  leaveScope(): void {
    this.open.pop();
  }

  /** Signals are numbered from 0 in the order of these calls. Give 64 for a real. A width of 0 counts as 1. */
  addSignal(width: number): number {
    checkLimit(this.file, 'variables', this.widths.length + 1);
    checkLimit(this.file, 'bits in a signal', width);
    checkLimit(this.file, 'bits in all its signals', (this.bits += width));
    return this.widths.push(Math.max(1, width)) - 1;
  }

  /** One bit of a vector that is dumped bit by bit, `v [3]`, is the variable `v[3]`, like an element of an array. */
  addVariable({ reference, signal, kind, isParameter, direction }: Declaration): void {
    checkLimit(this.file, 'variables', this.variables.length + 1);
    checkLimit(this.file, 'characters in a name', reference.length);
    const { name: bare, range } = parseReference(reference);
    const { name: own, outer } = placed(bare, this.open.at(-1));
    const [scope, width] = [this.indexOf(outer), this.widths[signal]];
    const [left, right] = range && Math.abs(range[0] - range[1]) + 1 === width ? range : [width - 1, 0];
    const variable = { name: this.pathOf(scope, own), scope, signal, left, right, kind, isParameter };
    this.variables.push(direction ? { ...variable, direction } : variable);
  }

  finish(): Hierarchy {
    // Calls of $dumpvars that overlap declare a variable twice.
    const seen = new Set<string>();
    const isFirst = (key: string): boolean => seen.size < seen.add(key).size;
    const variables = this.variables.filter(
      ({ name, scope, signal, right }) => !this.reopened.has(scope) || isFirst(`${signal} ${right} ${name}`),
    );
    return { scopes: this.scopes, variables, widths: Int32Array.from(this.widths) };
  }

  private pathOf(scope: number, name: string): string {
    const path = scope < 0 ? name : `${this.scopes[scope].path}.${name}`;
    checkLimit(this.file, 'characters in a name', path.length);
    return path;
  }

  private indexOf(level: Level | undefined): number {
    if (!level) return -1;
    if (level.index !== undefined) return level.index;
    const { name, kind } = level;
    const parent = this.indexOf(level.outer);
    const path = this.pathOf(parent, name);
    const known = this.scopeIndexes.get(path);
    if (known !== undefined) this.reopened.add(known);
    level.index = known ?? this.scopes.push({ path, name, parent, kind }) - 1;
    this.scopeIndexes.set(path, level.index);
    return level.index;
  }
}
