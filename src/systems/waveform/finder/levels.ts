// The level at which a design is a network: which modules are opened, so that the modules in them are the blocks.
import { didYouMean, InputError, quote } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import { lineageOf, localName, type Module } from './modules';
import type { Net } from './nets';
import type { Port } from './ports';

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

/** What of one net lies in a module. */
interface Reach {
  readonly net: Net;
  ports: number;
  readonly own: Port[];
  readonly children: Set<Module>;
  /** Whether it is on a pin of one of those. */
  meetsPin: boolean;
}

/** A module's nets: those that leave it, those between its children, and those from a child to its own logic. */
interface Wiring {
  readonly children: readonly Module[];
  readonly outer: readonly Reach[];
  readonly inner: readonly Reach[];
  readonly glue: readonly Reach[];
}

const NO_WIRING: Wiring = { children: [], outer: [], inner: [], glue: [] };

function wiringOf(reaches: readonly Reach[]): Wiring {
  const isOuter = ({ net, ports, own, children }: Reach): boolean => {
    const [goesOut, hasPin] = [ports < net.ports.length, own.some(({ isPin }) => isPin)];
    return children.size < 2 ? goesOut || hasPin : goesOut && hasPin;
  };
  const isLoose = ({ own, children, meetsPin }: Reach): boolean => children.size === 1 && (own.length > 0 || meetsPin);
  return {
    children: [...new Set(reaches.flatMap(({ children }) => [...children]))],
    outer: reaches.filter(isOuter),
    inner: reaches.filter(({ children }) => children.size > 1),
    glue: reaches.filter((reach) => (isOuter(reach) ? reach.children.size === 0 : isLoose(reach))),
  };
}

function wiringsOf(nets: readonly Net[]): Map<Module, Wiring> {
  const reaches = new Map<Module, Map<Net, Reach>>();
  for (const net of nets)
    for (const port of net.ports)
      lineageOf(port.module).forEach((module, at, lineage) => {
        const all = reaches.get(module) ?? new Map<Net, Reach>();
        const reach = all.get(net) ?? { net, ports: 0, own: [], children: new Set(), meetsPin: false };
        reaches.set(module, all.set(net, reach));
        reach.ports++;
        reach.meetsPin ||= at === 1 && port.isPin;
        if (at === 0) reach.own.push(port);
        else reach.children.add(lineage[at - 1]);
      });
  return new Map(Array.from(reaches, ([module, all]) => [module, wiringOf([...all.values()])]));
}

/** The signs that a module is a part of the network's wiring, and not one of its nodes. */
class Signs {
  /** Instances of one module have the same names in them, whatever their sizes. */
  private readonly kindOf = memoize((module: Module) => {
    const names = new Set(module.variables.map((variable) => localName(module, variable).replace(/\d+/g, '')));
    return [...names].sort().join();
  });
  private readonly instances = new Map<Module, Module[]>();
  /** One instance may have been idle, so all go together. */
  private readonly opensAll = memoize((instances: readonly Module[]) => instances.some((one) => this.opensOne(one)));

  constructor(private readonly wirings: Map<Module, Wiring>) {
    for (const alike of groupsOf(wirings.keys(), (module) => this.kindOf(module)))
      for (const module of alike) this.instances.set(module, alike);
  }

  of(module: Module): Wiring {
    return this.wirings.get(module) ?? NO_WIRING;
  }

  opens(module: Module): boolean {
    const instances = this.instances.get(module) ?? [];
    const isNested = lineageOf(module).some((outer) => outer !== module && this.instances.get(outer) === instances);
    return isNested ? this.opensOne(module) : this.opensAll(instances);
  }

  /** Its children are joined by wires, with little logic of its own between them. */
  isWired(module: Module): boolean {
    const { glue, inner } = this.of(module);
    return 4 * glue.length <= inner.length;
  }

  private opensOne(module: Module): boolean {
    const { children } = this.of(module);
    if (this.holdsEndpoint(module)) return true;
    if (!this.isWired(module)) return false;
    if (children.some((child) => this.of(child).outer.length > 0 && this.opens(child))) return true;
    // One of many alike is a node already, unless it is a cluster of routers.
    if (this.instances.get(module)?.length !== 1) return this.linksAlike(module, 3);
    return this.linksAlike(module, 1) || this.holdsRouters(module) || this.isPipeline(module);
  }

  private portCount(module: Module, among?: ReadonlySet<Net>): number {
    const outer = this.of(module).outer.filter(({ net }) => among?.has(net) ?? true);
    return outer.reduce((sum, { own }) => sum + Math.max(1, own.filter(({ isPin }) => isPin).length), 0);
  }

