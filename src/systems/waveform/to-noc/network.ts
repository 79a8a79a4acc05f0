// The blocks and links as a `noc` graph. A block that passes data on is a router, and an endpoint is a terminal.
import { InputError, quote } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import type { GraphDescription, GraphLink } from '../../../parts/network/topologies';
import { LONGEST_LINK, MOST_PORTS } from '../../../parts/network/topology';
import { NONE, type Block, type Traffic } from '../traffic/traffic';
import type { Path } from './paths';

/** `noc` takes a cycle for its switch and one for the link, and up to this many more for routing. */
const [LEAST_HOP, MOST_ROUTING_DELAY] = [2, 64];

export interface Terminal {
  readonly name: string;
  /** The router that it receives from, and the one that it sends into. */
  readonly router: number;
  readonly entry: number;
  /** Its links in the dump, or NONE. A router's own terminal has neither. */
  readonly input: number;
  readonly output: number;
}

/** A path as the model takes it. */
export interface Flow {
  /** Indexes into `terminals`. */
  readonly source: number;
  readonly destination: number;
  /** The dump's links between routers. */
  readonly hops: Path;
  /** It ends inside a router that it passed before, where the model delivers it at once. */
  readonly isCutShort: boolean;
}

/** Gives names that every file format of `noc` reads back as they are, and none twice. */
function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const word = wanted.replace(/[^\p{L}\p{N}_.[\]/-]+/gu, '_').replace(/^(?![\p{L}_])/u, '_');
    let name = word;
    for (let copy = 2; taken.has(name); copy++) name = `${word}_${copy}`;
    taken.add(name);
    return name;
  };
}

/**
 * The links into endpoints whose packets have passed the sending router before. `noc` would deliver them then, so each
 * such link leads to a router of its own.
 */
function lateExits({ links, blocks }: Traffic, paths: readonly Path[]): Set<number> {
  const exits = paths.flatMap((path) => {
    const last = path[path.length - 1];
    const hasPassed = path.slice(0, -1).some((link) => links[link].from === links[last].from);
    return hasPassed && blocks[links[last].to].role === 'endpoint' ? [last] : [];
  });
  return new Set(exits);
}

export class Network {
  readonly routers: Block[];
  /** By link: the router that stands for the endpoint at its end, if it needs one. */
  readonly exitRouters = new Map<number, number>();
  readonly terminals: Terminal[] = [];
  /** By the dump's number of each link between two routers. */
  readonly links = new Map<number, GraphLink>();
  readonly routingDelay: number;
  /** The dump's links that join two endpoints. They have no routing, and are left out. */
  readonly direct: readonly number[];
  private readonly routerOf: readonly number[];
  private readonly terminalOn = new Map<number, number>();
  private readonly terminalName = namer();
  private readonly ownTerminal = memoize((router: number) => {
    const name = this.terminalName(this.routers[router].name);
    return this.terminals.push({ name, router, entry: router, input: NONE, output: NONE }) - 1;
  });

  constructor(
    private readonly traffic: Traffic,
    paths: readonly Path[],
  ) {
    const { blocks, links } = traffic;
    let count = 0;
    this.routerOf = blocks.map(({ role }) => (role === 'endpoint' ? NONE : count++));
    this.routers = blocks.filter(({ role }) => role !== 'endpoint');
    this.check();
    const hop = this.routers.reduce((least, { transit }) => Math.min(least, transit[0]), Infinity);
    for (const link of lateExits(traffic, paths))
      this.exitRouters.set(link, this.routers.push(blocks[links[link].to]) - 1);
    this.routingDelay = Math.min(MOST_ROUTING_DELAY, Math.max(0, hop - LEAST_HOP));
    this.direct = [...links.keys()].filter((link) => this.sender(link) === NONE && this.receiver(link) === NONE);
    this.addLinks();
    for (const block of blocks) if (block.role === 'endpoint') this.addTerminals(block);
  }

