// The level at which a design is a network: which modules are opened, so that the modules in them are the blocks.
import { didYouMean, InputError, quote } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { lineageOf, type Module } from './modules';
import type { Net } from './nets';
import { Signs } from './signs';
import { wiringsOf } from './wiring';

export interface LevelOptions {
  /** Modules to open, and modules to keep whole: full names or their ends, with `*` for any letters of one name. */
  readonly open?: string;
  readonly close?: string;
}

export interface Levels {
  /** The closed module that it is or lies in. An open one has none. */
  blockOf(module: Module): Module | undefined;
  /** Whether it is open and nothing is linked to it from outside, as with a test bench. */
  isBench(module: Module): boolean;
}

function matchesName(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return name === pattern;
  let at = name.startsWith(first) ? first.length : Infinity;
  for (const part of rest) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
  return at <= name.length - last.length && name.endsWith(last);
}

function modulesNamed(key: string, patterns: string | undefined, modules: readonly Module[]): Module[] {
  return (patterns?.match(/[^\s,]+/g) ?? []).flatMap((pattern) => {
    const parts = pattern.split('.').reverse();
    const found = modules.filter(({ path }) => {
      const names = path.split('.').reverse();
      return parts.every((part, at) => at < names.length && matchesName(part, names[at]));
    });
    if (found.length > 0) return found;
    const known = modules.map(({ path, name }) => (parts.length > 1 ? path : name));
    const problem = `No module with a handshake that was used is named ${quote(pattern)}.`;
    throw new InputError(`${key}: ${problem}${didYouMean(pattern, known)}`, key);
  });
}

export function chooseLevels(nets: readonly Net[], options: LevelOptions): Levels {
  const wirings = wiringsOf(nets.filter(({ offers }) => offers));
  const signs = new Signs(wirings);
  const modules = [...wirings.keys()].filter(({ parent }) => parent);
  const closed = new Set(modulesNamed('close', options.close, modules));
  const around = [...closed].flatMap(({ parent }) => parent ?? []);
  const opened = new Set([...modulesNamed('open', options.open, modules), ...around].flatMap(lineageOf));
  const withPins = new Set(nets.flatMap(({ ports }) => ports.flatMap(({ module, isPin }) => (isPin ? module : []))));
  const isBench: Levels['isBench'] = memoize((module: Module) => {
    const { children, outer, inner } = signs.of(module);
    if (children.length === 0 || closed.has(module)) return false;
    if (!module.parent) return true;
    if (!isBench(module.parent) || outer.some(({ net, ports }) => ports < net.ports.length)) return false;
    if (module.path === module.name || !withPins.has(module)) return true;
    // With pins, it may be a router that was dumped without the test bench around it, or one that is idle.
    const isAlone = signs.of(module.parent).children.length === 1;
    return isAlone && (children.length === 1 || (inner.length > 0 && signs.isWired(module)));
  });
  const isOpen = (module: Module): boolean =>
    signs.of(module).children.length > 0 &&
    !closed.has(module) &&
    (opened.has(module) || isBench(module) || signs.opens(module));
  const blocks = memoize(
    (module: Module): Module | null => (module.parent && blocks(module.parent)) ?? (isOpen(module) ? null : module),
  );
  return { blockOf: (module) => blocks(module) ?? undefined, isBench };
}
