// The blocks that a map names, and which links join them.
import type { LinkMap } from '../map/link-map';
import type { BlockPorts } from './forwarding';
import type { Link } from './traffic';

export interface Wiring {
  readonly blocks: readonly (BlockPorts & { readonly name: string })[];
  readonly ends: readonly Pick<Link, 'id' | 'from' | 'to'>[];
}

function idsOf({ links }: LinkMap): string[] {
  const taken = new Set<string>();
  return links.map(({ from, to, channel }) => {
    const plain = `${from} > ${to}${channel ? ` (${channel})` : ''}`;
    let id = plain;
    for (let count = 2; taken.has(id); count++) id = `${plain} #${count}`;
    taken.add(id);
    return id;
  });
}

export function wiringOf(map: LinkMap): Wiring {
  const names = [...new Set(map.links.flatMap(({ from, to }) => [from, to]))];
  const indexes = new Map(names.map((name, index) => [name, index]));
  const ends = idsOf(map).map((id, link) => ({
    id,
    from: indexes.get(map.links[link].from)!,
    to: indexes.get(map.links[link].to)!,
  }));
  const ports = names.map(() => ({ inputs: [] as number[], outputs: [] as number[], others: new Set<number>() }));
  ends.forEach(({ from, to }, link) => {
    ports[from].outputs.push(link);
    ports[to].inputs.push(link);
    ports[from].others.add(to);
    ports[to].others.add(from);
  });
  const endpoints = new Set(map.endpoints);
  const blocks = ports.map(({ inputs, outputs, others }, block) => {
    const name = names[block];
    return { name, inputs, outputs, neighbours: others.size, isEndpoint: endpoints.has(name) };
  });
  return { blocks, ends };
}
