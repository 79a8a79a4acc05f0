// The design's modules. Structs, interfaces and generate blocks are scopes too, but belong to the module around them.
import { greatest } from 'd3-array';
import { memoize } from '../../../lib/memo';
import type { Dump, Variable } from '../dump/dump';
import { isClock, isReset, readControl, sideOf, wordsOf, type ControlName } from './words';

export interface Module {
  /** Empty for the root, which holds the dump's top scopes. */
  readonly path: string;
  readonly name: string;
  readonly parent: Module | undefined;
  readonly depth: number;
  /** Its place in the dump. */
  readonly index: number;
  /** Its wires and registers, with those of its structs and generate blocks. */
  readonly variables: Variable[];
}

const NO_MODULE = /struct|union|interface|record|array|begin|generate|block|fork|task|function/;

export function localName({ path }: Module, { name }: Variable): string {
  return path === '' ? name : name.slice(path.length + 1);
}

/** Itself first, and the root last. */
export function lineageOf(module: Module): Module[] {
  const lineage = [];
  for (let each: Module | undefined = module; each; each = each.parent) lineage.push(each);
  return lineage;
}

export class Modules {
  readonly all: Module[] = [{ path: '', name: '', parent: undefined, depth: 0, index: 0, variables: [] }];
  /** The instances of a module repeat its names, so each is read once. */
  readonly wordsOf = memoize(wordsOf);
  readonly readControl = memoize((local: string): ControlName | null => readControl(local) ?? null);
  /** The number of names that each signal has. */
  readonly aliasCounts: Int32Array;
  readonly oneBitWires: readonly Variable[];
  /** By their names. */
  readonly clocks: readonly Variable[];
  readonly resets: readonly Variable[];
  private readonly ofScope: Module[] = [];

  constructor(readonly dump: Dump) {
    const wires = dump.variables.filter(({ kind, isParameter }) => kind === 'bits' && !isParameter);
    this.aliasCounts = new Int32Array(dump.widths.length);
    for (const { signal } of wires) this.aliasCounts[signal]++;
    this.oneBitWires = wires.filter(({ signal }) => dump.widths[signal] === 1);
    this.clocks = this.oneBitWires.filter((wire) => isClock(this.ownWords(wire)));
    this.resets = this.oneBitWires.filter((wire) => isReset(this.ownWords(wire)));
    const isModule = this.findModules();
    dump.scopes.forEach(({ path, name, parent: outer }, scope) => {
      const parent = this.ofScope[outer] ?? this.all[0];
      const module = { path, name, parent, depth: parent.depth + 1, index: this.all.length, variables: [] };
      if (isModule[scope]) this.all.push(module);
      this.ofScope.push(isModule[scope] ? module : parent);
    });
    for (const variable of wires) this.of(variable).variables.push(variable);
  }

  of({ scope }: Variable): Module {
    return this.ofScope[scope] ?? this.all[0];
  }

  /** The words after the last dot. */
  ownWords({ name }: Variable): string[] {
    return this.wordsOf(name.slice(name.lastIndexOf('.') + 1));
  }

  /** Some simulators call every scope a module. A real one has a clock, or ports whose names have directions. */
  private findModules(): boolean[] {
    const [{ scopes }, bits] = [this.dump, this.oneBitWires];
    const named = new Set([...this.clocks, ...this.resets]);
    const busiest =
      this.clocks.length > 0 ? undefined : greatest(bits, ({ signal }) => this.aliasCounts[signal])?.signal;
    const [clocked, holdsClocked, withPorts] = [new Set<number>(), new Set<number>(), new Set<number>()];
    for (const bit of bits) {
      if (named.has(bit) || bit.signal === busiest) clocked.add(bit.scope);
      const control = this.readControl(bit.name.slice(bit.name.lastIndexOf('.') + 1));
      if (control && (control.mark !== 0 || sideOf(control.stem) !== 0)) withPorts.add(bit.scope);
    }
    const isModule: boolean[] = [];
    for (let scope = scopes.length - 1; scope >= 0; scope--) {
      const { kind, parent } = scopes[scope];
      if (kind.includes('interface') && clocked.has(scope)) clocked.add(parent);
      else if (clocked.has(scope) || holdsClocked.has(scope)) holdsClocked.add(parent);
      const hasPorts = withPorts.has(scope) && !holdsClocked.has(scope);
      isModule[scope] = !NO_MODULE.test(kind) && (clocked.has(scope) || hasPorts);
    }
    return isModule;
  }
}
