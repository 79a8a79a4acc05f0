import { range, rollup } from 'd3';
import { NONE, type Topology } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import type { BootstrapFrame } from '../model/readings';

const COLOURS = 8;

/**
 * For each node: its kingdom's colour, once that has more than its king. Larger kingdoms choose first, and one whose
 * own colour a neighbour has taken moves on to the next.
 */
export function coloursOf(topology: Topology, { nodes }: BootstrapFrame): (number | undefined)[] {
  const sizes = rollup(
    nodes,
    ({ length }) => length,
    ({ king }) => king,
  );
  const borders = linksOf(topology).links.map((link) => link.routers.map((node) => nodes[node].king));
  const colours = new Map<number, number>();
  for (const [king, size] of [...sizes].sort((a, b) => b[1] - a[1])) {
    if (king === NONE || size === 1) continue;
    const taken = borders
      .filter((kings) => kings.includes(king))
      .flatMap((kings) => kings.map((other) => colours.get(other)));
    colours.set(
      king,
      range(COLOURS)
        .map((shift) => (king + shift) % COLOURS)
        .find((colour) => !taken.includes(colour)) ?? king,
    );
  }
  return nodes.map(({ king }) => colours.get(king));
}
