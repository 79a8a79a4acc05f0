// Payne's network chooser (Appendix B): which of three networks gets the pins for the next flit.

const ALL_THREE = 0b111;

export interface Chooser {
  /** The networks, from the one that sent longest ago to the one that sent last. It decides between two. */
  readonly order: number[];
  /** It decides among three, and moves only when its own network sends. */
  pointer: number;
}

export function createChooser(): Chooser {
  return { order: [0, 1, 2], pointer: 0 };
}

/** `candidates` has a bit for each network with a flit and a credit, and is not 0. */
export function choose(chooser: Chooser, candidates: number): number {
  const { order } = chooser;
  const hasAll = candidates === ALL_THREE;
  const place = hasAll ? order.indexOf(chooser.pointer) : order.findIndex((network) => (candidates >> network) & 1);
  const [chosen] = order.splice(place, 1);
  order.push(chosen);
  if (chosen === chooser.pointer) chooser.pointer = (chosen + 1) % order.length;
  return chosen;
}