  /** Undefined for one that meets no router. A router at which a path starts or ends gains a terminal. */
  flowOf(path: Path): Flow | undefined {
    const [first, last] = [path[0], path[path.length - 1]];
    if (this.sender(first) === NONE && this.receiver(first) === NONE) return undefined;
    const source = this.sender(first) === NONE ? this.terminalOn.get(first)! : this.ownTerminal(this.sender(first));
    const destination =
      (this.sender(last) === NONE ? undefined : this.terminalOn.get(last)) ?? this.ownTerminal(this.receiver(last));
    const hops = path.filter((link) => this.links.has(link));
    const early = hops.findIndex((link) => this.sender(link) === this.terminals[destination].router);
    return { source, destination, hops: early < 0 ? hops : hops.slice(0, early), isCutShort: early >= 0 };
  }

  /** Call it once all flows are known. */
  describe(): GraphDescription {
    const routerName = namer();
    const terminals = this.terminals.map(({ name, router, entry }) => ({
      name,
      router,
      entry: entry === router ? undefined : entry,
      latency: 1,
    }));
    return { names: this.routers.map(({ name }) => routerName(name)), links: [...this.links.values()], terminals };
  }

  private sender(link: number): number {
    return this.routerOf[this.traffic.links[link].from];
  }

  private receiver(link: number): number {
    return this.exitRouters.get(link) ?? this.routerOf[this.traffic.links[link].to];
  }

  private check(): void {
    if (this.routers.length === 0)
      throw new InputError('No block of this dump was seen to pass data on, so there is no network to model.');
    const loop = this.traffic.links.find(({ from, to }) => from === to && this.routerOf[from] !== NONE);
    if (loop) throw new InputError(`A model cannot have ${quote(loop.id)}, which joins a router to itself.`);
    const large = this.routers.find(({ inputs, outputs }) => inputs.length + outputs.length >= MOST_PORTS);
    if (large) throw new InputError(`${quote(large.name)} has over ${MOST_PORTS - 1} links, the limit in a model.`);
  }

  /** Parallel links get ports with names. A router that is slower than the fastest makes up for it on its links. */
  private addLinks(): void {
    const { links } = this.traffic;
    const inner = [...links.keys()].filter((link) => this.sender(link) !== NONE && this.receiver(link) !== NONE);
    const portName = memoize((_router: number) => namer());
    for (const parallel of groupsOf(inner, (link) => `${this.sender(link)} ${this.receiver(link)}`)) {
      for (const link of parallel) {
        const [from, to] = [this.sender(link), this.receiver(link)];
        const word = links[link].signals.stated.channel ?? 'link';
        const ports = parallel.length > 1 && { fromPort: portName(from)(word), toPort: portName(to)(word) };
        const slower = this.routers[from].transit[0] - LEAST_HOP - this.routingDelay;
        this.links.set(link, { from, to, latency: Math.min(LONGEST_LINK, 1 + Math.max(0, slower)), ...ports });
      }
    }
  }

  /** A terminal has a link each way at most, so an endpoint with more becomes several. */
  private addTerminals(block: Block): void {
    const { links } = this.traffic;
    const inputs = block.inputs.filter((link) => this.sender(link) !== NONE);
    const outputs = block.outputs.filter((link) => this.receiver(link) !== NONE);
    const isSingle = inputs.length <= 1 && outputs.length <= 1;
    const isInput = (link: number): boolean => this.sender(link) !== NONE;
    const routerAt = (link: number): number => (isInput(link) ? this.sender(link) : this.receiver(link));
    const wordFor = (link: number): string => links[link].signals.stated.channel ?? this.routers[routerAt(link)].name;
    for (const alike of groupsOf([...inputs, ...outputs], (link) => isSingle || `${routerAt(link)} ${wordFor(link)}`)) {
      const [ins, outs] = [alike.filter(isInput), alike.filter((link) => !isInput(link))];
      for (let pair = 0; pair < Math.max(ins.length, outs.length); pair++) {
        const [input, output] = [ins.at(pair) ?? NONE, outs.at(pair) ?? NONE];
        const own = [input, output].filter((link) => link !== NONE);
        const name = this.terminalName(isSingle ? block.name : `${block.name}.${wordFor(own[0])}`);
        for (const link of own) this.terminalOn.set(link, this.terminals.length);
        const router = this.exitRouters.get(input) ?? routerAt(own[0]);
        this.terminals.push({ name, router, entry: output === NONE ? router : routerAt(output), input, output });
      }
    }
  }
}