  /** What a module's nets lead to, outside `within`. Those that the test bench drives count by their ports. */
  private neighbours(module: Module, within = module): number {
    const lineage = new Set(lineageOf(within));
    const far = this.of(module).outer.flatMap(({ net }): unknown[] => {
      if (within !== module && !this.outerNets(within).has(net)) return [];
      const other = net.ports.find((port) => !lineage.has(port.module) && !lineageOf(port.module).includes(within));
      return [other ? lineageOf(other.module).findLast((each) => !lineage.has(each)) : (net.named[0].channel ?? net)];
    });
    return new Set(far.map((each) => (typeof each === 'string' ? 'bus' : each))).size;
  }

  private readonly outerNets = memoize((module: Module) => new Set(this.of(module).outer.map(({ net }) => net)));

  /** Two children of one kind, each with so many ports, are linked to each other. */
  private linksAlike(module: Module, leastPorts: number): boolean {
    return this.of(module).inner.some(({ children }) => {
      const large = [...children].filter((child) => this.portCount(child) >= leastPorts);
      return new Set(large.map((child) => this.instances.get(child))).size < large.length;
    });
  }

  private holdsRouters(module: Module): boolean {
    const { children, inner } = this.of(module);
    const routers = children.filter((child) => this.neighbours(child) >= 3);
    return inner.length > 0 && new Set(routers.map((child) => this.instances.get(child))).size < routers.length;
  }

  private isPipeline(module: Module): boolean {
    const { children, inner, glue } = this.of(module);
    const linked = new Set(inner.flatMap((reach) => [...reach.children]));
    const isStage = (child: Module): boolean => linked.has(child) && this.neighbours(child) <= 2;
    return children.length > 1 && glue.length === 0 && children.every(isStage);
  }

  /** As a tile does: a router that has the links to the outside, and parts that reach it only through that router. */
  private holdsEndpoint(module: Module): boolean {
    const { children, outer, inner, glue } = this.of(module);
    const nets = this.outerNets(module);
    const isHub = (child: Module): boolean =>
      this.portCount(child, nets) >= 2 &&
      (outer.every((reach) => reach.children.has(child)) || this.neighbours(child, module) > 1);
    const hubs = new Set(children.filter(isHub));
    if (hubs.size === 0 || 2 * glue.length > inner.length) return false;
    const others = (reach: Reach): Module[] => [...reach.children].filter((child) => !hubs.has(child));
    const exposed = new Set([...outer, ...glue].flatMap(others));
    const peers = new Map(children.map((child): [Module, Module[][]] => [child, []]));
    for (const joined of inner.map(others)) for (const child of joined) peers.get(child)?.push(joined);
    for (const child of exposed)
      for (const joined of peers.get(child) ?? []) for (const one of joined.splice(0)) exposed.add(one);
    return inner.some(
      (reach) => others(reach).length < reach.children.size && others(reach).some((one) => !exposed.has(one)),
    );
  }
}

function matchesName(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return name === pattern;
  let at = name.startsWith(first) ? first.length : Infinity;
  for (const part of rest) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
  return at <= name.length - last.length && name.endsWith(last);
}

function modulesNamed(key: string, patterns = '', modules: readonly Module[]): Module[] {
  return (
    patterns.match(/[^\s,]+/g)?.flatMap((pattern) => {
      const parts = pattern.split('.').reverse();
      const found = modules.filter(({ path }) => {
        const names = path.split('.').reverse();
        return parts.every((part, at) => at < names.length && matchesName(part, names[at]));
      });
      if (found.length > 0) return found;
      const near = didYouMean(
        pattern,
        modules.map(({ path, name }) => (parts.length > 1 ? path : name)),
      );
      throw new InputError(`${key}: no module with a busy handshake in it is named ${quote(pattern)}.${near}`, key);
    }) ?? []
  );
}

export function chooseLevels(nets: readonly Net[], options: LevelOptions): Levels {
  const wirings = wiringsOf(nets.filter(({ offers }) => offers));
  const signs = new Signs(wirings);
  const named = (key: 'open' | 'close'): Module[] =>
    modulesNamed(
      key,
      options[key],
      [...wirings.keys()].filter(({ parent }) => parent),
    );
  const closed = new Set(named('close'));
  const opened = new Set([...named('open'), ...[...closed].flatMap(({ parent }) => parent ?? [])].flatMap(lineageOf));
  const isBench: Levels['isBench'] = memoize((module: Module) => {
    const { children, outer, inner } = signs.of(module);
    if (children.length === 0 || closed.has(module)) return false;
    if (!module.parent) return true;
    if (!isBench(module.parent) || outer.some(({ net, ports }) => ports < net.ports.length)) return false;
    // With pins, it may be a router that was dumped without the test bench around it.
    const isTop = module.path === module.name;
    return isTop || outer.length === 0 || children.length === 1 || (inner.length > 0 && signs.isWired(module));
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
