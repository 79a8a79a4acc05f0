// The rest of the way of a packet that had not arrived when the dump ended.
import { group } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { routesFor } from '../traffic/routes';
import { NEVER, NONE, type Route, type Traffic } from '../traffic/traffic';

export interface Way {
  /** The links after the one that it is on. */
  readonly links: readonly number[];
  /** Earlier packets for its destination did not show all of it. */
  readonly isGuessed: boolean;
}

type Step = (link: number) => readonly number[];

/** The fewest links after `start`, up to one that is a goal. */
function search(start: number, step: Step, isGoal: (link: number) => boolean): number[] | undefined {
  const cameFrom = new Map([[start, NONE]]);
  for (const link of cameFrom.keys()) {
    if (!isGoal(link)) {
      for (const next of step(link)) if (!cameFrom.has(next)) cameFrom.set(next, link);
      continue;
    }
    const links: number[] = [];
    for (let at = link; at !== start; at = cameFrom.get(at)!) links.push(at);
    return links.reverse();
  }
  return undefined;
}

const outputsOf = (routes: readonly Route[]): number[] => [
  ...new Set(routes.toSorted((a, b) => b.packets - a.packets).map(({ output }) => output)),
];

export class WayFinder {
  /** For each destination: the blocks that consumed its packets. */
  private readonly sinks = new Map<number, Set<number>>();
  private readonly routesAt = memoize((block: number) =>
    group(this.traffic.blocks[block].routes, (route) => route.destination),
  );
  private readonly turnsFrom = memoize((link: number) => {
    const { blocks, links } = this.traffic;
    return outputsOf(blocks[links[link].to].routes.filter(({ input }) => input === link));
  });

  constructor(private readonly traffic: Traffic) {
    const { packets, passages, links } = traffic;
    packets.lastPassage.forEach((last, packet) => {
      if (packets.delivered[packet] === NEVER) return;
      const sinks = this.sinks.get(passages.destination[last]) ?? new Set();
      this.sinks.set(passages.destination[last], sinks.add(links[passages.link[last]].to));
    });
  }

  /** To a block that takes this destination or, if none was seen to, to the nearest that takes anything. */
  onward(link: number, destination: number, awaited?: number): Way {
    const { links } = this.traffic;
    if (!links[link].isPassedOn) return { links: [], isGuessed: false };
    const known = this.knownOutputs(link, destination);
    if (awaited !== undefined && (known.length === 0 || known.includes(awaited))) {
      const rest = this.onward(awaited, destination);
      return { links: [awaited, ...rest.links], isGuessed: rest.isGuessed || known.length === 0 };
    }
    const sinks = this.sinks.get(destination);
    const isGoal = (at: number): boolean => sinks?.has(links[at].to) ?? !links[at].isPassedOn;
    return this.find(link, destination, isGoal) ?? { links: [], isGuessed: true };
  }

  between(first: number, last: number): Way | undefined {
    const sink = this.traffic.links[last].to;
    const [destination] = [...this.sinks].find(([, sinks]) => sinks.has(sink)) ?? [NaN];
    return this.find(first, destination, (link) => link === last);
  }

  /** A turn that no packet made is the last resort, since it may close a cycle that the design does not have. */
  private find(start: number, destination: number, isGoal: (link: number) => boolean): Way | undefined {
    const known: Step = (link) => this.knownOutputs(link, destination);
    const orElse =
      (other: Step): Step =>
      (link) =>
        known(link).length > 0 ? known(link) : other(link);
    const any: Step = (link) => this.possibleOutputs(link);
    for (const step of [known, orElse(this.turnsFrom), orElse(any), any]) {
      const links = search(start, step, isGoal);
      if (links) return { links, isGuessed: step !== known };
    }
    return undefined;
  }

  private knownOutputs(link: number, destination: number): number[] {
    const routes = this.routesAt(this.traffic.links[link].to).get(destination) ?? [];
    const possible = this.possibleOutputs(link);
    return outputsOf(routesFor(routes, link, destination)).filter((output) => possible.includes(output));
  }

  private possibleOutputs(link: number): number[] {
    const { blocks, links } = this.traffic;
    const { to, isPassedOn, signals } = links[link];
    const isAlike = (output: number): boolean => links[output].signals.stated.channel === signals.stated.channel;
    return isPassedOn
      ? blocks[to].outputs.filter((output) => isAlike(output) || this.turnsFrom(link).includes(output))
      : [];
  }
}
