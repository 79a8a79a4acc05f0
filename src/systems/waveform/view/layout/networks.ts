// A design as separate networks. Each has a core, and tails that hang from it: endpoints, and what leads to them.
import { group, sort } from 'd3';
import { groupBy, strongComponents } from '../../../../lib/digraph';
import { range } from '../../../../lib/numbers';
import type { WaveformScene } from '../../model/frame';

/** For each block: the links, either way, between it and each of its neighbours. */
export type Bundles = readonly ReadonlyMap<number, readonly number[]>[];

export interface Tail {
  /** From the core outward. */
  readonly blocks: readonly number[];
  /** Whether its far end is a source, or a bus's master. */
  readonly isSender: boolean;
}

export interface Network {
  readonly core: readonly number[];
  /** For each block of the core. */
  readonly tails: readonly (readonly Tail[])[];
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A link from a block to itself is in no bundle. */
export function bundlesOf({ blocks, links }: WaveformScene): Bundles {
  return blocks.map(({ inputs, outputs }, block) =>
    group(
      [...outputs, ...inputs].filter((link) => links[link].from !== links[link].to),
      (link) => links[link].from + links[link].to - block,
    ),
  );
}

export function isSender({ blocks, links }: WaveformScene, block: number): boolean {
  const { inputs, outputs } = blocks[block];
  return outputs.length > inputs.length || outputs.some((link) => links[link].channel === 'ar');
}

function networkOf(scene: WaveformScene, bundles: Bundles, members: readonly number[]): Network {
  const leaves = new Set(members.length > 2 ? members.filter((block) => bundles[block].size === 1) : []);
  const inner = members.filter((block) => !leaves.has(block));
  // The last routers of a line would pass for parts of a tail.
  const isLine = inner.every((block) => [...bundles[block].keys()].filter((other) => !leaves.has(other)).length <= 2);
  const hanging = [...leaves].map((leaf) => {
    const blocks = [leaf];
    let [host] = bundles[leaf].keys();
    while (!isLine && bundles[host].size === 2) {
      blocks.push(host);
      [host] = [...bundles[host].keys()].filter((other) => other !== blocks.at(-2));
    }
    return { host, blocks: blocks.reverse(), isSender: isSender(scene, leaf) };
  });
  const inTails = new Set(hanging.flatMap(({ blocks }) => blocks));
  const core = inner.filter((block) => !inTails.has(block));
  const ofHost = group(hanging, ({ host }) => host);
  return { core, tails: core.map((block) => ofHost.get(block) ?? []) };
}

/** The largest first, and each one's blocks in the order of their names. */
export function networksOf(scene: WaveformScene, bundles: Bundles): Network[] {
  const { blocks, links } = scene;
  const [from, to] = [links.map((link) => link.from), links.map((link) => link.to)];
  const component = strongComponents(groupBy(blocks.length, [...from, ...to], [...to, ...from]));
  const named = range(blocks.length).sort((a, b) => byName(blocks[a].name, blocks[b].name));
  return sort(group(named, (block) => component[block]).values(), ({ length }) => -length).map((members) =>
    networkOf(scene, bundles, members),
  );
}
