// The signs that a module is a part of the network's wiring, and not one of its nodes.
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import { lineageOf, localName, type Module } from './modules';
import type { Net } from './nets';
import { NO_WIRING, type Reach, type Wiring } from './wiring';

export class Signs {
  /** Instances of one module have the same names in them, whatever their sizes. */
  private readonly kindOf = memoize((module: Module) => {
    const names = new Set(module.variables.map((variable) => localName(module, variable).replace(/\d+/g, '')));
    return [...names].sort().join();
  });
  private readonly instances = new Map<Module, Module[]>();
  private readonly outerNets = memoize((module: Module) => new Set(this.of(module).outer.map(({ net }) => net)));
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
    const joinsRouters = this.of(module).inner.some((reach) => this.largeEnds(reach, 3).length > 1);
    return joinsRouters || this.linksAlike(module, 1) || this.holdsRouters(module) || this.isPipeline(module);
  }

  private portCount(module: Module, among?: ReadonlySet<Net>): number {
    const outer = this.of(module).outer.filter(({ net }) => among?.has(net) ?? true);
    return outer.reduce((sum, { own }) => sum + Math.max(1, own.filter(({ isPin }) => isPin).length), 0);
  }

  /** How many modules outside `within` it leads to. A port or a bus that the test bench drives is one. */
  private neighbours(module: Module, within = module): number {
    const lineage = new Set(lineageOf(within));
    const leaving = this.of(module).outer.filter(({ net }) => this.outerNets(within).has(net));
    const far = leaving.map(({ net }) => {
      const other = net.ports.find((port) => !lineage.has(port.module) && !lineageOf(port.module).includes(within));
      if (other) return lineageOf(other.module).findLast((each) => !lineage.has(each));
      return net.named[0].channel ? 'bus' : net;
    });
    return new Set(far).size;
  }

  private largeEnds({ children }: Reach, leastPorts: number): Module[] {
    return [...children].filter((child) => this.portCount(child) >= leastPorts);
  }

  /** Two children of one kind, each with so many ports, are linked to each other. To be offered the same is no link. */
  private linksAlike(module: Module, leastPorts: number): boolean {
    return this.of(module).inner.some((reach) =>
      groupsOf(this.largeEnds(reach, leastPorts), (child) => this.instances.get(child)).some(
        (alike) => alike.length > 1 && alike.some((child) => reach.senders.has(child)),
      ),
    );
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
    // What is linked to an exposed child, and not through a hub, is exposed too. Each net is followed once.
    const peers = new Map(children.map((child): [Module, Module[][]] => [child, []]));
    for (const joined of inner.map(others)) for (const child of joined) peers.get(child)?.push(joined);
    for (const child of exposed)
      for (const joined of peers.get(child) ?? []) for (const one of joined.splice(0)) exposed.add(one);
    return inner.some(
      (reach) => others(reach).length < reach.children.size && others(reach).some((one) => !exposed.has(one)),
    );
  }
}
