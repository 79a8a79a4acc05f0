// What blocks are called: a module by its path, and the test bench's own logic by the port that it serves.
import { groupsOf } from '../../../lib/records';
import type { Module } from './modules';
import type { NamedPort } from './ports';
import { nameFrom } from './words';

interface BenchLogic {
  readonly near: Module;
  readonly port: string;
}

export type Block = Module | BenchLogic;

interface Between {
  readonly from: Block;
  readonly to: Block;
}

function moduleOf(block: Block): Module {
  return 'near' in block ? block.near : block;
}

/** The same for all five channels of an AXI port. */
export function portName({ pairing: { valid }, lane, channel }: NamedPort): string {
  const { stem, mark, markOf } = valid.name;
  const words = channel ? stem.toSpliced(stem.lastIndexOf(channel), 1) : stem;
  const way = mark === 0 || (channel && markOf !== 'port') ? [] : [mark > 0 ? 'out' : 'in'];
  const { left, right } = valid.variable;
  const index = valid.lanes > 1 ? `[${left < right ? right - lane.index : right + lane.index}]` : '';
  return (nameFrom([...words, ...way]) || 'port') + index;
}

/** For a link with no module at either end. `cpu_to_mem` and `cpu2mem` name both. */
export function endsNamedBy(port: NamedPort): BenchLogic[] {
  const { name, lanes } = port.pairing.valid;
  const words = name.stem.filter((word) => word !== port.channel);
  const at = words.includes('to') ? words.indexOf('to') : words.lastIndexOf('2');
  const isBetween =
    at > 0 && at < words.length - 1 && (words[at] === 'to' || !/\d/.test(words[at - 1] + words[at + 1]));
  const sides = port.channel ? ['master', 'slave'] : ['sender', 'receiver'];
  const names =
    isBetween && lanes === 1
      ? [words.slice(0, at), words.slice(at + 1)].map(nameFrom)
      : sides.map((side) => `${portName(port)} ${side}`);
  return names.map((each) => ({ near: port.module, port: each }));
}

export function inDumpOrder<Link extends Between>(links: readonly Link[]): Link[] {
  return links.toSorted((a, b) => moduleOf(a.from).index - moduleOf(b.from).index);
}

/** Short and unique: a path less what all share, and a port's name with its module's if two modules have it. */
export function blockNames(links: readonly Between[]): (block: Block) => string {
  const blocks = links.flatMap(({ from, to }) => [from, to]);
  const paths = [...new Set(blocks.map(moduleOf))].map(({ path }) => path.split('.'));
  const shared = paths[0].findIndex((name, at) => paths.some((path) => at === path.length - 1 || path[at] !== name));
  const short = ({ path }: Module): string => path.split('.').slice(shared).join('.') || 'top';
  const taken = new Set(blocks.flatMap((block) => ('near' in block ? [] : short(block))));
  const logic = blocks.filter((block) => 'near' in block);
  const isAmbiguous = groupsOf(logic, ({ port }) => port).some((same) =>
    same.some(({ near }) => near !== same[0].near),
  );
  return (block) => {
    if (!('near' in block)) return short(block);
    const name = isAmbiguous ? `${short(block.near)}.${block.port}` : block.port;
    return taken.has(name) ? `${name} port` : name;
  };
}
